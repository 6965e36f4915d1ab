import type { AbortScope } from '../message/request.js';
import type { Clock } from '../support/clock.js';

/** Settles as `work` does, or rejects with the reason as soon as the scope is aborted. */
export function untilAborted<Result>(work: Result | Promise<Result>, scope: AbortScope): Promise<Result> {
  return new Promise((resolve, reject) => {
    follow(work, scope.onAbort(reject), resolve, reject);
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
    follow(work, cancelTimer, resolve, reject);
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

/** `work.finally(cleanUp).then(resolve, reject)`, without the three promises that `finally` makes. */
function follow<Result>(
  work: Result | PromiseLike<Result>,
  cleanUp: () => void,
  resolve: (result: Result) => void,
  reject: (error: unknown) => void,
): void {
  Promise.resolve(work).then(
    (result) => {
      cleanUp();
      resolve(result);
    },
    (error) => {
      cleanUp();
      reject(error);
    },
  );
}
