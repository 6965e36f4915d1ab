import type { IncomingMessage, ServerResponse } from 'node:http';

/**
 * Express meets an error after the head by destroying `req.socket`. Without us the answer would have left by then;
 * with us it may be waiting for a commit, so the cut waits for it. For an app that has been dropped the cut is
 * ignored, since the connection carries another answer now, or another request.
 */
export function shieldSocket(req: IncomingMessage, res: ServerResponse, isDropped: boolean): void {
  const { socket } = req;
  if (!socket) return;
  let isCutDue = false;

  const shield = new Proxy(socket, {
    get(_, name) {
      if (name === 'destroy' && !req.aborted) return putOff;
      const value: unknown = Reflect.get(socket, name);
      return typeof value === 'function' ? value.bind(socket) : value;
    },
  });

  function putOff(): unknown {
    isCutDue = true;
    return shield;
  }

  function show(value: unknown): void {
    Object.defineProperty(req, 'socket', { configurable: true, writable: true, value });
  }

  show(shield);
  if (isDropped) return;
  res.prependOnceListener('finish', () => {
    show(socket);
    if (isCutDue) process.nextTick(() => socket.destroy());
  });
}
