import type { Report } from './driver.js';
import { ignore } from './waits.js';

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
