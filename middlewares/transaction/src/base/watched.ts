import type { Report } from './driver.js';
import { ignore } from './waits.js';

/** A promise that knows whether anyone has asked for its result. */
class Watched<Value> extends Promise<Value> {
  isHeard = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  // biome-ignore lint/suspicious/noThenProperty: this is a promise
  override then<Kept = Value, Caught = never>(
    onValue?: ((value: Value) => Kept | PromiseLike<Kept>) | null,
    onError?: ((error: unknown) => Caught | PromiseLike<Caught>) | null,
  ): Promise<Kept | Caught> {
    this.isHeard = true;
    return super.then(onValue, onError);
  }
}

export type OnFailure = (error: unknown, promise: { readonly isHeard: boolean }) => void;

/** A query's promise. If it fails with nobody awaiting it, the process lives and `onFailure` can tell. */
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

/** For a failure that has no commit left to stop. */
export function reportUnheard(report: Report): OnFailure {
  return (error, promise) => setImmediate(() => promise.isHeard || report(error));
}
