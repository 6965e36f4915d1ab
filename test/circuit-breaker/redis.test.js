import { setImmediate as tick } from 'node:timers/promises';
import { circuitBreaker, redisStore } from '@plyware/circuit-breaker';
import { empty, inject } from '@plyware/core';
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

const byPath = ({ path }) => path;
let fleetCount = 0;

/** Breakers with one name, each on a fake clock, so that the test says when they poll. */
function fleet(options, over = clients) {
  const name = `fleet-${++fleetCount}`;
  const members = [];
  let running = 0;

  function join() {
    const store = redisStore(over[members.length % over.length], { name, timeoutMs: 30_000 });
    const line = { calls: 0, isCut: false };
    const watched =
      (method) =>
      async (...args) => {
        if (line.isCut) return undefined;
        line.calls++;
        running++;
        return store[method](...args).finally(() => running--);
      };
    const shared = { sync: watched('sync'), claim: watched('claim') };
    const member = { line, ...rig({ failureThreshold: 1, recoveryMs: 600_000, ...options, store: shared }) };
    members.push(member);
    return member;
  }

  async function quiet() {
    do await tick();
    while (running > 0);
  }

  /** Lets each member poll once. */
  async function poll() {
    await quiet();
    for (const { clock } of members) clock.advance(250);
    await quiet();
  }
  return { a: join(), b: join(), join, quiet, poll, key: `plyware:circuit-breaker:v1:{${name}}` };
}

/** A fleet whose circuit is half-open, on Redis's clock too. */
async function recovering(options) {
  const made = fleet({ recoveryMs: 1, trialTimeoutMs: 600_000, ...options });
  await made.quiet();
  await made.a.send([500]);
  await made.poll();
  const { until } = JSON.parse(await command('hget', made.key, '"default"'));
  await eventually(() => Date.now() > until);
  return made;
}

const statesOf = ({ breaker }) =>
  Object.fromEntries(breaker.snapshot().circuits.map(({ key, state, held }) => [key, held ? 'held' : state]));

/** Like `send`, for one request that may wait for Redis before it reaches the handler. */
const attempt = async (member, status, url) => (await member.send([status], url))[0];

test('a circuit that one process opens is open for the others at their next poll, 250 ms on', async (t) => {
  const { a, b, poll } = fleet();
  await a.send([500]);
  await poll();
  const refused = await b.begin().answer;
  t.is(refused.status, 503);
  t.true(Number(refused.headers.get('retry-after')) > 500);
  t.deepEqual(b.changes, [{ key: 'default', from: 'closed', to: 'open' }]);
  t.deepEqual(a.changes, b.changes);
});

test('a closed circuit asks Redis nothing, and stays synchronous', async (t) => {
  const { a, quiet } = fleet({ failureThreshold: 5 });
  await quiet();
  const { calls } = a.line;
  await a.send([200, 500, 500, 200]);
  const handler = a.breaker(() => empty());
  await inject((request) => {
    t.is(handler(request).status, 204);
    return empty();
  });
  await quiet();
  t.is(a.line.calls, calls);
});

test('a process that starts later finds the circuit open', async (t) => {
  const { a, join, quiet } = fleet();
  await a.send([500]);
  await quiet();
  const late = join();
  await quiet();
  t.is(late.state(), 'open');
});

test('a trial in one process keeps the others out, and they ask only once for each poll', async (t) => {
  const { a, b, poll } = await recovering();
  const trial = a.begin();
  await eventually(() => trial.isAdmitted);
  const { calls } = b.line;
  t.deepEqual(await b.send([200, 200, 200]), [503, 503, 503]);
  t.is(b.line.calls, calls + 1);
  await trial.end(200);
  await poll();
  t.deepEqual([a.state(), b.state()], ['closed', 'closed']);
});

test('successes in different processes add up', async (t) => {
  const { a, b, poll } = await recovering({ successThreshold: 2 });
  t.is(await attempt(a, 200), 200);
  await poll();
  t.is(b.state(), 'half-open');
  t.is(await attempt(b, 200), 200);
  await poll();
  t.deepEqual([a.state(), b.state()], ['closed', 'closed']);
});

test('a failed trial opens the circuit again, and an older trial that succeeds does not close it', async (t) => {
  const { a, b, poll, quiet } = await recovering({ trials: 2 });
  const slow = b.begin();
  await eventually(() => slow.isAdmitted);
  t.is(await attempt(a, 500), 500);
  await quiet();
  await slow.end(200);
  await poll();
  t.deepEqual([a.state(), b.state()], ['half-open', 'half-open']);
});

test('a trial whose client leaves frees the slot for other processes', async (t) => {
  const { a, b, quiet } = await recovering();
  const trial = a.begin();
  await eventually(() => trial.isAdmitted);
  trial.leave();
  await quiet();
  t.is(await attempt(b, 200), 200);
});

