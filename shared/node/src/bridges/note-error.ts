import type { HttpRequest } from '@plyware/core';
import { describe, warnOnce } from '@plyware/core/kit';
import { attachedRequest } from './context.js';

/** Takes the error for the answer that an app is making. False if the layers have that answer already. */
export type ErrorListener = (error: unknown) => boolean;

const ON_ERROR = Symbol.for('plyware.noteError');

/**
 * Tells the layers that the app's answer stands for an error, whatever its status, so that a transaction rolls back.
 * Call it from the app's error handler, before it answers. It does nothing if the request has not reached a stack.
 * @param req Express's `req`, Fastify's `request`, Koa's `ctx` or Hono's `c`, or what `contextOf` takes.
 * @example
 * const sorry: ErrorRequestHandler = (error, req, res, _next) => {
 *   noteError(req, error);
 *   res.redirect('/sorry');
 * };
 */
export function noteError(req: object, error: unknown): void {
  const { raw, req: inner } = Object(req);
  const carriers = [req, raw, inner, inner?.raw].map(Object);
  const listener: ErrorListener | undefined = Object(carriers.map(attachedRequest).find(Boolean))[ON_ERROR];
  if (!listener && !carriers.some(({ method, headers }) => typeof method === 'string' && headers)) {
    throw new TypeError(`noteError() takes the request and then the error, not ${describe(req)} first.`);
  }
  if (listener?.(error ?? new Error('The app noted an error.')) === false) {
    warnOnce(
      'noteError() was called after the answer had reached the layers, so a transaction may have committed. Call it before you answer.',
    );
  }
}

/** Passes what is noted for a request that a bridge has attached to `listener`. */
export function listenForErrors(request: HttpRequest, listener: ErrorListener): void {
  (request as { [ON_ERROR]?: ErrorListener })[ON_ERROR] = listener;
}
