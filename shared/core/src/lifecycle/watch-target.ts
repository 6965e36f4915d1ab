import type { HttpRequest } from '../message/request.js';

/** @internal Is called with the server that a request is passed on to, and the path and query that it is asked for. */
export type TargetListener = (origin: URL, path: string) => void;

const LISTENER: unique symbol = Symbol.for('plyware.targetListener');

/**
 * A copy of the request, whose handler tells `listener` where it sends it. Unlike an annotation, this is per attempt.
 * @internal
 */
export function watchTarget<Context>(
  request: HttpRequest<Context>,
  listener: TargetListener,
): HttpRequest<Context> {
  return request.provide({ [LISTENER]: listener });
}

/**
 * For a handler that sends a request elsewhere than to its own host: tells the nearest layer that watches.
 * @internal
 */
export function announceTarget({ context }: HttpRequest<unknown>, origin: URL, path: string): void {
  (context as { [LISTENER]?: TargetListener })[LISTENER]?.(origin, path);
}
