import type { Server, Socket } from 'node:net';
import { createServer, type TlsOptions } from 'node:tls';
import type { ServerTls } from '../tls/tls.js';
import { sniff } from './sniff.js';

const HANDSHAKE_RECORD = 22;
const SERVER_NAME = 0;
/** Far beyond any real ClientHello. One that exceeds them is taken to have a name, and OpenSSL judges it. */
const MAX_BYTES = 32 * 1024;
const MAX_RECORDS = 32;

/**
 * Wraps `startTls` for certificates with different key types, such as RSA and ECDSA. OpenSSL keeps a certificate for
 * each type, and SNICallback replaces only one of them, so the server's default could be shown in place of a host's.
 * A client that names a host therefore shakes hands with a second server, which has no default. The others cannot,
 * since Node does not call SNICallback for them.
 */
export function withMixedKeys(
  startTls: (socket: Socket) => void,
  server: Server,
  tls: ServerTls,
  handshake: TlsOptions & { handshakeTimeout: number },
): (socket: Socket) => void {
  let second: { options: TlsOptions; server: Server } | undefined;

  function secondServer(options: TlsOptions): Server {
    if (second?.options !== options) {
      second = { options, server: createServer({ ...options, ...handshake }) };
      for (const event of ['secureConnection', 'tlsClientError'])
        second.server.on(event, (...args) => server.emit(event, ...args));
    }
    return second.server;
  }

  return (socket) => {
    if (!tls.optionsWithoutDefault()) return startTls(socket);
    sniff(socket, namesHost, handshake.handshakeTimeout, (hasName) => {
      const options = hasName && tls.optionsWithoutDefault();
      if (options) secondServer(options).emit('connection', socket);
      else startTls(socket);
    });
  };
}

/** Whether the ClientHello, which may span several records (RFC 8446 §5.1), has a name. Undefined until it is whole. */
function namesHost(start: Buffer): boolean | undefined {
  const fragments: Buffer[] = [];
  for (let at = 0; start[at] === HANDSHAKE_RECORD && at + 5 <= start.length; ) {
    const end = at + 5 + start.readUInt16BE(at + 3);
    if (fragments.push(start.subarray(at + 5, end)) > MAX_RECORDS) return true;
    at = end;
  }
  if (start[0] !== HANDSHAKE_RECORD) return false;
  const message = Buffer.concat(fragments);
  const end = message.length < 4 ? Number.POSITIVE_INFINITY : 4 + message.readUIntBE(1, 3);
  if (message.length >= end) return hasServerName(message.subarray(4, end));
  return start.length > MAX_BYTES ? true : undefined;
}

/** RFC 8446 §4.1.2. */
function hasServerName(hello: Buffer): boolean {
  // After the version and the random bytes come the session id, the ciphers and the compression methods.
  let at = 34;
  for (const lengthBytes of [1, 2, 1]) {
    if (at + lengthBytes > hello.length) return false;
    at += lengthBytes + hello.readUIntBE(at, lengthBytes);
  }
  for (at += 2; at + 4 <= hello.length; at += 4 + hello.readUInt16BE(at + 2))
    if (hello.readUInt16BE(at) === SERVER_NAME) return true;
  return false;
}
