import { Readable } from 'node:stream';
import { type Handler, type HttpRequest, mapResponse } from '@plyware/core';
import { AfterCommit } from './after-commit.js';
import { enter, type Plan, reporterFor } from './context.js';

/** Runs a request that gets no transaction. */
export function runDirect<Tx>(request: HttpRequest, plan: Plan<Tx>): ReturnType<Handler> {
  const { scope } = request;
  const direct = plan.driver.direct(plan.settings, reporterFor(request));
  const hooks = new AfterCommit(request);
  scope.onAbort((reason) => direct.abort(reason));

  const result = enter(request, plan, {
    tx: direct.tx,
    inTransaction: false,
    afterCommit: (callback) => hooks.add(callback),
  });
  return mapResponse(result, (response) => {
    // With no commit to come first, a streamed body may go on reading until its last byte.
    if (response.body instanceof Readable) request.onFinish(() => direct.end());
    else direct.end();
    if (!scope.aborted && plan.shouldCommit(response, request)) hooks.run();
    return response;
  });
}