test('a circuit that is held while its trial waits for Redis refuses the trial', async (t) => {
  const { a } = await recovering();
  const trial = a.begin();
  a.breaker.open();
  t.is((await trial.answer).status, 503);
  t.false(trial.isAdmitted);
});

test('open() and reset() act on the fleet, by key and for all keys', async (t) => {
  const { a, b, poll } = fleet({ key: byPath });
  const statuses = async () => {
    await poll();
    return [await attempt(b, 200, '/x'), await attempt(b, 200, `/new-${b.clock.now()}`)];
  };
  a.breaker.open('/x');
  t.deepEqual(await statuses(), [503, 200]);
  a.breaker.open();
  t.deepEqual(await statuses(), [503, 503]);
  a.breaker.reset('/x');
  t.deepEqual(await statuses(), [200, 503]);
  a.breaker.reset();
  t.deepEqual(await statuses(), [200, 200]);
});

test('any string is a key', async (t) => {
  const keys = ['', 'rest', 'epoch', '"', '\0', '\ud800', '\ud801', 'é💡', '{x}'];
  const { a, b, poll } = fleet({ key: byPath });
  for (const key of keys) a.breaker.open(key);
  await poll();
  t.deepEqual(statesOf(b), Object.fromEntries(keys.map((key) => [key, 'held'])));
});

test('when Redis loses its data, the processes put it back', async (t) => {
  const { a, b, join, poll, key } = fleet({ key: byPath });
  await a.send([500], '/down');
  a.breaker.open('/held');
  await poll();
  await command('del', key);
  await poll();
  const late = join();
  await poll();
  for (const member of [a, b, late]) t.deepEqual(statesOf(member), { '/down': 'open', '/held': 'held' });
  t.is(b.changes.length, 2);
});

test('a flood of keys is cut to maxKeys in Redis, which expires, and held circuits stay', async (t) => {
  const { a, b, poll, key } = fleet({ key: byPath, maxKeys: 3 });
  a.breaker.open('/held');
  for (let at = 0; at < 20; at++) await a.send([500], `/${at}`);
  await poll();
  t.is(await command('hlen', key), 2 + 3 + 1);
  t.true((await command('pttl', key)) > 3_600_000);
  t.is(statesOf(b)['/held'], 'held');
});

test('whatever happens and whoever is cut off, the processes agree in the end', async (t) => {
  const paths = ['/x', '/y', '/z'];
  const actions = {
    fail: (member, path) => member.send([500], path),
    open: ({ breaker }, path) => breaker.open(path),
    reset: ({ breaker }, path) => breaker.reset(path),
    openAll: ({ breaker }) => breaker.open(),
    resetAll: ({ breaker }) => breaker.reset(),
    cut: ({ line }) => Object.assign(line, { isCut: !line.isCut }),
    poll: (_member, _path, made) => made.poll(),
    tick: () => tick(),
    lose: (_member, _path, made) => clients[1].del(made.key),
  };
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(actions), 'fail'),
    fc.nat(2),
    fc.constantFrom(...paths),
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30, size: 'max' }), async (steps) => {
    const made = fleet({ key: byPath });
    const members = [made.a, made.b, made.join()];
    for (const [action, at, path] of steps) await actions[action](members[at], path, made);
    for (const { line } of members) line.isCut = false;
    for (const _ of [1, 2]) await made.poll();
    members.push(made.join());
    await made.quiet();
    for (const member of members) for (const path of paths) await member.send([200], path);
    return new Set(members.map((member) => JSON.stringify(statesOf(member)))).size === 1;
  });
  await holds(t, property, 150);
});

test('stop() sends what is waiting, and then the breaker runs alone', async (t) => {
  const { a, b, poll } = fleet();
  a.breaker.open();
  await a.breaker.stop();
  t.is(a.clock.pending, 0);
  a.breaker.reset();
  await poll();
  t.deepEqual([a.state(), b.state()], ['closed', 'open']);
});

test('it works on Redis Cluster', async (t) => {
  const cluster = await startRedisCluster();
  t.teardown(() => cluster.stop());
  const { a, b, poll } = fleet({}, await Promise.all(CLIENTS.map((kind) => cluster.connect(kind))));
  await a.send([500]);
  await poll();
  t.is(b.state(), 'open');
});

test('a client in place of a store, and a bad name, are refused', (t) => {
  t.throws(() => circuitBreaker({ store: {} }), { message: /"store" .* redisStore\(client\)/ });
  t.throws(() => redisStore(clients[0], { name: '' }), { message: /"name" is ""/ });
  t.throws(() => redisStore('redis://localhost'), { message: /must be a client/ });
});
