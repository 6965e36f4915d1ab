import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { ServerHttp2Stream } from 'node:http2';
import type { Duplex } from 'node:stream';
import { exchangeOf, mayHaveStored } from '@plyware/core/kit';
import { isHttp2 } from '../../messages/http2.js';
import type { ActiveRequest, ActiveRequests } from './active-requests.js';

/** `_httpMessage` is Node's private field for the response that is being written to the socket. */
type HttpSocket = Duplex & { _httpMessage?: ServerResponse | null };

/** The same statuses as Node's default 'clientError' handler. Any other error is a 400. */
const STATUSES: Readonly<Record<string, number>> = {
  ERR_HTTP_REQUEST_TIMEOUT: 408,
  HPE_CHUNK_EXTENSIONS_OVERFLOW: 413,
  HPE_HEADER_OVERFLOW: 431,
};

/**
 * Ends an HTTP/1 connection whose request is malformed or has timed out. Node would always send a 4xx, which the
 * client takes for the answer to the running request, even if that one is being committed and the error is in
 * the next, pipelined one.
 */
export function handleClientError(
  error: NodeJS.ErrnoException,
  socket: HttpSocket,
  active: ActiveRequests,
): void {
  const res = socket._httpMessage;
  if (socket.writable && !res?.headersSent && (!res || tryAbort(active, (entry) => entry.res === res))) {
    const status = STATUSES[error.code ?? ''] ?? 400;
    socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
  }
  socket.destroy(error);
}

/** Ends an HTTP/2 stream whose upload has timed out. */
export function handleUploadTimeout(stream: ServerHttp2Stream, active: ActiveRequests): void {
  const isOnStream = ({ res }: ActiveRequest): boolean => isHttp2(res.req) && res.req.stream === stream;
  if (stream.headersSent || stream.closed || !tryAbort(active, isOnStream)) {
    stream.destroy(new Error('The request did not arrive in time.'));
  } else {
    stream.respond({ ':status': 408 }, { endStream: true });
    setImmediate(() => stream.close());
  }
}

/** Aborts a request, so that it cannot commit after the 4xx is sent. False if it is past the point of no return. */
function tryAbort(active: ActiveRequests, matches: (entry: ActiveRequest) => boolean): boolean {
  const entry = active.list().find(matches);
  if (!entry) return true;
  const exchange = exchangeOf(entry.request);
  const isTooLate = mayHaveStored(exchange);
  exchange.abort();
  return !isTooLate;
}
