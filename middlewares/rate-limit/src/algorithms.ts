// redis-scripts.ts has the same three in Lua. Times are whole milliseconds, so that no rounding adds up.
import type { Decision, Quota, RateLimitAlgorithm } from './store.js';

/** What is known of one client: pairs of a time and an amount, oldest first. A new client has none. */
export type Tally = number[];

/** A sliding window keeps one pair for each of this many parts, whatever its limit. */
export const SLICES = 10;

/** Each decides on one request, and counts it in `tally` if it is allowed. */
export const ALGORITHMS: Record<RateLimitAlgorithm, (tally: Tally, now: number, quota: Quota) => Decision> = {
  'token-bucket': tokenBucket,
  'fixed-window': fixedWindow,
  'sliding-window': slidingWindow,
};

/** The amount is the bucket's deficit: a request adds `windowMs` to it, and each millisecond takes off `limit`. */
function tokenBucket(tally: Tally, now: number, { limit, windowMs }: Quota): Decision {
  const size = limit * windowMs;
  let deficit = Math.max(0, Math.min(tally[1] ?? 0, size) - (now - (tally[0] ?? now)) * limit);
  const isAllowed = deficit + windowMs <= size;
  if (isAllowed) {
    deficit += windowMs;
    tally[0] = now;
    tally[1] = deficit;
  }
  const missing = Math.ceil(deficit / windowMs);
  return {
    isAllowed,
    remaining: limit - missing,
    resetMs: Math.ceil((deficit - (missing - 1) * windowMs) / limit),
  };
}

/** A window starts with a client's first request, so that refused clients do not all come back at one moment. */
function fixedWindow(tally: Tally, now: number, { limit, windowMs }: Quota): Decision {
  const isOpen = now < (tally[0] ?? -Infinity) + windowMs;
  const start = isOpen ? (tally[0] as number) : now;
  const used = isOpen ? (tally[1] as number) : 0;
  const isAllowed = used < limit;
  if (isAllowed) {
    tally[0] = start;
    tally[1] = used + 1;
  }
  return { isAllowed, remaining: Math.max(0, limit - used - 1), resetMs: start + windowMs - now };
}

/** A slice's requests are all dated at the latest one, so that none expires too soon. */
function slidingWindow(tally: Tally, now: number, { limit, windowMs }: Quota): Decision {
  while (tally.length > 0 && (tally[0] as number) + windowMs <= now) tally.splice(0, 2);
  let used = 0;
  for (let at = 1; at < tally.length; at += 2) used += tally[at] as number;

  const isAllowed = used < limit;
  if (isAllowed) {
    const sliceMs = windowMs / SLICES;
    const isSameSlice = Math.floor((tally.at(-2) ?? -Infinity) / sliceMs) === Math.floor(now / sliceMs);
    const earlier = isSameSlice ? (tally.splice(-2)[1] as number) : 0;
    tally.push(now, earlier + 1);
    used++;
  }
  // After a limit is lowered, more than one slice may have to pass.
  let next = 0;
  for (let left = used - (tally[1] as number); left >= limit; left -= tally[next + 1] as number) next += 2;
  return {
    isAllowed,
    remaining: Math.max(0, limit - used),
    resetMs: (tally[next] as number) + windowMs - now,
  };
}
