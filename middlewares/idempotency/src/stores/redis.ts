import { randomUUID } from 'node:crypto';
import { HttpError } from '@plyware/core';
import { checkOptions, is, systemClock } from '@plyware/core/kit';
import {
  createLink,
  defineScript,
  type RedisClient,
  type RedisOptions,
  type Reply,
  redisRules,
} from '@plyware/redis';
import { holdLease, type Lease } from './redis-lease.js';
import { decode, encode, RUNNING } from './redis-value.js';
import type { IdempotencyStore } from './store.js';

export interface RedisStoreOptions extends RedisOptions {
  /** How long a key stays in flight after its process was last heard of. Default: 60,000. */
  leaseMs?: number;
}

// ioredis sends a command again if its reply was lost, so a claim may find its own token.
const CLAIM = defineScript(`
local found = redis.call('GET', KEYS[1])
if found and found ~= ARGV[1] then return found end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return false`);

/**
 * Keeps keys in Redis, for all processes. While Redis is unavailable a request with a key gets 503: no process can know
 * alone whether it has run, and a client that sends a key is one that can try again.
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): IdempotencyStore {
  checkOptions('idempotency redisStore()', options, { ...redisRules, leaseMs: is.integer(100) });
  const { leaseMs = 60_000, clock = systemClock } = options;
  const duringOutage = 'Until it is back, requests with an Idempotency-Key get 503.';
  const link = createLink({ name: 'idempotency', version: 1, duringOutage }, client, options);

  return {
    async claim({ id, fingerprint, ttlMs }, request) {
      const key = link.key(id);
      const token = RUNNING + randomUUID();
      const expiresAt = clock.now() + ttlMs;
      const hold = (): Lease => holdLease({ link, clock, key, token, leaseMs, expiresAt, request });
      // Frees a key that was claimed after the timeout: the client got a 503, and its retry must not find the key
      // taken.
      const onLateReply = (reply: Reply): unknown => reply === null && hold().end();

      const found = await link
        .run(CLAIM, [key], [token, Math.min(leaseMs, ttlMs)], { onLateReply })
        .catch(refuse);
      if (found !== null) return decode(String(found), key);

      const lease = hold();
      return {
        state: 'claimed',
        save: (response) => lease.end(encode(fingerprint, response)),
        release: () => lease.end(),
      };
    },
  };
}

function refuse(cause: unknown): never {
  throw new HttpError(
    503,
    'The Idempotency-Key cannot be checked, so this attempt was not run. Try again shortly.',
    {
      code: 'idempotency_store_unavailable',
      headers: { 'retry-after': 1 },
      cause,
    },
  );
}
