import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { discardStream, isHttp2 } from './http2.js';

/** How long the unread rest of a body is thrown away, so that its sender gets to read the answer. As in nginx. */
export const DISCARD_MS = 30_000;

/** Throws away what nobody has read of an answered request's body. */
export function discardRest(req: IncomingMessage, input: Readable): void {
  if (input.destroyed) return;
  // Node pauses a stream that has 'readable' listeners, and notices only on the next tick that they are gone.
  setImmediate(() => input.resume());
  if (isHttp2(req)) discardStream(req.stream, DISCARD_MS);
  else if (!req.complete) limitDiscardTime(req);
}

function limitDiscardTime(req: IncomingMessage): void {
  const { socket } = req;
  const timer = setTimeout(() => req.complete || socket.destroy(), DISCARD_MS).unref();
  const cancel = (): void => {
    clearTimeout(timer);
    socket.off('close', cancel);
  };
  req.once('close', cancel);
  socket.once('close', cancel);
}

/**
 * After a connection's last response, Node closes it at once. If the body is still arriving, the system then sends a
 * reset, which wipes out the answer. So only the sending side is closed until the body has ended (RFC 9112 §9.6).
 */
export function closeAfterBody(res: ServerResponse): void {
  const { req } = res;
  const { socket } = req;

  function closeInStages(): void {
    socket.end();
    req.once('end', () => socket.destroySoon());
  }

  // Node's own 'finish' listener, which calls `destroySoon`, runs between these two.
  res.prependOnceListener('finish', () => {
    if (req.complete) return;
    socket.destroySoon = closeInStages;
  });
  res.once(
    'finish',
    () => socket.destroySoon === closeInStages && Reflect.deleteProperty(socket, 'destroySoon'),
  );
}
