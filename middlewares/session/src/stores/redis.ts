import { checkOptions, pairsOf } from '@plyware/core/kit';
import { createLink, defineScript, type RedisClient, type RedisOptions, redisRules } from '@plyware/redis';
import type { SessionChanges, SessionStore } from './store.js';

export type RedisStoreOptions = RedisOptions;

// Version 1: one hash for each session. An empty value stands for a removal, since JSON is never empty.
const WRITE_FIELDS = `
for at = 2, #ARGV, 2 do
  if ARGV[at + 1] == '' then
    redis.call('HDEL', KEYS[1], ARGV[at])
  else
    redis.call('HSET', KEYS[1], ARGV[at], ARGV[at + 1])
  end
end
return redis.call('PEXPIRE', KEYS[1], ARGV[1])`;

const LOAD = defineScript(`return redis.call('HGETALL', KEYS[1])`);
const CREATE = defineScript(WRITE_FIELDS);
const UPDATE = defineScript(`if redis.call('EXISTS', KEYS[1]) == 0 then return 0 end${WRITE_FIELDS}`);
const DELETE = defineScript(`return redis.call('DEL', KEYS[1])`);

const STORE = {
  name: 'session',
  version: 1,
  duringOutage: 'Requests that bring or start a session get a 503, and nobody is signed out.',
};

/**
 * Keeps sessions in Redis, for any number of processes.
 * @example session({ store: redisStore(client, { prefix: 'shop:' }) })
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): SessionStore {
  checkOptions('session redisStore()', options, redisRules);
  // Longer than other stores wait: they can fall back on local state, and here the request fails.
  const link = createLink(STORE, client, { ...options, timeoutMs: options.timeoutMs ?? 1_000 });

  return {
    reportsOutages: true,
    async load(id) {
      const flat = (await link.run(LOAD, [link.key(id)])) as string[];
      return flat.length === 0 ? undefined : Object.fromEntries(pairsOf(flat));
    },
    create: (id, fields, ttlMs) => link.run(CREATE, [link.key(id)], argumentsFor(fields, ttlMs)),
    update: (id, changes, ttlMs) => link.run(UPDATE, [link.key(id)], argumentsFor(changes, ttlMs)),
    delete: (id) => link.run(DELETE, [link.key(id)]),
  };
}

function argumentsFor(changes: SessionChanges, ttlMs: number): (string | number)[] {
  return [ttlMs, ...Object.entries(changes).flatMap(([name, json]) => [name, json ?? ''])];
}
