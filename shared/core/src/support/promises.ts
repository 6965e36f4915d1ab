import { AsyncResource } from 'node:async_hooks';

const outside = new AsyncResource('plyware');

/** Applies `change` to a result that may be a promise. A result that is there already stays synchronous. */
export function mapResponse<From, To>(
  result: From | PromiseLike<From>,
  change: (value: From) => To | Promise<To>,
): To | Promise<To> {
  return isPromise(result) ? result.then(change) : change(result as From);
}

export function isPromise<Value>(value: Value | PromiseLike<Value>): value is Promise<Value> {
  return typeof (value as Partial<PromiseLike<Value>> | null | undefined)?.then === 'function';
}

/**
 * Ties a callback to the caller's async context, so that an AsyncLocalStorage or the active span is the request's
 * when a socket's event calls it. `AsyncResource.bind` does the same at many times the cost.
 * @internal
 */
export function inThisContext<This, Values extends unknown[], Result>(
  callback: (this: This, ...values: Values) => Result,
): typeof callback {
  const resource = new AsyncResource('plyware');
  return function (...values) {
    return resource.runInAsyncScope(callback, this, ...values);
  };
}

/**
 * @internal Starts work that belongs to no request. A timer or a promise keeps the async context in which it was made,
 * so a poll that a request set off would otherwise stay in that request's trace, and keep its memory.
 */
export function inBackground<Result>(work: () => Result): Result {
  return outside.runInAsyncScope(work);
}
