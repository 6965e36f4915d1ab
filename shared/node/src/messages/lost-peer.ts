import type { Socket } from 'node:net';

/** Node's own handle. `remoteAddress` calls getpeername() too, but caches the result. */
interface WithHandle {
  _handle?: { getpeername?(result: object): number } | null;
}

const PEER_CHECK_MS = 1000;

const watched = new WeakSet<Socket>();

/**
 * On Node 20, an HTTP/2 session over TLS hangs if its peer resets the connection while a frame is being answered:
 * the write never ends and no event follows, so its requests would run for ever. Polling getpeername() detects it.
 */
export function watchForLostPeer(socket: Socket): void {
  if (!('encrypted' in socket) || socket.destroyed || watched.has(socket)) return;
  watched.add(socket);
  const timer = setInterval(() => {
    const errorNumber = (socket as WithHandle)._handle?.getpeername?.({});
    if (errorNumber) socket.destroy();
  }, PEER_CHECK_MS).unref();
  socket.once('close', () => clearInterval(timer));
}
