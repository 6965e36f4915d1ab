// Middleware that calls `next` from a shared socket (a session store, a pool, an upload) leaves later handlers with no
// async context, or with another request's. Express has no hook between two handlers, so each handler is wrapped.
import type { IncomingMessage } from 'node:http';
import type { HttpRequest } from '@plyware/core';
import { ambientOf } from '@plyware/core/kit';
import { attachedRequest } from '../context.js';

type AppHandler = (...args: unknown[]) => unknown;

/** An app of Connect, or a router or route of Express. */
interface Stack {
  stack?: { handle?: unknown; route?: unknown }[];
}

const wrappedStacks = new WeakSet<object>();

// A proxy, since Express tells an error handler by its `length`, and a router is a function with properties.
const IN_OWN_CONTEXT: ProxyHandler<AppHandler> = {
  apply(handler, self, args) {
    const request = attachedRequest(args[args.length === 4 ? 1 : 0]);
    return inOwnContext(request, () => Reflect.apply(handler, self, args));
  },
};

/** Makes the app's handlers run with the request's ambient contexts. It does nothing unless a layer has one. */
export function keepAsyncContext(request: HttpRequest, req: IncomingMessage, app: unknown): void {
  if (ambientOf(request).length === 0) return;
  // In Express 4, to read `router` throws.
  const { lazyrouter, _router } = Object(app);
  wrapHandlers(lazyrouter ? _router : (Object(app).router ?? app));

  // A mounted app cannot be reached from the outer one, but Express shows each route here before it runs it.
  let { route } = req as { route?: unknown };
  wrapHandlers(route);
  Object.defineProperty(req, 'route', {
    configurable: true,
    enumerable: true,
    get: () => route,
    set(value) {
      route = value;
      wrapHandlers(value);
    },
  });
}

export function inOwnContext<Result>(request: HttpRequest | undefined, handler: () => Result): Result {
  let run = handler;
  for (const ambient of request ? ambientOf(request) : []) {
    const inner = run;
    run = () => ambient.run(inner);
  }
  return run();
}

/** The error for an answer that is being written in another request's async context, if that can have done harm. */
export function checkAsyncContext(request: HttpRequest): Error | undefined {
  for (const ambient of ambientOf(request)) {
    const error = ambient.check();
    if (error) return error;
  }
  return undefined;
}

function wrapHandlers(router: unknown): void {
  const { stack } = Object(router) as Stack;
  if (!Array.isArray(stack) || wrappedStacks.has(stack)) return;
  wrappedStacks.add(stack);
  for (const layer of stack) {
    if (typeof layer?.handle !== 'function') continue;
    wrapHandlers(layer.route);
    wrapHandlers(layer.handle);
    layer.handle = new Proxy(layer.handle as AppHandler, IN_OWN_CONTEXT);
  }
}
