import { checkOptions, is, warnOnce } from '@plyware/core/kit';
import { createLink, type RedisClient, type RedisOptions, redisRules, type StoreInfo } from '@plyware/redis';
import { CLOSED, type Period } from '../local/circuit.js';
import { CLAIM, SYNC } from './redis-scripts.js';
import type { CircuitBreakerStore, Periods, SyncRequest } from './store.js';

export interface RedisStoreOptions extends RedisOptions {
  /** Breakers with the same name share their circuits, so each breaker of a service needs its own. Default: "default". */
  name?: string;
}

type SyncReply = [epoch: string, revision: string, now: number, hash?: string[]];

const STORE: StoreInfo = {
  name: 'circuit-breaker',
  version: 1,
  duringOutage: 'Each process runs its circuits alone.',
};

/** The key of each store that was given no name, and how many running breakers use each such key. */
const unnamedKeys = new WeakMap<CircuitBreakerStore, string>();
const breakerCounts = new Map<string, number>();

/**
 * Shares a breaker's circuits through Redis. The client, of node-redis or ioredis, stays yours to close.
 * @example circuitBreaker({ store: redisStore(client, { name: 'payments' }) })
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): CircuitBreakerStore {
  checkOptions('circuit-breaker redisStore()', options, { name: is.string, ...redisRules });
  const link = createLink(STORE, client, options);
  const { name = 'default' } = options;
  const hash = link.key(name);
  const keys = [hash, link.key(name, 'commands')];
  const outage = (): undefined => undefined;

  const store: CircuitBreakerStore = {
    sync: (request) =>
      link.run(SYNC, keys, [encode(request)]).then((reply) => {
        const [epoch, revision, now, hash] = reply as SyncReply;
        return { epoch, revision, now: Number(now), periods: hash && decode(hash) };
      }, outage),
    claim: ({ id, key, periodId }, slots, ttlMs) =>
      link
        .run(CLAIM, keys, [fieldOf(key), periodId, id, slots, Math.ceil(ttlMs)])
        .then((reply) => Number(reply) === 1, outage),
  };
  if (options.name === undefined) unnamedKeys.set(store, hash);
  return store;
}

/** Warns if another breaker of this process has the same circuits by accident. Call the result when the breaker stops. */
export function noteBreaker(store: CircuitBreakerStore): () => void {
  const key = unnamedKeys.get(store);
  if (key === undefined) return () => {};
  const count = (): number => breakerCounts.get(key) ?? 0;
  if (count() > 0) {
    warnOnce(
      '@plyware/circuit-breaker: two breakers have a redisStore() with no "name", so on one Redis a failure behind ' +
        "either opens both. Give each its own: redisStore(client, { name: 'payments' }).",
    );
  }
  breakerCounts.set(key, count() + 1);
  return () => breakerCounts.set(key, count() - 1);
}

/** JSON's quotes tell a key from the hash's other fields, and its escapes keep lone surrogates intact. */
function fieldOf(key: string): string {
  return JSON.stringify(key);
}

function encode({ changes, trialEnds, ...rest }: SyncRequest): string {
  return JSON.stringify({
    ...rest,
    changes: [...changes].map(([key, change]) => ({ field: fieldOf(key), ...change })),
    trialEnds: trialEnds.map(({ key, ...end }) => ({ field: fieldOf(key), ...end })),
  });
}

function decode(hash: readonly string[]): Periods {
  const byKey = new Map<string, Period>();
  let rest = CLOSED;
  for (let at = 0; at < hash.length; at += 2) {
    const [field = '', value = ''] = hash.slice(at, at + 2);
    if (field === 'rest') rest = parsePeriod(value);
    else if (field.startsWith('"')) byKey.set(JSON.parse(field), parsePeriod(value));
  }
  return { byKey, rest };
}

function parsePeriod(text: string): Period {
  const { id, state, until } = JSON.parse(text) as Period;
  return { id, state, until };
}
