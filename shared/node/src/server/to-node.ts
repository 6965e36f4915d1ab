import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerRequest, Http2ServerResponse } from 'node:http2';
import { type Duplex, Readable } from 'node:stream';
import type { Handler, HttpRequest, HttpResponse, Reporter } from '@plyware/core';
import { checkHandler, checkOptions, Exchange, exchangeOf, guard, is, isPromise } from '@plyware/core/kit';
import { type ReadOptions, readRequest, sendContinue } from '../messages/incoming.js';
import { watchResponse, writeResponse } from '../messages/outgoing.js';
import { Batches } from './batches.js';
import type { ActiveRequests } from './connections/active-requests.js';
import { receiveUpgrade } from './upgrade/receive.js';
import { UpgradedSockets } from './upgrade/sockets.js';
import { writeSwitch } from './upgrade/write-switch.js';

export interface ToNodeOptions {
  /** Is called with unexpected errors. Default: they go to stderr. */
  report?: Reporter;
}

export interface NodeListener {
  (req: IncomingMessage | Http2ServerRequest, res: ServerResponse | Http2ServerResponse): void;
  /** Give this to `server.on('checkContinue')`, and "100 Continue" is sent only when the body is read. */
  checkContinue(req: IncomingMessage | Http2ServerRequest, res: ServerResponse | Http2ServerResponse): void;
  /** Give this to `server.on('upgrade')`, and the handler can answer with `websocket()` or `switchProtocols()`. */
  upgrade(req: IncomingMessage, socket: Duplex, head: Buffer): void;
  /** Asks the sockets that `upgrade` has handed over to close, which `server.close()` only waits for. */
  closeUpgraded(): void;
}

/**
 * A handler as a `(req, res)` listener for the servers of node:http, node:https and node:http2.
 * @example createServer(toNode(handler)).listen(3000);
 */
export function toNode(handler: Handler, options: ToNodeOptions = {}): NodeListener {
  checkHandler('node toNode()', handler);
  checkOptions('node toNode()', options, { report: is.function });
  return createListener(handler, options.report);
}

/** The listener behind `toNode` and `serve`. The latter tracks its requests in `active`. */
export function createListener(
  handler: Handler,
  report?: Reporter,
  active?: ActiveRequests,
  onRead?: ReadOptions['onRead'],
): NodeListener {
  const guarded = guard(handler);
  const batches = new Batches();
  const upgraded = active?.upgraded ?? new UpgradedSockets();

  function listenerFor(
    run: Handler,
    write: typeof writeResponse,
    awaitsContinue = false,
  ): (req: IncomingMessage, res: ServerResponse) => void {
    const readOptions: ReadOptions = { awaitsContinue, server: active?.server, onRead };

    function answer(request: HttpRequest, res: ServerResponse): void {
      const result = run(request);
      if (isPromise(result)) result.then((response) => send(request, response, res));
      else send(request, result, res);
    }

    function send(request: HttpRequest, response: HttpResponse, res: ServerResponse): void {
      if (batches.isBusy) batches.write(() => write(request, response, res));
      else write(request, response, res);
    }

    return function plyware(req, res) {
      if (active && !active.accepts(res)) return;
      const exchange = new Exchange(report);
      const request = readRequest(req, res, exchange, readOptions);
      if (active) exchange.watcher = active.add(request, res);
      watchResponse(req, res, exchange);
      batches.arrive(res.socket);
      // Node parses a body only after this call. By the end of the turn a short one is there, and needs no waiting.
      if (batches.isBusy || request.hasBody) batches.start(() => answer(request, res));
      else answer(request, res);
    };
  }

  const onUpgrade = listenerFor(
    (request) => {
      exchangeOf(request).canSwitch = true;
      return guarded(request);
    },
    (request, response, res) => {
      if (response.takeover) writeSwitch(request, response, res, upgraded);
      else writeResponse(request, response, res);
    },
  );

  // Node's HTTP/2 messages mimic those of HTTP/1, and http2.ts deals with where they differ.
  return Object.assign(listenerFor(guarded, writeResponse), {
    checkContinue: listenerFor(guarded, continueAndWrite, true),
    upgrade: (req: IncomingMessage, socket: Duplex, head: Buffer) =>
      receiveUpgrade(req, socket, head, onUpgrade),
    closeUpgraded: () => upgraded.close(),
  }) as NodeListener;
}

// A streamed response may read the request body, and "100 Continue" cannot be sent after the response headers.
function continueAndWrite(request: HttpRequest, response: HttpResponse, res: ServerResponse): void {
  if (response.status < 300 && response.body instanceof Readable) sendContinue(res);
  writeResponse(request, response, res);
}
