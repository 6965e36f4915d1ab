import { isDeepStrictEqual } from 'node:util';
import { memoryStore, redisStore } from '@plyware/rate-limit';
import ava from 'ava';
import fc from 'fast-check';
import { eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { CLIENTS, closeClient, hasRedis, startRedis, startRedisCluster } from '../support/redis.js';
import { holds } from '../support/seeded.js';
import { ALGORITHMS, limited } from './client.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const DAY_MS = 86_400_000;
const STRICT = { timeoutMs: 30_000, fallback: 'refuse' };

let redis;
ava.before(async () => {
  if (hasRedis) redis = await startRedis();
});
ava.beforeEach(() => redis?.command('flushall'));
ava.after.always(() => redis?.stop());

/** A client whose scripts run in the real Redis, but read the time from `clock`. */
async function clientOn(clock) {
  const client = await redis.connect('redis');
  return {
    on() {},
    evalSha: () => Promise.reject(new Error('NOSCRIPT')),
    eval(source, options) {
      const time = `{ ${Math.floor(clock.now() / 1000)}, ${(clock.now() % 1000) * 1000} }`;
      return client.eval(
        source.replace("redis.call('TIME')", time).replace("'PX', ttl", "'PX', 60000"),
        options,
      );
    },
  };
}

for (const algorithm of ALGORITHMS) {
  test(`${algorithm}: Redis decides as memory does, at every step`, async (t) => {
    const clock = fakeClock();
    clock.advance(1_800_000_000_000);
    const stores = [memoryStore({ clock }), redisStore(await clientOn(clock), STRICT)];
    const step = fc.tuple(fc.constantFrom(0, 0, 0.01, 0.07, 0.3, 1), fc.constantFrom(1, 3, 7, 7, 7, 1e9));
    const windows = fc.constantFrom(7, 1000, 60_001, 366 * DAY_MS);
    let run = 0;
    const property = fc.asyncProperty(
      windows,
      fc.array(step, { maxLength: 50, size: 'max' }),
      async (windowMs, steps) => {
        const id = `run-${run++}`;
        for (const [share, limit] of steps) {
          clock.advance(Math.round(share * windowMs));
          const [here, there] = await Promise.all(
            stores.map((store) => store.take('a', { id, algorithm, limit, windowMs })),
          );
          if (!isDeepStrictEqual(here, there)) return false;
        }
        return true;
      },
    );
    await holds(t, property, 40);
  });

  test(`${algorithm}: a clock that goes back gives no quota, and a large step locks nobody out`, async (t) => {
    let time = 1_800_000_000_000;
    const { admitted } = limited({
      limit: 2,
      algorithm,
      store: redisStore(await clientOn({ now: () => time }), STRICT),
    });
    t.is(await admitted(1), 1);
    time -= 5000;
    t.is(await admitted(3), 1);
    time -= DAY_MS;
    t.is(await admitted(3), 2);
  });

  test(`${algorithm}: a request is one call, on one expiring key that does not show the client`, async (t) => {
    const store = redisStore(await redis.connect('ioredis'), { ...STRICT, prefix: 'shop:' });
    const { admitted } = limited({ limit: 3, windowMs: DAY_MS, algorithm, store, key: () => 'secret' });
    await admitted(1);
    await redis.command('config', 'resetstat');
    t.is(await admitted(5), 2);
    const stats = await redis.command('info', 'commandstats');
    t.regex(stats, /cmdstat_evalsha:calls=5,/);
    t.notRegex(stats, /cmdstat_eval:/);
    const keys = await redis.command('keys', '*');
    t.regex(
      keys.join(),
      new RegExp(`^shop:rate-limit:v1:\\{[\\w-]{22}\\}:default:${algorithm}:3/${DAY_MS}$`),
    );
    const ttlMs = await redis.command('pttl', keys[0]);
    t.true(ttlMs > 0 && ttlMs <= DAY_MS);
  });
}

test("quota comes back by Redis's clock, not the process's", async (t) => {
  const clock = fakeClock();
  const store = redisStore(await redis.connect('redis'), { ...STRICT, clock });
  const [slow, quick] = [DAY_MS, 30].map((windowMs) => limited({ limit: 1, windowMs, store }));
  await Promise.all([slow.admitted(1), quick.admitted(1)]);
  clock.advance(2 * DAY_MS);
  t.is(await slow.admitted(1), 0);
  t.is(await eventually(() => quick.admitted(1)), 1);
});

test('without Redis, the fallback decides: another store, no limit, or 503', async (t) => {
  const client = await redis.connect('redis');
  closeClient(client);
  const during = (fallback) => limited({ limit: 2, store: redisStore(client, { fallback, onOutage() {} }) });
  t.is(await during(memoryStore({ clock: fakeClock() })).admitted(5), 2);
  t.is(await during('allow').admitted(5), 5);
  t.false((await during('allow').get()).headers.has('ratelimit'));
  t.like(await (await during('refuse').get()).json(), { status: 503, code: 'rate_limit_unavailable' });
});

test('on Redis Cluster both libraries share exact limits, and outlive a node that is paused or killed', async (t) => {
  const cluster = await startRedisCluster();
  t.teardown(cluster.stop);
  const [clock, outages] = [fakeClock(), []];
  const options = { clock, onOutage: (error) => outages.push(error) };
  const stores = await Promise.all(
    CLIENTS.map(async (kind) => redisStore(await cluster.connect(kind), options)),
  );

  /** Twelve clients each send four requests through each library. */
  async function admittedOf(network, algorithm) {
    const layers = stores.map((store) => limited({ limit: 5, windowMs: DAY_MS, algorithm, store }));
    const hosts = Array.from({ length: 12 }, (_, host) => ({
      ip: `10.${network >> 8}.${network & 255}.${host}`,
    }));
    const counts = await Promise.all(
      hosts.flatMap((host) => layers.map(({ admitted }) => admitted(4, host))),
    );
    return counts.reduce((sum, count) => sum + count);
  }
  for (const algorithm of ALGORITHMS) t.is(await admittedOf(0, algorithm), 12 * 5);
  for (const node of cluster.nodes) t.not(await node.command('dbsize'), 0);
  t.deepEqual(outages, []);

  const ticking = setInterval(() => clock.advance(10), 10);
  t.teardown(() => clearInterval(ticking));
  let network = 1;
  for (const [strike, mend] of [
    ['pause', 'resume'],
    ['kill', 'restart'],
  ]) {
    await cluster.nodes[1][strike]();
    t.true((await admittedOf(network++)) > 12 * 5);
    t.true(outages.length >= stores.length);
    await cluster.nodes[1][mend]();
    await eventually(async () => (await admittedOf(network++)) === 12 * 5);
  }
});
