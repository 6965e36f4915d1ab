import type { AbortScope } from '../message/request.js';
import type { Clock } from '../support/clock.js';

/** Settles as `work` does, or rejects with the reason as soon as the scope is aborted. */
export function untilAborted<Result>(work: Result | Promise<Result>, scope: AbortScope): Promise<Result> {
  return new Promise((resolve, reject) => {
    Promise.resolve(work).finally(scope.onAbort(reject)).then(resolve, reject);
  });
}

/** Settles as `work` does, or rejects with what `overdue` makes once `ms` have passed. The work itself is not stopped. */
export function withDeadline<Result>(
  work: PromiseLike<Result>,
  ms: number,
  clock: Clock,
  overdue: () => Error,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const cancelTimer = clock.after(ms, () => reject(overdue()));
    Promise.resolve(work).finally(cancelTimer).then(resolve, reject);
  });
}

/** @internal Resolves after `ms`, or rejects with the scope's reason as soon as that is aborted. */
export function pause(ms: number, clock: Clock, scope: AbortScope): Promise<void> {
  let cancelTimer: (() => void) | undefined;
  const elapsed = new Promise<void>((resolve) => {
    cancelTimer = clock.after(ms, resolve);
  });
  return untilAborted(elapsed, scope).finally(cancelTimer);
}
