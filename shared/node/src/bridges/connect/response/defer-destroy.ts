import type { IncomingMessage, ServerResponse } from 'node:http';

/**
 * Express destroys `req.socket` on an error after the headers are sent. Behind a stack, the response may still be
 * waiting for a commit, so `destroy()` is deferred until it is sent. If the app's response was dropped, `destroy()`
 * is ignored, since the connection carries another response or request by then.
 */
export function deferSocketDestroy(req: IncomingMessage, res: ServerResponse, isDropped: boolean): void {
  const { socket } = req;
  if (!socket) return;
  let isDestroyPending = false;

  const proxy = new Proxy(socket, {
    get(_, name) {
      if (name === 'destroy' && !req.aborted) return deferDestroy;
      const value: unknown = Reflect.get(socket, name);
      return typeof value === 'function' ? value.bind(socket) : value;
    },
  });

  function deferDestroy(): unknown {
    isDestroyPending = true;
    return proxy;
  }

  function show(value: unknown): void {
    Object.defineProperty(req, 'socket', { configurable: true, writable: true, value });
  }

  show(proxy);
  if (isDropped) return;
  res.prependOnceListener('finish', () => {
    show(socket);
    if (isDestroyPending) process.nextTick(() => socket.destroy());
  });
}
