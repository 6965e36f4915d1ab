import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Handler, Reporter } from '@plyware/core';
import { checkHandler, checkOptions, Exchange, guard, is, isPromise } from '@plyware/core/kit';
import { type Arrival, readRequest } from './incoming.js';
import { watchResponse, writeResponse } from './outgoing.js';

export interface ToNodeOptions {
  /** Hears of unexpected errors. Default: they go to stderr. */
  report?: Reporter;
}

export interface NodeListener {
  (req: IncomingMessage, res: ServerResponse): void;
  /** Give this to `server.on('checkContinue')`, and "100 Continue" is sent only when the body is read. */
  checkContinue(req: IncomingMessage, res: ServerResponse): void;
}

/** A handler as a `(req, res)` listener for `http.createServer`. */
export function toNode(handler: Handler, options: ToNodeOptions = {}): NodeListener {
  checkHandler('node toNode()', handler);
  checkOptions('node toNode()', options, { report: is.function });
  const guarded = guard(handler);

  function listenerFor(arrival: Arrival): (req: IncomingMessage, res: ServerResponse) => void {
    return function plyware(req, res) {
      const exchange = new Exchange(options.report);
      const request = readRequest(req, res, exchange, arrival);
      watchResponse(req, res, exchange);
      const result = guarded(request);
      if (isPromise(result)) result.then((response) => writeResponse(request, response, res));
      else writeResponse(request, result, res);
    };
  }

  return Object.assign(listenerFor({ awaitsContinue: false }), {
    checkContinue: listenerFor({ awaitsContinue: true }),
  });
}
