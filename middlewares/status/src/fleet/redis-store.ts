import { checkOptions, is } from '@plyware/core/kit';
import {
  createLink,
  defineScript,
  LUA_NOW,
  type RedisClient,
  type RedisOptions,
  redisRules,
} from '@plyware/redis';
import type { Publication, StatusStore } from './membership.js';

export interface RedisStoreOptions extends RedisOptions {
  /** Processes with the same name are one fleet. Default: "default". */
  name?: string;
}

// Three keys, all by the id of a process: a hash of reports, and sorted sets of when each came and when it expires.
const COMMON = `
local reports, published, expiries = KEYS[1], KEYS[2], KEYS[3]
${LUA_NOW}

local function forget(id)
  redis.call('HDEL', reports, id)
  redis.call('ZREM', published, id)
  redis.call('ZREM', expiries, id)
end
`;

const PUBLISH = defineScript(`${COMMON}
local id, report, ttl = ARGV[1], ARGV[2], tonumber(ARGV[3])
for _, dead in ipairs(redis.call('ZRANGEBYSCORE', expiries, '-inf', now)) do forget(dead) end
redis.call('HSET', reports, id, report)
redis.call('ZADD', published, now, id)
redis.call('ZADD', expiries, now + ttl, id)
for _, key in ipairs(KEYS) do
  if redis.call('PTTL', key) < ttl then redis.call('PEXPIRE', key, ttl) end
end
`);

const READ = defineScript(`${COMMON}
local alive = {}
for _, id in ipairs(redis.call('ZRANGEBYSCORE', expiries, now + 1, '+inf')) do
  local report, at = redis.call('HGET', reports, id), redis.call('ZSCORE', published, id)
  if report and at then alive[#alive + 1] = { id, report, math.max(0, now - at) } end
end
return alive
`);

const REMOVE = defineScript(`${COMMON}
forget(ARGV[1])
`);

/**
 * Shares the figures through Redis. The client, of node-redis or ioredis, stays yours to close.
 * @example status({ store: redisStore(client, { prefix: 'shop:' }) })
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions = {}): StatusStore {
  checkOptions('status redisStore()', options, { name: is.string, ...redisRules });
  const duringOutage = 'Each process shows its own figures alone.';
  const link = createLink({ name: 'status', version: 1, duringOutage }, client, options);
  const keys = ['reports', 'published', 'expiries'].map((part) => link.key(options.name ?? 'default', part));
  const outage = (): undefined => undefined;

  return {
    publish: (id, text, ttlMs) => link.run(PUBLISH, keys, [id, text, ttlMs]).catch(outage),
    read: () => link.run(READ, keys).then((rows) => (rows as Row[]).map(toPublication), outage),
    remove: (id) => link.run(REMOVE, keys, [id]).catch(outage),
  };
}

type Row = readonly [id: string, text: string, ageMs: number];

function toPublication([id, text, ageMs]: Row): Publication {
  return { id, text, ageMs: Number(ageMs) };
}
