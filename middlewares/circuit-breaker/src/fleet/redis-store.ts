import { checkOptions, is } from '@plyware/core/kit';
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

/** Shares a breaker's circuits through Redis. The client, of node-redis or ioredis, stays yours to close. */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): CircuitBreakerStore {
  checkOptions('circuit-breaker redisStore()', options, { name: is.string, ...redisRules });
  const fleetSync = createLink(STORE, client, options);
  const keys = [fleetSync.key(options.name ?? 'default')];
  const outage = (): undefined => undefined;

  return {
    sync: (request) =>
      fleetSync.run(SYNC, keys, [encode(request)]).then((reply) => {
        const [epoch, revision, now, hash] = reply as SyncReply;
        return { epoch, revision, now: Number(now), stays: hash && decode(hash) };
      }, outage),
    claim: ({ id, key, stayId }, slots, ttlMs) =>
      fleetSync
        .run(CLAIM, keys, [fieldOf(key), stayId, id, slots, Math.ceil(ttlMs)])
        .then((reply) => Number(reply) === 1, outage),
  };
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
