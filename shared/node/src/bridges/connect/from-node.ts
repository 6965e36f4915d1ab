import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Handler, HttpRequest, Outcome } from '@plyware/core';
import { describe, exchangeOf, setupError } from '@plyware/core/kit';
import { http } from '../../messages/node-http.js';
import { attachRequest } from '../context.js';
import { listenForErrors } from '../note-error.js';
import { keepAsyncContext } from './async-context.js';
import { allowOldHabits } from './habits.js';
import { BodyRelay, connectionReset } from './request/body-relay.js';
import { define, showBody, withFraming } from './request/changes.js';
import { type BridgedMessage, Capture, LINK } from './response/capture.js';

export interface NodeObjects {
  req: IncomingMessage;
  res: ServerResponse;
  capture: Capture;
}

const FROM_SOCKET = ['remotePort', 'localAddress', 'localPort', 'authorized', 'authorizationError'] as const;

/**
 * A `(req, res)` listener as a handler: an Express `app`, Koa's `app.callback()` or Fastify's `app.routing`.
 * @example await serve(chainHandlers(accessLog())(fromNode(express())));
 */
export function fromNode(listener: (req: IncomingMessage, res: ServerResponse) => unknown): Handler {
  if (typeof listener !== 'function') {
    throw setupError(
      'node fromNode()',
      `needs a (req, res) listener, not ${describe(listener)}. Pass Koa's app.callback() or Fastify's app.routing.`,
    );
  }
  return function nodeListener(request) {
    const { req, res, capture } = createNodeObjects(request);
    showBody(req, request);
    allowOldHabits(req, res);
    keepAsyncContext(request, req, listener);
    return capture.run(request, () => listener(req, res));
  };
}

/**
 * A `req` and a `res` for code that was written for node:http. They are made from the request alone,
 * so they show what outer layers have changed, work on any server, and are new for each attempt.
 */
export function createNodeObjects(request: HttpRequest): NodeObjects {
  const socket = socketFor(request);
  const req: BridgedMessage = attachRequest(messageFor(request, socket), request);
  const res = new http.ServerResponse(req);
  define(res, 'socket', socket);
  for (const name of ['writeContinue', 'writeProcessing', 'writeEarlyHints'])
    define(res, name, skipInformational);
  const capture = new Capture(res);

  const relay = new BodyRelay(req);
  relay.setSource(request, (error) => capture.failRead(error));
  relay.feed();
  req[LINK] = { capture, relay };
  const exchange = exchangeOf(request);
  const { mountPath = '', trustsBasicUser = false } = exchange.app ?? {};
  exchange.app = { req, res, isOwnServer: false, mountPath, trustsBasicUser, outer: exchange.app };
  listenForErrors(request, (error) => capture.noteError(error));
  socket.on('error', (error) => capture.destroy(error)).on('close', () => capture.destroy());
  request.onFinish((outcome) => finish({ req, res, capture }, socket, outcome));
  return { req, res, capture };
}

function socketFor({ ip, protocol, connection }: HttpRequest): Socket {
  const socket = new Socket();
  const real = connection.socket as TLSSocket | undefined;
  define(socket, 'remoteAddress', ip || undefined);
  for (const name of FROM_SOCKET) define(socket, name, real?.[name]);
  if (protocol === 'https') {
    define(socket, 'encrypted', true);
    define(
      socket,
      'getPeerCertificate',
      (isDetailed: boolean) => real?.getPeerCertificate?.(isDetailed) ?? {},
    );
  }
  return socket;
}

function messageFor(request: HttpRequest, socket: Socket): IncomingMessage {
  const headers: IncomingHttpHeaders = Object.fromEntries(request.headers);
  if (request.host) headers.host = request.host;
  const entries = Object.entries(withFraming(headers, request.hasBody)) as [string, string][];
  const req = Object.assign(new http.IncomingMessage(socket), {
    method: request.method,
    url: request.path + request.search,
    httpVersion: '1.1',
    httpVersionMajor: 1,
    httpVersionMinor: 1,
    headers,
    headersDistinct: Object.fromEntries(entries.map(([name, value]) => [name, [value]])),
    rawHeaders: entries.flat(),
    complete: !request.hasBody,
  });
  return req.once('end', () => {
    req.complete = true;
  });
}

function skipInformational(...args: unknown[]): void {
  const callback = args.at(-1);
  if (typeof callback === 'function') process.nextTick(callback);
}

/** Tells the app how the real exchange ended, with the events that Node would use. */
function finish({ req, res, capture }: NodeObjects, socket: Socket, { aborted, status }: Outcome): void {
  capture.drop();
  if (aborted) {
    req.destroy(connectionReset());
  } else {
    // Node 24 no longer works this out from `finished`, and the app would think that its response was aborted.
    define(res, 'writableFinished', true);
    Object.assign(res, { statusCode: status, finished: true }).emit('finish');
    // As in Node, a request body that was never read is discarded.
    if (req.readableFlowing === null && !req.readableDidRead) req.resume().push(null);
  }
  Object.assign(res, { destroyed: true, _closed: true }).emit('close');
  if (aborted) socket.destroy();
}
