import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { HttpRequest, HttpResponse } from '@plyware/core';
import {
  type Exchange,
  exchangeOf,
  pairsOf,
  pipeBody,
  SLICE_BYTES,
  sendsBody,
  wireHeaders,
} from '@plyware/core/kit';
import { closeAfterBody } from './discard.js';
import { http2Headers, isHttp2, socketOf, watchStream } from './http2.js';
import { hasBody } from './incoming.js';
import { watchForLostPeer } from './lost-peer.js';

const NO_TRAILER = { headers: { trailer: null } };

/** For each socket, the exchanges whose responses wait behind an earlier one. */
const pipelined = new WeakMap<Socket, Set<Exchange>>();

/** Ends the exchange when the response has gone out or the connection is lost. */
export function watchResponse(req: IncomingMessage, res: ServerResponse, exchange: Exchange): void {
  if (isHttp2(req)) {
    watchForLostPeer(socketOf(req));
    watchStream(req.stream, res, exchange);
    return;
  }
  const { socket } = req;
  res.on('close', () => {
    if (res.writableFinished && !socket.errored) {
      exchange.finish();
    } else {
      exchange.abort();
    }
  });
  if (socket.destroyed) exchange.abort();
  else if (!res.socket) watchPipelined(socket, res, exchange);
}

/** Sends a response, unless the client has gone. */
export function writeResponse(request: HttpRequest, response: HttpResponse, res: ServerResponse): void {
  const exchange = exchangeOf(request);
  const { req } = res;
  if (request.connection.socket?.destroyed || (isHttp2(req) && req.stream.closed)) exchange.abort();
  if (!exchange.answer(response)) return;
  if (!req.complete && !isHttp2(req) && hasBody(req)) closeAfterBody(res);
  try {
    // Before HTTP/1.1 there are no chunks, and so no trailers to announce.
    const head = req.httpVersionMinor === 0 && !isHttp2(req) ? response.with(NO_TRAILER) : response;
    const headers = wireHeaders(request.method, head);
    writeHead(res, response.status, isHttp2(req) ? http2Headers(headers) : headers);
    writeBody(request, response, res, exchange);
  } catch (error) {
    request.report(error);
    exchange.abort(error);
    destroyResponse(request, res);
  }
}

export function writeHead(res: ServerResponse, status: number, flat: string[]): void {
  // Headers that were set and then removed count as a use of setHeader too, and leave no sign of it.
  const cookie = flat.indexOf('set-cookie');
  if (res.getHeaderNames().length === 0 && (cookie === -1 || !flat.includes('set-cookie', cookie + 1))) {
    res.writeHead(status, flat);
    return;
  }
  // Once setHeader has been used, as by a framework around us, Node keeps only the last of a repeated name in a list.
  for (const [name, value] of pairsOf(flat)) {
    if (name === 'set-cookie' || name === 'vary') res.appendHeader(name, value);
    else res.setHeader(name, value);
  }
  res.writeHead(status);
}

function writeBody(
  request: HttpRequest,
  response: HttpResponse,
  res: ServerResponse,
  exchange: Exchange,
): void {
  const { body, size = 0 } = response;
  if (!sendsBody(request.method, response)) {
    res.end();
  } else if ((typeof body === 'string' || body instanceof Uint8Array) && size <= SLICE_BYTES) {
    exchange.pendingBytes = size;
    // Node sends the headers in the encoding of a string body, which would turn a Latin-1 header byte into two.
    if (typeof body === 'string' && size === body.length) res.end(body, 'latin1');
    else endWithBytes(res, typeof body === 'string' ? Buffer.from(body) : body);
  } else {
    pipeBody(request, response, res, () => destroyResponse(request, res));
    // An empty write flushes the headers, as Latin-1: a stream may not have its first chunk for a long time.
    // It comes second, so that chunks which are ready start to flow while it is corked, and share its system call.
    if (!isHttp2(res.req)) res.write('', 'latin1');
  }
}

function endWithBytes(res: ServerResponse, body: Uint8Array): void {
  // For a pipelined response, Node would send the headers of a Buffer body before a "100 Continue" that is still queued.
  if (!isHttp2(res.req) && res.socket === null) res.write('', 'latin1');
  res.end(body);
}

/** Destroys a response so that the client cannot mistake it for complete. */
export function destroyResponse(
  { connection: { httpVersion, socket } }: HttpRequest,
  res: ServerResponse,
): void {
  // HTTP/1.0 has no chunks, so there an orderly close would look like the end of the body.
  if (httpVersion === '1.0' && socket?.remoteAddress && !('encrypted' in socket)) socket.resetAndDestroy();
  // On Node 24, to destroy a response that waits behind another leaves its connection open, and its client waiting.
  else if (!isHttp2(res.req) && res.socket === null)
    res.once('socket', () => setImmediate(() => res.destroy()));
  // What was written is still corked in this tick, and the client should get it before the connection closes.
  // Without an error, HTTP/2 would reset the stream with NO_ERROR, which clients read as a proper end.
  else setImmediate(() => res.destroy(isHttp2(res.req) ? new Error('The response was cut.') : undefined));
}

// Node emits no 'close' on a response that is still queued when its socket closes.
function watchPipelined(socket: Socket, res: ServerResponse, exchange: Exchange): void {
  const waiting = pipelined.get(socket) ?? new Set<Exchange>();
  if (!pipelined.has(socket)) {
    pipelined.set(socket, waiting);
    socket.once('close', () => {
      for (const queued of waiting) queued.abort();
    });
  }
  waiting.add(exchange);
  res.once('socket', () => waiting.delete(exchange));
}
