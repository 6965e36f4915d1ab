import type { AddsOf, Annotations, AnyMiddleware, HttpRequest, NeedsOf } from '@plyware/core';

// Registered, so that two copies of this package in one process find each other's requests.
const REQUEST = Symbol.for('plyware.bridged');

/** The context that a stack gives its handler. A type that is not a middleware is taken as the context itself. */
export type ContextOf<Stack> = Stack extends AnyMiddleware ? AddsOf<Stack> & NeedsOf<Stack> : Stack;

/**
 * What the layers have provided, for a handler behind a bridge: `contextOf<typeof stack>(req).tx`.
 * @param req Express's `req`, Koa's `ctx.req`, Fastify's `request.raw`, or Hono's `c.req.raw` or `c.env`.
 */
export function contextOf<Stack = Record<string, unknown>>(req: object): ContextOf<Stack> {
  return requireRequest('contextOf', req).context as ContextOf<Stack>;
}

/** The signal that fires on disconnect or timeout. It takes what `contextOf` takes. */
export function signalOf(req: object): AbortSignal {
  return requireRequest('signalOf', req).signal;
}

/** Passes facts from a route to the access log and to metrics: `annotate(req, { user })`. It takes what `contextOf` takes. */
export function annotate(req: object, facts: Annotations): void {
  requireRequest('annotate', req).annotate(facts);
}

/** Ties a framework's request object to the request that left the innermost layer. */
export function attachRequest<Carrier extends object>(carrier: Carrier, request: HttpRequest): Carrier {
  return Object.defineProperty(carrier, REQUEST, { value: request, configurable: true });
}

export function attachedRequest(carrier: unknown): HttpRequest | undefined {
  return Object(carrier)[REQUEST];
}

function requireRequest(caller: string, req: object): HttpRequest {
  const request = attachedRequest(req);
  if (request) return request;
  throw new TypeError(
    `${caller}() was given something that has not come through toConnect(), fromNode() or fromFetch(). ` +
      "Mount the stack before this route, and pass Express's req, Koa's ctx.req, Fastify's request.raw or Hono's c.env.",
  );
}
