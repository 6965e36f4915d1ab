import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { Readable } from 'node:stream';
import { type Handler, type HttpRequest, type HttpResponse, mapResponse, type Reporter } from '@plyware/core';
import { checkHandler, checkOptions, Exchange, guard, is } from '@plyware/core/kit';
import { Batches } from './batches.js';
import { type Arrival, readRequest, sendContinue } from './incoming.js';
import { watchResponse, writeResponse } from './outgoing.js';
import type { Running } from './serve/running.js';

export interface ToNodeOptions {
  /** Hears of unexpected errors. Default: they go to stderr. */
  report?: Reporter;
}

export interface NodeListener {
  (req: IncomingMessage | Http2ServerRequest, res: ServerResponse | Http2ServerResponse): void;
  /** Give this to `server.on('checkContinue')`, and "100 Continue" is sent only when the body is read. */
  checkContinue(req: IncomingMessage | Http2ServerRequest, res: ServerResponse | Http2ServerResponse): void;
}

/** A handler as a `(req, res)` listener for the servers of node:http, node:https and node:http2. */
export function toNode(handler: Handler, options: ToNodeOptions = {}): NodeListener {
  checkHandler('node toNode()', handler);
  checkOptions('node toNode()', options, { report: is.function });
  return createListener(handler, options.report);
}

/** The listener behind `toNode` and `serve`. The latter keeps its requests in `running`. */
export function createListener(handler: Handler, report?: Reporter, running?: Running): NodeListener {
  const guarded = guard(handler);
  const batches = new Batches();

  function listenerFor(awaitsContinue: boolean): (req: IncomingMessage, res: ServerResponse) => void {
    const arrival: Arrival = { awaitsContinue, server: running?.server };
    const write = awaitsContinue ? continueAndWrite : writeResponse;
    return function plyware(req, res) {
      if (running && !running.admits(res)) return;
      const exchange = new Exchange(report);
      const request = readRequest(req, res, exchange, arrival);
      if (running) exchange.watcher = running.add(request, res);
      watchResponse(req, res, exchange);
      batches.start(() => {
        mapResponse(guarded(request), (response) => batches.write(() => write(request, response, res)));
      });
    };
  }

  // Node's HTTP/2 messages mimic those of HTTP/1, and http2.ts deals with where they differ.
  return Object.assign(listenerFor(false), { checkContinue: listenerFor(true) }) as NodeListener;
}

// A streamed answer may be made from the body, and after its head it is too late to ask for that.
function continueAndWrite(request: HttpRequest, response: HttpResponse, res: ServerResponse): void {
  if (response.status < 300 && response.body instanceof Readable) sendContinue(res);
  writeResponse(request, response, res);
}
