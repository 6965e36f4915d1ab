import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError, type HttpRequest } from '@plyware/core';
import { reportToStderr, systemClock } from '@plyware/core/kit';
import type { KeyLocation } from './download.js';
import { type FindKeys, keySet } from './key-set.js';
import type { JwtOptions } from './options.js';

const GRACE_STEPS = 10;
const GRACE_STEP_MS = 15;

/**
 * The keys at a JWKS address. jose's own remote set is not used because, while the server is down, it drops
 * the keys that it has and makes every request wait for a fetch.
 */
export function keyServer({ url, download }: KeyLocation, options: JwtOptions): FindKeys {
  const {
    timeoutMs = 3_000,
    cacheMs = 600_000,
    staleMs = 3_600_000,
    cooldownMs = 5_000,
    clock = systemClock,
  } = options;
  const retryAfter = { 'retry-after': Math.max(1, Math.ceil(cooldownMs / 1000)) };

  let find: FindKeys | undefined;
  let fetchedAt = Number.NEGATIVE_INFINITY;
  let triedAt = Number.NEGATIVE_INFINITY;
  /** Why the last fetch failed, if it did. */
  let failure: Error | undefined;
  let fetching: Promise<void> | undefined;
  let grace: Promise<void> | undefined;

  async function fetchKeys(request: HttpRequest<unknown> | undefined): Promise<void> {
    const deadline = new AbortController();
    const cancelTimer = clock.after(timeoutMs, () =>
      deadline.abort(new Error(`No answer in ${timeoutMs} ms.`)),
    );
    try {
      find = keySet(await download(deadline.signal));
      fetchedAt = clock.now();
      failure = undefined;
    } catch (cause) {
      const isFirstFailure = !failure;
      failure = new Error(`@plyware/jwt: cannot get keys from ${url.origin}${url.pathname}.`, { cause });
      if (isFirstFailure && request) request.report(failure);
      else if (isFirstFailure) reportToStderr(failure);
    } finally {
      cancelTimer();
      triedAt = clock.now();
      fetching = undefined;
      grace = undefined;
    }
  }

  /** Never rejects. The cooldown keeps tokens with made-up key ids from becoming a flood of fetches. */
  function refresh(request: HttpRequest<unknown> | undefined): Promise<void> | undefined {
    if (clock.now() - triedAt >= cooldownMs) fetching ??= fetchKeys(request);
    return fetching;
  }

  function usableKeys(): FindKeys | undefined {
    return failure && clock.now() - fetchedAt >= cacheMs + staleMs ? undefined : find;
  }

  /**
   * A healthy server answers within this wait, so a withdrawn key stops working on time. A stalled one holds nobody up
   * for longer. It is counted in steps, so that one block of the event loop does not use it up.
   */
  async function waitBriefly(): Promise<void> {
    for (let step = 0; step < GRACE_STEPS && fetching; step++)
      await Promise.race([fetching, sleep(GRACE_STEP_MS)]);
  }

  return async (header, request, isRetry) => {
    const age = clock.now() - fetchedAt;
    if (age >= cacheMs && refresh(request) && !failure) {
      grace ??= age < cacheMs + staleMs ? waitBriefly() : fetching;
      await grace;
    }
    const known = isRetry ? undefined : await usableKeys()?.(header);
    if (known?.length) return known;

    // A wrong signature under a key that we hold is far more often a forgery than a rotation.
    const isLikelyForged = isRetry && header.kid !== undefined;
    if (isLikelyForged && failure) return [];
    const held = find;
    await refresh(request);
    const fresh = isRetry && find === held ? [] : ((await usableKeys()?.(header)) ?? []);
    if (fresh.length > 0 || !failure || isLikelyForged) return fresh;
    // The token may be good, and a 401 would make its client throw it away.
    throw new HttpError(503, 'Tokens cannot be checked at the moment.', {
      code: 'keys_unavailable',
      headers: retryAfter,
      cause: failure,
    });
  };
}
