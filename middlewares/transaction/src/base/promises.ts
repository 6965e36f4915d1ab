import { withDeadline } from '@plyware/core/kit';
import type { Report, Settings } from './driver.js';

type Limit = 'acquireTimeoutMs' | 'commitTimeoutMs';

/** Settles as `work` does, or rejects when the time that the option allows is up. */
export function withTimeout<Result>(
  work: Promise<Result>,
  settings: Settings,
  limit: Limit,
  awaited: string,
): Promise<Result> {
  return withDeadline(work, settings[limit], settings.clock, () => waitTimeout(settings, limit, awaited));
}

export function waitTimeout(settings: Settings, limit: Limit, awaited: string): Error {
  return new WaitTimeout(`Gave up waiting for ${awaited} after ${settings[limit]} ms (${limit}).`);
}

export class WaitTimeout extends Error {}

export function ignore(): void {}

export interface Deferred<Value> {
  promise: Promise<Value>;
  resolve(value: Value): void;
  reject(error: unknown): void;
}

/** A promise with its `resolve` and `reject`. Its rejection needs no handler. */
export function defer<Value>(): Deferred<Value> {
  const parts = {} as Deferred<Value>;
  parts.promise = new Promise((resolve, reject) => {
    parts.resolve = resolve;
    parts.reject = reject;
  });
  parts.promise.catch(ignore);
  return parts;
}

/**
 * A wait for a connection cannot be cancelled: it stays in the pool's queue, with all that its request holds, until a
 * connection is free. Without a limit, that queue would keep growing while the database does not answer.
 */
const MAX_ABANDONED = 1000;

const abandoned = new WeakMap<object, number>();

/** Throws if the pool's queue is full of requests that have given up. */
export function checkBacklog(source: object): void {
  if ((abandoned.get(source) ?? 0) < MAX_ABANDONED) return;
  throw new WaitTimeout(`The pool has yet to answer ${MAX_ABANDONED} requests that gave up waiting for it.`);
}

/** Counts a wait for a connection that nobody needs any more, until the pool has answered it. */
export function countAbandoned(source: object, wait: Promise<unknown>): void {
  const count = (change: number): unknown => abandoned.set(source, (abandoned.get(source) ?? 0) + change);
  const leave = (): unknown => count(-1);
  count(1);
  wait.then(leave, leave);
}

/** A promise that records whether it was awaited, or given a `then` or `catch`. */
class Watched<Value> extends Promise<Value> {
  isAwaited = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // biome-ignore lint/suspicious/noThenProperty: this is a promise
  override then<Kept = Value, Caught = never>(
    onValue?: ((value: Value) => Kept | PromiseLike<Kept>) | null,
    onError?: ((error: unknown) => Caught | PromiseLike<Caught>) | null,
  ): Promise<Kept | Caught> {
    this.isAwaited = true;
    return super.then(onValue, onError);
  }
}

export type OnFailure = (error: unknown, promise: { readonly isAwaited: boolean }) => void;

/** Wraps a query's promise, so that a failure calls `onFailure` and is never an unhandled rejection. */
export function watch<Value>(work: Promise<Value>, onFailure: OnFailure): Promise<Value> {
  const watched: Watched<Value> = new Watched((resolve, reject) => {
    work.then(resolve, (error) => {
      Promise.prototype.then.call(watched, undefined, ignore);
      reject(error);
      onFailure(error, watched);
    });
  });
  return watched;
}

/** Reports a failure that nobody awaited, where there is no commit for it to prevent. */
export function reportUnawaited(report: Report): OnFailure {
  return (error, promise) => setImmediate(() => promise.isAwaited || report(error));
}
