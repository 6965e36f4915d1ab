import { circuitBreaker } from '@plyware/circuit-breaker';
import { inject, text } from '@plyware/core';
import { redisStore, status } from '@plyware/status';
import ava from 'ava';
import fc from 'fast-check';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { CLIENTS, hasRedis, startRedisCluster } from '../support/redis.js';
import { holds } from '../support/seeded.js';
import { useRedis } from '../support/shared-redis.js';
import { rig } from './rig.js';

const test = needing(ava, 'Redis', hasRedis);
const { clients, command } = useRedis(ava);

const PUBLISH_MS = 60_000;
let fleetCount = 0;

/** Two instances on fake clocks. `publish` takes one to its next turn, and waits until Redis has its report. */
function pair(options, over = clients) {
  const name = `fleet-${++fleetCount}`;
  const [a, b] = ['a', 'b'].map((instance, at) => {
    const store = redisStore(over[at], { name, timeoutMs: 30_000 });
    const member = rig({ store, instance, publishMs: PUBLISH_MS, ...options });
    async function publish() {
      await eventually(() => member.clock.pending > 0);
      member.clock.advance(PUBLISH_MS);
      await eventually(() => member.clock.pending > 0);
    }
    return { ...member, publish };
  });
  return { a, b, key: (part) => `plyware:status:v1:{${name}}:${part}` };
}

test('the JSON of any instance has its own figures, the totals and each instance', async (t) => {
  const { a, b } = pair();
  await a.play({ route: '/orders', ms: 10 });
  await b.play({ route: '/orders', ms: 20, status: 500 });
  await b.play({ route: '/stock', ms: 30 });
  await b.publish();

  const page = await (
    await inject(
      a.stats(() => text('')),
      { url: '/.status' },
    )
  ).json();
  t.like(page, { totalCount: 1, fleet: { complete: true, totalCount: 3, totalResponseTimeSec: 0.06 } });
  t.deepEqual(page.fleet.routes['/orders'].statusCodeCount, { 200: 1, 500: 1 });
  t.like(page.fleet.instances, [
    { name: 'a', self: true, totalCount: 1 },
    { name: 'b', self: false, late: false, totalCount: 2 },
  ]);
});

test('the percentiles of a fleet are those of one process that served everything', async (t) => {
  const request = fc.record({
    ms: fc.nat(40_000).map((n) => n / 8),
    route: fc.constantFrom('/x', '__proto__', undefined),
  });
  const property = fc.asyncProperty(fc.array(request), fc.array(request), async (here, there) => {
    const { a, b } = pair();
    const whole = rig();
    for (const one of here) await a.play(one);
    for (const one of there) await b.play(one);
    for (const one of [...here, ...there]) await whole.play(one);
    await b.publish();
    const { complete, recent, breakers, instances, ...merged } = await a.stats.fleet();
    const { pid, time, timeUnix, upTime, upTimeSec, ...expected } = whole.stats.snapshot();
    t.deepEqual(merged, expected);
  });
  await holds(t, property, 30);
});

ava('recent figures leave out what came before the last look', async (t) => {
  const { stats, clock, play } = rig();
  await play({ ms: 900 });
  await stats.fleet();
  for (const status of [200, 200, 404, 503]) await play({ ms: 10, status });
  clock.advance(1_960);
  const { recent } = await stats.fleet();
  t.deepEqual(recent, { requestsPerSec: 2, errorRate: 0.25, p50Ms: 10, p90Ms: 10, p99Ms: 10 });
  t.deepEqual((await stats.fleet()).recent, recent, 'a second reader sees the same');
});

test('a late instance stays in the totals, but not in the recent rate', async (t) => {
  const { a, b, key } = pair();
  await b.play({ ms: 1 });
  await b.publish();
  t.true((await a.stats.fleet()).recent.requestsPerSec > 0);
  const [id] = await command('hkeys', key('reports'));
  await command('zincrby', key('published'), -4 * PUBLISH_MS, id);
  t.like(await a.stats.fleet(), {
    totalCount: 1,
    recent: { requestsPerSec: 0 },
    instances: [{ late: false }, { late: true }],
  });
});

test('breakers are summed, and nothing else that is included reaches Redis', async (t) => {
  const breaker = circuitBreaker({ key: ({ path }) => path });
  const { a, b, key } = pair({ include: () => ({ pay: breaker.snapshot(), secret: 'hunter2' }) });
  breaker.open('/eu');
  await inject(
    breaker(() => text('')),
    { url: '/eu' },
  );
  await b.publish();
  breaker.reset();
  t.like((await a.stats.fleet()).breakers.pay, { state: 'open', refusedCount: 2, openKeys: ['/eu'] });
  t.notRegex((await command('hvals', key('reports'))).join(), /hunter2/);
});

test('stop() takes an instance off the list at once', async (t) => {
  const { a, b } = pair();
  b.clock.advance(0);
  await b.stats.stop();
  t.is((await a.stats.fleet()).instances.length, 1);
  t.is(b.clock.pending, 0);
});

test('a damaged report never breaks the page', async (t) => {
  const { a, b, key } = pair();
  await b.play({ route: '/x', ms: 1 });
  await b.publish();
  const [id, report] = Object.entries(await clients[1].hgetall(key('reports')))[0];
  const tokens = report.split(/([\d.]+|\[\]|"[^"]*")/);
  const junk = fc.constantFrom('null', '-1', '1e999', '9999', '0.5', '"x"', '[]', '{}', '[[null]]', '');
  const property = fc.asyncProperty(fc.nat(tokens.length - 1), junk, async (at, token) => {
    await clients[1].hset(key('reports'), id, tokens.with(at, token).join(''));
    const { totalCount, p99Ms, recent } = await a.stats.fleet();
    return [totalCount, p99Ms, ...Object.values(recent)].every(Number.isFinite);
  });
  await holds(t, property);
});

test('it works on Redis Cluster', async (t) => {
  const cluster = await startRedisCluster();
  t.teardown(() => cluster.stop());
  const { a, b } = pair({}, await Promise.all(CLIENTS.map((kind) => cluster.connect(kind))));
  await b.play({});
  await b.publish();
  t.like(await a.stats.fleet(), { complete: true, totalCount: 1 });
});

ava('options that need a store, and a store that is none, are refused', (t) => {
  t.throws(() => status({ publishMs: 500 }), { message: /Without "store"/ });
  t.throws(() => status({ store: {} }), { message: /"store" .* redisStore\(client\)/ });
});
