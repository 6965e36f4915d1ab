import { hash } from 'node:crypto';
import { HttpError } from '@plyware/core';
import { CODES, checkOptions, is } from '@plyware/core/kit';
import { createLink, type RedisClient, type RedisOptions, type Reply, redisRules } from '@plyware/redis';
import { memoryStore } from './memory-store.js';
import { SCRIPTS } from './redis-scripts.js';
import type { Decision, RateLimitStore } from './store.js';

export interface RedisStoreOptions extends RedisOptions {
  /** While Redis is unavailable: another store to count in, "allow" for no limit, or "refuse" for 503. Default: `memoryStore()`. */
  fallback?: RateLimitStore | 'allow' | 'refuse';
}

const ALONE = 'Until it is back, this process counts on its own.';
const FALLBACKS: Record<'allow' | 'refuse', { store: RateLimitStore; duringOutage: string }> = {
  allow: { store: { take: () => undefined }, duringOutage: 'Until it is back, there is no limit.' },
  refuse: { store: { take: refuse }, duringOutage: 'Until it is back, requests get 503.' },
};

/** Counts in Redis, so that all processes share one limit. A request costs one script call. */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): RateLimitStore {
  checkOptions('rate-limit redisStore()', options, {
    ...redisRules,
    fallback: is.secret(is.anyOf(is.oneOf('allow', 'refuse'), is.withMethods('a store', 'take'))),
  });
  const { fallback = memoryStore(options.clock && { clock: options.clock }) } = options;
  const { store, duringOutage } =
    typeof fallback === 'string' ? FALLBACKS[fallback] : { store: fallback, duringOutage: ALONE };
  const link = createLink({ name: 'rate-limit', version: 1, duringOutage }, client, options);

  return {
    take(key, quota) {
      // The key may be a credential, such as an API key. 132 bits of its digest tell clients apart as well.
      const name = link.key(hash('sha256', key, 'base64url').slice(0, 22), quota.id);
      return link
        .run(SCRIPTS[quota.algorithm], [name], [quota.limit, quota.windowMs])
        .then(toDecision, () => store.take(key, quota));
    },
  };
}

function toDecision(reply: Reply): Decision {
  const [allowed, remaining, resetMs] = reply as Reply[];
  return { isAllowed: Number(allowed) === 1, remaining: Number(remaining), resetMs: Number(resetMs) };
}

function refuse(): never {
  throw new HttpError(503, 'The rate limit cannot be checked. Try again shortly.', {
    code: CODES.rateLimitUnavailable,
    headers: { 'retry-after': 1 },
  });
}
