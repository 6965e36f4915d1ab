import http, { type IncomingMessage, type Server } from 'node:http';
import type { Socket } from 'node:net';
import { pairsOf } from '@plyware/core/kit';

/** Gives a socket a parser. To emit 'connection' would do too, but would call every listener a second time. */
const { _connectionListener: startParser } = http as unknown as {
  _connectionListener(this: Server, socket: Socket): void;
};

/** Node's parser keeps this many headers unless `maxHeadersCount` is set. */
const DEFAULT_MAX_HEADERS = 1000;

/** Returns a socket to its server, which reads the request once more, without its Upgrade header and with its body. */
export function parseAgain({ method, url, httpVersion, rawHeaders }: IncomingMessage, socket: Socket): void {
  const { server } = socket as Socket & { server: Server };
  const headers = pairsOf(rawHeaders);
  const maxHeaders = server.maxHeadersCount ?? DEFAULT_MAX_HEADERS;
  // If Node has dropped some, Content-Length may be among them, and the body would pass for the next request.
  if (maxHeaders > 0 && headers.length >= maxHeaders) {
    socket.resume().write('HTTP/1.1 431 Request Header Fields Too Large\r\nConnection: close\r\n\r\n');
    socket.destroySoon();
    return;
  }
  const fields = headers
    .filter(([name]) => name.toLowerCase() !== 'upgrade')
    .map(([name, value]) => `${name}:${value}\r\n`);
  socket.unshift(Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${fields.join('')}\r\n`, 'latin1'));
  startParser.call(server, socket);
  socket.resume();
}
