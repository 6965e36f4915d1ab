import { type ServerResponse, STATUS_CODES } from 'node:http';
import type { ServerHttp2Stream } from 'node:http2';
import type { Duplex } from 'node:stream';
import { exchangeOf, mayHaveStored } from '@plyware/core/kit';
import { isHttp2 } from '../../messages/http2.js';
import type { Run, Running } from './active-requests.js';

/** Node's note of the response that is being written to a socket. */
type HttpSocket = Duplex & { _httpMessage?: ServerResponse | null };

/** As Node has them. Any other error is a 400. */
const STATUSES: Readonly<Record<string, number>> = {
  ERR_HTTP_REQUEST_TIMEOUT: 408,
  HPE_CHUNK_EXTENSIONS_OVERFLOW: 413,
  HPE_HEADER_OVERFLOW: 431,
};

/**
 * Ends an HTTP/1 connection whose input is malformed or late. Node would always send a 4xx, which the client takes
 * for the answer to the running request, even if that one is being committed and the fault lies in the next.
 */
export function refuseInput(error: NodeJS.ErrnoException, socket: HttpSocket, running: Running): void {
  const res = socket._httpMessage;
  if (socket.writable && !res?.headersSent && (!res || callOff(running, (run) => run.res === res))) {
    const status = STATUSES[error.code ?? ''] ?? 400;
    socket.write(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`);
  }
  socket.destroy(error);
}

/** Ends an HTTP/2 stream whose upload is late. */
export function refuseUpload(stream: ServerHttp2Stream, running: Running): void {
  const isItsRun = ({ res }: Run): boolean => isHttp2(res.req) && res.req.stream === stream;
  if (stream.headersSent || stream.closed || !callOff(running, isItsRun)) {
    stream.destroy(new Error('The request did not arrive in time.'));
  } else {
    stream.respond({ ':status': 408 }, { endStream: true });
    setImmediate(() => stream.close());
  }
}

/** Aborts a request now, so that it cannot commit after its refusal. False if it is too late to refuse it. */
function callOff(running: Running, matches: (run: Run) => boolean): boolean {
  const run = running.list().find(matches);
  if (!run) return true;
  const exchange = exchangeOf(run.request);
  const isTooLate = mayHaveStored(exchange);
  exchange.abort();
  return !isTooLate;
}
