// What layers and the bridges to other frameworks know of each other.
import type { IncomingMessage, ServerResponse } from 'node:http';

/** @internal Node's objects, as the app on the other side of a bridge sees them. */
export interface BridgedApp {
  readonly req: IncomingMessage;
  readonly res: ServerResponse;
  /** Whether these are the server's own objects, as under `toConnect`, and not made from the request. */
  readonly isOwnServer: boolean;
  /** The start of the request's path at which the app has mounted the stack, or "". */
  readonly mountPath: string;
  /** Whether the name in a Basic Authorization header may be logged as the user, though no layer has checked it. */
  readonly trustsBasicUser: boolean;
  /** That of the bridge before this one. */
  readonly outer: BridgedApp | undefined;
}

/**
 * A value that a layer keeps in an AsyncLocalStorage for one request. A library that calls back from a shared socket
 * does so in the async context that opened the socket, where the value is missing or another request's.
 * @internal
 */
export interface AmbientContext {
  /** Calls a handler of the app with this request's value. */
  run<Result>(handler: () => Result): Result;
  /** Is called in the async context in which the app starts its answer. An error takes the place of that answer. */
  check(): Error | undefined;
}

/** @internal The context key for the list of a request's ambient contexts. */
export const AMBIENT: unique symbol = Symbol.for('plyware.ambient');

/** @internal Is true in the context if a layer may run the handler again, so that a bridge can prepare for that. */
export const RERUNS: unique symbol = Symbol.for('plyware.reruns');

const NONE: readonly AmbientContext[] = [];

/** @internal */
export function ambientOf(request: { readonly context: object }): readonly AmbientContext[] {
  return (request.context as { [AMBIENT]?: readonly AmbientContext[] })[AMBIENT] ?? NONE;
}
