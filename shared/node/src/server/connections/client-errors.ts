import type { ServerHttp2Stream } from 'node:http2';
import type { Duplex } from 'node:stream';
import { HttpError } from '@plyware/core';
import { exchangeOf, mayHaveStored, systemClock } from '@plyware/core/kit';
import { DISCARD_MS } from '../../messages/discard.js';
import { isHttp2 } from '../../messages/http2.js';
import { http } from '../../messages/node-http.js';
import type { Timeouts } from '../options.js';
import type { ActiveRequest, ActiveRequests } from './active-requests.js';
import { isExempt } from './slow-clients.js';

const PROBLEM = 'application/problem+json';

/** The sockets that have been refused, and are read only so that their clients get to see why. */
const refused = new WeakSet<Duplex>();

/**
 * Ends an HTTP/1 connection whose request is malformed or has timed out. Node would always send a 4xx, which the
 * client takes for the answer to the running request, even if that one is being committed and the error is in
 * the next, pipelined one.
 */
export function handleClientError(
  error: NodeJS.ErrnoException,
  socket: Duplex,
  active: ActiveRequests,
  limits: Timeouts & { maxHeaderBytes: number },
): void {
  const isTimeout = error.code === 'ERR_HTTP_REQUEST_TIMEOUT';
  if (refused.has(socket) || (isTimeout && isExempt(socket))) return;
  if (socket.writable) {
    const entry = active.find(({ res }) => res.socket === socket && !res.writableFinished);
    const refusal = isTimeout
      ? timedOut(limits, entry?.res.req.complete === false)
      : malformed(error, limits);
    if (!entry && !isTimeout) {
      refuse(socket, refusal);
      return;
    }
    if (!entry?.res.headersSent && tryAbort(entry)) socket.write(wireForm(refusal));
  }
  socket.destroy(error);
}

/** Answers CONNECT, for which Node would close the connection without a word. */
export function refuseConnect(socket: Duplex, active: ActiveRequests): void {
  socket.on('error', () => {});
  // The client would take the 501 for the answer to a request that is still running.
  if (active.find(({ res }) => res.socket === socket && !res.writableFinished)) socket.destroy();
  else refuse(socket.resume(), connectRefusal());
}

/** Does the same on HTTP/2, where Node would answer 405. */
export function refuseConnectStream(stream: ServerHttp2Stream): void {
  respondAndClose(stream, connectRefusal());
}

/** Answers an HTTP/2 request whose headers are over the limit. */
export function refuseLargeHeaders(stream: ServerHttp2Stream, maxHeaderBytes: number): void {
  respondAndClose(stream, headersTooLarge(maxHeaderBytes));
}

/** Ends an HTTP/2 stream whose upload has outlasted `requestMs`. */
export function handleUploadTimeout(
  stream: ServerHttp2Stream,
  active: ActiveRequests,
  limits: Timeouts,
): void {
  if (isExempt(stream)) return;
  const isOnStream = ({ res }: ActiveRequest): boolean => isHttp2(res.req) && res.req.stream === stream;
  if (stream.headersSent || stream.closed || !tryAbort(active.find(isOnStream))) {
    stream.destroy(new Error('The request did not arrive in time.'));
  } else {
    respondAndClose(stream, timedOut(limits, true));
  }
}

/** Aborts a request, so that it cannot commit after the 4xx is sent. False if it is past the point of no return. */
function tryAbort(entry: ActiveRequest | undefined): boolean {
  if (!entry) return true;
  const exchange = exchangeOf(entry.request);
  const isTooLate = mayHaveStored(exchange);
  exchange.abort();
  return !isTooLate;
}

/** Closes in stages, or the reset for what the client is still sending would wipe out the answer (RFC 9112 §9.6). */
function refuse(socket: Duplex, refusal: HttpError): void {
  refused.add(socket);
  socket.end(wireForm(refusal));
  socket.once(
    'close',
    systemClock.after(DISCARD_MS, () => socket.destroy()),
  );
}

function respondAndClose(stream: ServerHttp2Stream, refusal: HttpError): void {
  if (stream.destroyed || stream.closed) return;
  stream.respond({ ':status': refusal.status, 'content-type': PROBLEM });
  if (stream.writableEnded) stream.close();
  else stream.end(JSON.stringify(refusal), () => setImmediate(() => stream.close()));
}

function wireForm(refusal: HttpError): string {
  const body = JSON.stringify(refusal);
  const fields = `Connection: close\r\nContent-Type: ${PROBLEM}\r\nContent-Length: ${Buffer.byteLength(body)}`;
  return `HTTP/1.1 ${refusal.status} ${http.STATUS_CODES[refusal.status]}\r\n${fields}\r\n\r\n${body}`;
}

/** The same statuses as those of Node's own 'clientError' handler. */
function malformed(
  { code }: NodeJS.ErrnoException,
  { maxHeaderBytes }: { maxHeaderBytes: number },
): HttpError {
  if (code === 'HPE_HEADER_OVERFLOW') return headersTooLarge(maxHeaderBytes);
  if (code === 'HPE_CHUNK_EXTENSIONS_OVERFLOW') return new HttpError(413, 'A chunk extension is too large.');
  if (code === 'HPE_INVALID_URL')
    return new HttpError(400, 'The target is not valid. Percent-encode spaces and all that is not ASCII.');
  return new HttpError(400, 'The request is not valid HTTP.');
}

function headersTooLarge(maxHeaderBytes: number): HttpError {
  return new HttpError(431, `The headers are larger than ${maxHeaderBytes} bytes (maxHeaderBytes).`);
}

function timedOut({ headersMs, requestMs }: Timeouts, hasHead: boolean): HttpError {
  return new HttpError(
    408,
    hasHead
      ? `The request did not arrive within ${requestMs} ms (requestTimeoutMs).`
      : `The headers did not arrive within ${headersMs} ms (headersTimeoutMs).`,
  );
}

function connectRefusal(): HttpError {
  return new HttpError(501, 'This server opens no tunnels.', { code: 'connect_unsupported' });
}
