import { Readable } from 'node:stream';
import { type Handler, type HttpRequest, mapResponse } from '@plyware/core';
import { AfterCommit } from './after-commit.js';
import { callHandler, type LayerConfig, reporterFor } from './context.js';

/** Runs a request that gets no transaction. */
export function runDirect<Tx>(request: HttpRequest, config: LayerConfig<Tx>): ReturnType<Handler> {
  const { scope } = request;
  const direct = config.driver.direct(config.settings, reporterFor(request));
  const hooks = new AfterCommit(request);
  scope.onAbort((reason) => direct.abort(reason));

  const result = callHandler(request, config, {
    tx: direct.tx,
    inTransaction: false,
    afterCommit: (callback) => hooks.add(callback),
  });
  return mapResponse(result, (response) => {
    // There is no commit to wait for, so a streamed body may run queries until it ends.
    if (response.body instanceof Readable) request.onFinish(() => direct.end());
    else direct.end();
    if (!scope.aborted && config.shouldCommit(response, request)) hooks.run();
    return response;
  });
}
