import { hash } from 'node:crypto';
import { checkOptions, is } from '@plyware/core/kit';
import { createLink, type RedisClient, type RedisOptions, type Reply, redisRules } from '@plyware/redis';
import { punctualStores, unavailable, withStoreDeadline } from './deadline.js';
import { memoryStore } from './memory-store.js';
import { REFUND, SCRIPTS } from './redis-scripts.js';
import { deficitAfter } from './refund.js';
import type { Decision, Quota, RateLimitStore } from './store.js';

export interface RedisStoreOptions extends RedisOptions {
  /** While Redis is unavailable: another store to count in, "allow" for no limit, or "refuse" for 503. Default: `memoryStore()`. */
  fallback?: RateLimitStore | 'allow' | 'refuse';
}

const ALONE = 'Until it is back, this process counts on its own.';
const FALLBACKS: Record<'allow' | 'refuse', { store: RateLimitStore; duringOutage: string }> = {
  allow: { store: { take: () => undefined }, duringOutage: 'Until it is back, there is no limit.' },
  refuse: { store: { take: refuse }, duringOutage: 'Until it is back, requests get 503.' },
};

/**
 * Counts in Redis, so that all processes share one limit. A request costs one script call.
 * @example rateLimit({ limit: 600, store: redisStore(client, { prefix: 'shop:' }) })
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): RateLimitStore {
  checkOptions('rate-limit redisStore()', options, {
    ...redisRules,
    fallback: is.secret(is.anyOf(is.oneOf('allow', 'refuse'), is.withMethods('a store', 'take'))),
  });
  const { fallback = memoryStore(options.clock && { clock: options.clock }) } = options;
  const { store, duringOutage } =
    typeof fallback === 'string'
      ? FALLBACKS[fallback]
      : { store: withStoreDeadline(fallback), duringOutage: ALONE };
  const link = createLink({ name: 'rate-limit', version: 1, duringOutage }, client, options);

  /** If Redis is unavailable, the request stays counted. */
  function refund(name: string, quota: Quota, reply: Reply): Promise<unknown> {
    const takenAt = Number((reply as Reply[])[3]);
    const args = [
      quota.limit,
      quota.windowMs,
      quota.algorithm,
      takenAt,
      deficitAfter(toDecision(reply), quota),
    ];
    return link.run(REFUND, [name], args).catch(() => {});
  }

  const shared: RateLimitStore = {
    take(key, quota) {
      // The key may be a credential, such as an API key. 132 bits of its digest tell clients apart as well.
      const name = link.key(hash('sha256', key, 'base64url').slice(0, 22), quota.id);
      const [script, args] = [SCRIPTS[quota.algorithm], [quota.limit, quota.windowMs]];
      const fallBack = (): ReturnType<RateLimitStore['take']> => store.take(key, quota);
      if (!quota.isRefundable) return link.run(script, [name], args).then(toDecision, fallBack);

      // A call that timed out was left to the fallback, so nothing else would refund it.
      const onLateReply = (reply: Reply): unknown =>
        toDecision(reply).isAllowed && refund(name, quota, reply);
      return link
        .run(script, [name], args, { onLateReply })
        .then((reply) => ({ ...toDecision(reply), refund: () => refund(name, quota, reply) }), fallBack);
    },
  };
  punctualStores.add(shared);
  return shared;
}

function toDecision(reply: Reply): Decision {
  const [allowed, remaining, resetMs] = reply as Reply[];
  return { isAllowed: Number(allowed) === 1, remaining: Number(remaining), resetMs: Number(resetMs) };
}

function refuse(): never {
  throw unavailable();
}
