import { callSafely, systemClock } from '@plyware/core/kit';
import { ignore } from '../../base/promises.js';
import { type PostgresClient, type ProtocolConnection, twinOf } from './client.js';

/** For each pool. A server that does not answer must not be sent ever more sockets. */
const MAX_OPEN_CANCELS = 32;

const openCancels = new WeakMap<object, number>();

export function mayCancel(pool: object): boolean {
  return (openCancels.get(pool) ?? 0) < MAX_OPEN_CANCELS;
}

export function countCancel(pool: object, change: 1 | -1): void {
  openCancels.set(pool, (openCancels.get(pool) ?? 0) + change);
}

/**
 * Asks the server to stop a client's statement. A CancelRequest needs no login and no free connection slot, only a
 * new socket. `onDone` is called when the server has closed that, or after `limitMs`.
 */
export function cancelStatement(
  client: PostgresClient,
  options: object | undefined,
  limitMs: number,
  onDone: () => void = ignore,
): void {
  const pool = options ?? client;
  if (!client.connection || !mayCancel(pool)) return;

  callSafely(() => {
    const protocol = twinOf(client, options).connection as ProtocolConnection;
    const close = (): unknown => protocol.stream.destroy();
    const send = (): void => protocol.cancel(client.processID, client.secretKey);

    protocol.on('error', close).on('sslconnect', send);
    protocol.on('connect', () => {
      if (!protocol.ssl) send();
      else if (protocol.sslNegotiation !== 'direct') protocol.requestSsl();
    });
    if (client.host.startsWith('/')) protocol.connect(`${client.host}/.s.PGSQL.${client.port}`);
    else protocol.connect(client.port, client.host);

    const stopTimer = systemClock.after(limitMs, close);
    countCancel(pool, 1);
    protocol.once('end', () => {
      stopTimer();
      countCancel(pool, -1);
      onDone();
    });
  });
}
