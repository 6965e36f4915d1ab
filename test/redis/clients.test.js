import { createLink, defineScript } from '@plyware/redis';
import ava from 'ava';
import { needing } from '../support/needs.js';
import { CLIENTS, hasRedis, startRedis, startRedisCluster } from '../support/redis.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const INFO = { name: 'demo', version: 3, duringOutage: 'Nothing is counted.' };
const PATIENT = { timeoutMs: 30_000 };
const PAIR = defineScript(`
  redis.call('SET', KEYS[1], ARGV[1])
  return { redis.call('GET', KEYS[1]), redis.call('INCRBY', KEYS[2], ARGV[2]), { false } }`);

let redis;
let cluster;
ava.before(async () => {
  if (hasRedis) [redis, cluster] = [await startRedis(), await startRedisCluster()];
});
ava.after.always(() => Promise.all([redis?.stop(), cluster?.stop()]));

const runPair = (link, id) => link.run(PAIR, [link.key(id), link.key(id, 'count')], ['é✓', 2]);

for (const kind of [...CLIENTS, 'redis5', 'ioredis5']) {
  test(`${kind}: a script is sent once, and then run by its SHA`, async (t) => {
    await redis.command('script', 'flush');
    await redis.command('config', 'resetstat');
    const link = createLink(INFO, await redis.connect(kind), PATIENT);
    for (const count of [2, 4, 6]) t.deepEqual(await runPair(link, kind), ['é✓', count, [null]]);
    t.regex(await redis.command('info', 'commandstats'), /cmdstat_eval:calls=1,/);
    t.is(await redis.command('get', `plyware:demo:v3:{${kind}}:count`), '6');
  });

  test(`${kind}: on a cluster, the keys of any id are together, and ids spread over the nodes`, async (t) => {
    const link = createLink(INFO, await cluster.connect(kind), { ...PATIENT, prefix: `${kind}:` });
    for (const id of ['', '%', '}', '%7D', '{}', '}{a}', ...'abcdefghijkl']) {
      t.deepEqual(await runPair(link, id), ['é✓', 2, [null]]);
    }
    for (const node of cluster.nodes) t.not((await node.command('keys', `${kind}:*`)).length, 0);
  });
}

test('a client that is set to give buffers gives the same replies', async (t) => {
  const { RESP_TYPES } = await import('redis');
  const client = (await redis.connect('redis')).withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer });
  t.deepEqual(await runPair(createLink(INFO, client, PATIENT), 'buffers'), ['é✓', 2, [null]]);
});

test("ioredis's keyPrefix and auto-pipelining work, on a cluster too", async (t) => {
  const options = { keyPrefix: 'app:', enableAutoPipelining: true };
  for (const server of [redis, cluster]) {
    const link = createLink(INFO, await server.connect('ioredis', options), PATIENT);
    const replies = await Promise.all([...'abcdef'].map((id) => runPair(link, id)));
    t.deepEqual(replies, Array(6).fill(['é✓', 2, [null]]));
  }
  t.is(await redis.command('get', 'app:plyware:demo:v3:{a}'), 'é✓');
});

test('a client that is still making its first connection is waited for', async (t) => {
  const { Redis } = await import('ioredis');
  const client = new Redis(redis.url);
  t.teardown(() => client.disconnect());
  t.deepEqual(await runPair(createLink(INFO, client, PATIENT), 'early'), ['é✓', 2, [null]]);
});

test('many stores on one client add one listener', async (t) => {
  const client = await redis.connect('redis');
  for (let count = 0; count < 20; count++) createLink(INFO, client);
  t.is(client.listenerCount('error'), 1);
});

ava('what is not a client is refused, without being shown', (t) => {
  t.throws(() => createLink(INFO, 'redis://:secret@127.0.0.1'), {
    message: '@plyware/demo redisStore(): the first argument must be a client of node-redis or ioredis.',
  });
  t.throws(() => createLink(INFO, Promise.resolve()), { message: /await it/ });
});
