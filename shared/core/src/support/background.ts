import { AsyncResource } from 'node:async_hooks';

const outside = new AsyncResource('plyware');

/**
 * @internal Starts work that belongs to no request. A timer or a promise keeps the async context in which it was made,
 * so a poll that a request set off would otherwise stay in that request's trace, and keep its memory.
 */
export function inBackground<Result>(work: () => Result): Result {
  return outside.runInAsyncScope(work);
}
