import { randomUUID } from 'node:crypto';
import { HttpError } from '@plyware/core';
import { CODES, checkOptions, is, systemClock } from '@plyware/core/kit';
import { createLink, defineScript, type RedisClient, type RedisOptions, redisRules } from '@plyware/redis';
import { holdLease, type Lease } from './redis-lease.js';
import type { ClaimResult, IdempotencyStore, StoredResponse } from './store.js';

export interface RedisStoreOptions extends RedisOptions {
  /** How long a key stays in flight after its process last renewed it. Default: 60,000. */
  leaseMs?: number;
}

// Version 1 of what a key holds: "running:<the claim's id>", and then JSON with the body in base64.
const RUNNING = 'running:';

// ioredis sends a command again if its reply was lost, so a claim may find its own token.
const CLAIM = defineScript(`
local found = redis.call('GET', KEYS[1])
if found and found ~= ARGV[1] then return found end
redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
return false`);

/**
 * Keeps keys in Redis, for all processes. While Redis is unavailable a request with a key gets 503: no process can know
 * alone whether it has run, and a client that sends a key is one that can try again.
 * @example idempotency({ store: redisStore(client, { prefix: 'shop:' }) })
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
      const onLateReply = (reply: unknown): unknown => reply === null && hold().end();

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
      code: CODES.idempotencyStoreUnavailable,
      headers: { 'retry-after': 1 },
      cause,
    },
  );
}

function encode(fingerprint: string, { status, headers, body, hasValue }: StoredResponse): string {
  return JSON.stringify({
    fingerprint,
    status,
    headers,
    hasValue,
    body: body && Buffer.from(body).toString('base64'),
  });
}

/** A value that cannot be read is an error: to take it for a free key might do the work twice. */
function decode(value: string, key: string): ClaimResult {
  if (value.startsWith(RUNNING)) return { state: 'running' };
  const { fingerprint, status, headers, hasValue, body } = parse(value);
  const hasFields = typeof fingerprint === 'string' && typeof status === 'number' && Array.isArray(headers);
  if (!hasFields || (body !== null && typeof body !== 'string')) {
    throw new Error(
      `@plyware/idempotency redisStore(): the key ${key} holds something that this store did not write.`,
    );
  }
  const bytes = body === null ? null : Buffer.from(body, 'base64');
  return {
    state: 'done',
    fingerprint,
    response: { status, headers, hasValue: hasValue === true, body: bytes },
  };
}

function parse(value: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(value));
  } catch {
    return {};
  }
}
