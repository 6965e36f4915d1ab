import { HttpError } from '@plyware/core';
import { CODES, isPromise, systemClock, warnOnce, withDeadline } from '@plyware/core/kit';
import type { Decision, RateLimitStore } from './store.js';

const STORE_TIMEOUT_MS = 2000;

/** This package's stores, which never hang. */
export const punctualStores = new WeakSet<RateLimitStore>();

/** Gives each call of a store `ms` to answer, unless it has a deadline of its own. */
export function withStoreDeadline(store: RateLimitStore, ms: number = STORE_TIMEOUT_MS): RateLimitStore {
  if (punctualStores.has(store)) return store;
  function overdue(): Error {
    const message = `@plyware/rate-limit: the store did not answer within ${ms} ms.`;
    // An HttpError is an answer, and is not reported.
    warnOnce(message);
    return unavailable(new Error(message));
  }
  const limit = <Result>(answer: Result | Promise<Result>): Result | Promise<Result> =>
    isPromise(answer) ? withDeadline(answer, ms, systemClock, overdue) : answer;

  function limitRefund(decision: Decision | undefined): Decision | undefined {
    if (!decision?.refund) return decision;
    const { isAllowed, remaining, resetMs } = decision;
    return { isAllowed, remaining, resetMs, refund: () => limit(decision.refund?.()) };
  }

  return {
    take(key, quota) {
      const answer = limit(store.take(key, quota));
      return isPromise(answer) ? answer.then(limitRefund) : limitRefund(answer);
    },
  };
}

export function unavailable(cause?: Error): HttpError {
  return new HttpError(503, 'The rate limit cannot be checked. Try again shortly.', {
    code: CODES.rateLimitUnavailable,
    headers: { 'retry-after': 1 },
    ...(cause && { cause }),
  });
}
