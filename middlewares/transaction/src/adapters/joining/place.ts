import type { Scope } from '../../layer/ambient.js';
import type { Session } from './session.js';

/** A place in a request from which queries are sent. */
export interface Place<Tx> extends Scope<Tx> {
  /** Set in a call through `context.tx`, which never falls back to the pool. */
  readonly isBound?: boolean;
  /** Set in a call of the library's `transaction(callback)`. */
  readonly callback?: { session?: Session<Tx>; readonly outer: Place<Tx> };
}

/** Whether this is in the callback of a library's transaction that has not ended. */
export function isInOpenCallback<Tx>({ callback }: Place<Tx>): boolean {
  return callback !== undefined && (callback.session?.isOpen === true || isInOpenCallback(callback.outer));
}

/** Whether work that goes on here after its request has succeeded gets an ordinary client. */
export function mayOutlive({ visit, isBound, isFromSocket }: Place<unknown>): boolean {
  // Without the request's settings, a later query could see another tenant's rows.
  if (isBound || visit.settings.variables) return false;
  return !visit.handle || !(isFromSocket || visit.handle.currentLevel().isUndone);
}
