import type { IncomingMessage, Server } from 'node:http';
import type { Socket } from 'node:net';
import { pairsOf } from '@plyware/core/kit';
import { http } from '../../messages/node-http.js';

/** Gives a socket a parser. To emit 'connection' would do too, but would call every listener a second time. */
const { _connectionListener: startParser } = http as unknown as {
  _connectionListener(this: Server, socket: Socket): void;
};

/** Node's parser keeps this many headers unless `maxHeadersCount` is set. */
const DEFAULT_MAX_HEADERS = 1000;

/** From Node 26 on, an upgrade's body has been parsed into `req`. Before that, it is still on the socket. */
const PARSES_BODY = Number.parseInt(process.versions.node, 10) >= 26;

export function serverOf(socket: Socket): Server {
  return (socket as Socket & { server: Server }).server;
}

/** Returns a socket to its server, which reads the request once more, without its Upgrade header and with its body. */
export function parseAgain(req: IncomingMessage, socket: Socket): void {
  const { method, url, httpVersion, rawHeaders } = req;
  const server = serverOf(socket);
  const headers = pairsOf(rawHeaders);
  const maxHeaders = server.maxHeadersCount ?? DEFAULT_MAX_HEADERS;
  // If Node has dropped some, Content-Length may be among them, and the body would pass for the next request.
  if (maxHeaders > 0 && headers.length >= maxHeaders) {
    socket.resume().write('HTTP/1.1 431 Request Header Fields Too Large\r\nConnection: close\r\n\r\n');
    socket.destroySoon();
    return;
  }
  // Deno stops parsing wherever a read ends, and it cannot be told where in a chunk that was.
  if (!req.complete && req.headers['transfer-encoding'] !== undefined) {
    socket.destroy();
    return;
  }
  if (PARSES_BODY || req.readableLength > 0) socket.unshift(framedBody(req));
  const fields = headers
    .filter(([name]) => name.toLowerCase() !== 'upgrade')
    .map(([name, value]) => `${name}:${value}\r\n`);
  socket.unshift(Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${fields.join('')}\r\n`, 'latin1'));
  startParser.call(server, socket);
  socket.resume();
}

/** What has been parsed of a body, as it would be on the wire. */
function framedBody(req: IncomingMessage): Buffer {
  const chunks: Buffer[] = [];
  for (let chunk = req.read(); chunk !== null; chunk = req.read()) chunks.push(chunk);
  const body = Buffer.concat(chunks);
  if (req.headers['transfer-encoding'] === undefined) return body;
  const chunk = body.length > 0 ? `${body.length.toString(16)}\r\n${body.toString('latin1')}\r\n` : '';
  return Buffer.from(`${chunk}0\r\n\r\n`, 'latin1');
}
