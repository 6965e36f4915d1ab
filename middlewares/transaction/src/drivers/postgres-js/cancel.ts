import net from 'node:net';
import tls from 'node:tls';
import { callSafely, systemClock } from '@plyware/core/kit';
import { ignore } from '../../base/promises.js';
import { countCancel, mayCancel } from '../postgres/cancel.js';
import type { Connection, Sql } from './client.js';

const CANCEL_REQUEST = 80877102;
const SSL_REQUEST = 80877103;

/**
 * Asks the server to stop a connection's statement. The library's own cancel half-closes its socket at once, and
 * PgBouncer drops the request of a client that has left. `onDone` is called when the socket has closed.
 */
export function cancelStatement(
  connection: Connection,
  options: Sql['options'],
  limitMs: number,
  onDone: () => void,
): void {
  if (!mayCancel(options)) return;
  const { host, port, backend } = connection;
  const { path, ssl, sslnegotiation } = options;
  const socket = (path ? net.connect(path) : net.connect(port, host)).on('error', ignore);
  const stopTimer = systemClock.after(limitMs, () => socket.destroy());
  countCancel(options, 1);
  socket.once('close', () => {
    stopTimer();
    countCancel(options, -1);
    onDone();
  });

  const send = (stream: net.Socket): unknown =>
    stream.resume().write(packet(CANCEL_REQUEST, backend.pid, backend.secret));
  // The library's own reading of `ssl`.
  const isOptional = ssl === 'prefer' || ssl === 'allow';
  const trust = typeof ssl === 'object' ? ssl : { rejectUnauthorized: !isOptional && ssl !== 'require' };
  const name = net.isIP(host) ? { host } : { servername: host };
  const sendSecurely = (more?: tls.ConnectionOptions): void =>
    callSafely(() =>
      send(tls.connect({ ...name, ...trust, ...more, socket }).on('error', () => socket.destroy())),
    );

  socket.once('connect', () => {
    if (!ssl || ssl === 'disable') return send(socket);
    if (sslnegotiation === 'direct') return sendSecurely({ ALPNProtocols: ['postgresql'] });
    socket.write(packet(SSL_REQUEST));
    return socket.once('data', (answer) => {
      if (String(answer) === 'S') sendSecurely();
      else if (isOptional) send(socket);
      else socket.destroy();
    });
  });
}

function packet(...numbers: number[]): Buffer {
  const bytes = Buffer.alloc(4 + 4 * numbers.length);
  for (const [index, number] of [bytes.length, ...numbers].entries())
    bytes.writeInt32BE(number | 0, 4 * index);
  return bytes;
}
