// With `count`, every request is counted as it arrives, so that a burst cannot pass the limit while its answers are
// unknown. Those that turn out not to count are refunded. redis-scripts.ts has `refund` in Lua.
import type { HttpRequest, HttpResponse } from '@plyware/core';
import { booleanResult, isPromise, isSuccess, warnOnce } from '@plyware/core/kit';
import { SLICES, type Tally } from './algorithms.js';
import type { Decision, Quota } from './store.js';

export type CountRule<Needs = object> = (response: HttpResponse, request: HttpRequest<Needs>) => boolean;

export const COUNT_RULES: Record<'all' | 'failed' | 'successful', CountRule | undefined> = {
  all: undefined,
  failed: (response) => !isSuccess(response),
  successful: isSuccess,
};

/** Refunds a request that does not count, and gives what the client is to be told. No failure costs the response. */
export function refundUnlessCounted(
  counts: CountRule,
  decision: Decision,
  response: HttpResponse,
  request: HttpRequest,
): Decision | Promise<Decision> {
  function keep(error: unknown): Decision {
    request.report(error);
    return decision;
  }

  try {
    if (booleanResult('rate-limit', 'count', counts(response, request))) return decision;
    if (!decision.refund) {
      warnOnce(
        '@plyware/rate-limit: "count" needs a store whose decisions have refund(), so every request counts.',
      );
      return decision;
    }
    const refunded = { isAllowed: true, remaining: decision.remaining + 1, resetMs: decision.resetMs };
    // Awaited, so that the client's next request finds the room, in whichever process.
    const done = decision.refund();
    return isPromise(done) ? done.then(() => refunded, keep) : refunded;
  } catch (error) {
    return keep(error);
  }
}

/** A token bucket's deficit just after a decision, to within a millisecond's refill. */
export function deficitAfter({ remaining, resetMs }: Decision, { limit, windowMs }: Quota): number {
  return (limit - remaining - 1) * windowMs + Math.min(windowMs, resetMs * limit);
}

/** Takes out of `tally` a request that was counted at `takenAt`, unless time has done so already. */
export function refund(tally: Tally, quota: Quota, takenAt: number, deficit: number): void {
  const { algorithm, limit, windowMs } = quota;
  if (tally.length === 0) return;
  if (algorithm === 'token-bucket') {
    // If the bucket may have filled up since, the token is back, and another would be one too many.
    const owed = Math.max(0, Math.min(windowMs, deficit - ((tally[0] as number) - takenAt) * limit));
    tally[1] = Math.max(0, (tally[1] as number) - owed);
    return;
  }
  const sliceOf = (time: number): number => Math.floor(time / (windowMs / SLICES));
  const holdsIt = (time: number): boolean =>
    algorithm === 'fixed-window' ? time <= takenAt : sliceOf(time) === sliceOf(takenAt);
  const at = tally.findIndex((time, index) => index % 2 === 0 && holdsIt(time));
  if (at === -1) return;
  if (tally[at + 1] === 1) tally.splice(at, 2);
  else tally[at + 1] = (tally[at + 1] as number) - 1;
}
