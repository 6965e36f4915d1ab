import { isPromise } from './report.js';

/** Applies `change` to a result that may be a promise. A result that is there already stays synchronous. */
export function mapResponse<From, To>(
  result: From | PromiseLike<From>,
  change: (value: From) => To | Promise<To>,
): To | Promise<To> {
  return isPromise(result) ? result.then(change) : change(result as From);
}
