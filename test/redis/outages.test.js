import { setImmediate as turn } from 'node:timers/promises';
import { inspect } from 'node:util';
import { createLink, defineScript } from '@plyware/redis';
import ava from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { CLIENTS, hasRedis, startRedis } from '../support/redis.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const INFO = { name: 'demo', version: 1, duringOutage: 'Nothing is counted.' };
const COUNT = defineScript(`return redis.call('INCR', KEYS[1])`);

function watch(client, options) {
  const [clock, events] = [fakeClock(), []];
  const observers = {
    onOutage: (error) => events.push(error.message),
    onRecovery: () => events.push('recovered'),
  };
  const link = createLink(INFO, client, { clock, ...observers, ...options });
  const count = (runOptions) => link.run(COUNT, [link.key('n')], [], runOptions);
  return { clock, events, link, count, countWhenBack: () => eventually(() => count().catch(() => false)) };
}

async function open(t, kind, options) {
  const redis = await startRedis();
  t.teardown(redis.stop);
  const client = await redis.connect(kind);
  return { redis, client, ...watch(client, options) };
}

for (const kind of CLIENTS) {
  test(`${kind}: while Redis is paused, one call waits out the deadline and the rest are not sent`, async (t) => {
    const { redis, clock, events, count, countWhenBack } = await open(t, kind);
    await count();
    redis.pause();
    const late = deferred();
    const first = count({ onLateReply: late.resolve });
    clock.advance(250);
    await t.throwsAsync(first);
    const rest = await Promise.allSettled(Array.from({ length: 500 }, () => count()));
    t.true(rest.every(({ status }) => status === 'rejected'));

    redis.resume();
    t.is(await late.promise, 2);
    t.is(await countWhenBack(), 3);
    clock.advance(1000);
    await count();
    t.deepEqual(events, [
      '@plyware/demo redisStore(): Redis did not answer within 250 ms. Nothing is counted.',
      'recovered',
    ]);
    t.is(clock.pending, 0);
  });

  test(`${kind}: while Redis is down calls are not queued, and after a restart they work`, async (t) => {
    const { redis, client, events, count, countWhenBack } = await open(t, kind);
    await count();
    await redis.kill();
    await eventually(() => !(client.isReady ?? client.status === 'ready'));
    for (let call = 0; call < 20; call++) await t.throwsAsync(count(), { message: /is not connected/ });
    await redis.restart();
    t.is(await countWhenBack(), 1);
    t.is(events.length, 1);
  });

  test(`${kind}: a stalled event loop is not taken for an outage`, async (t) => {
    const { events, count } = await open(t, kind, { clock: undefined, timeoutMs: 1000 });
    const pending = count();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
    t.is(await pending, 1);
    t.deepEqual(events, []);
  });

  test(`${kind}: a refusal fails only its own call, is reported once, and shows no arguments`, async (t) => {
    const { redis, link, events, count } = await open(t, kind);
    await redis.command('lpush', link.key('list'), 'x');
    for (const expected of [1, 2, 3]) {
      const error = await t.throwsAsync(link.run(COUNT, [link.key('list')], ['hunter2']), {
        message: /WRONGTYPE/,
      });
      t.false(inspect(error, { depth: 9 }).includes('hunter2'));
      t.is(await count(), expected);
    }
    t.is(events.length, 1);
  });
}

test('a second outage is reported too, however few calls came between', async (t) => {
  const { redis, clock, events, count } = await open(t, 'redis');
  for (let round = 0; round < 2; round++) {
    await redis.command('config', 'set', 'maxmemory', 1);
    await t.throwsAsync(count(), { message: /OOM/ });
    await redis.command('config', 'set', 'maxmemory', 0);
    await count();
    clock.advance(1000);
  }
  t.deepEqual(
    events.map((event) => event === 'recovered'),
    [false, true, false],
  );
});

ava('a command that the client never settles does not block for good, and probes grow rare', async (t) => {
  const probes = [];
  const client = {
    on() {},
    evalSha: () => (probes.length === 0 ? new Promise(() => {}) : Promise.resolve(7)),
    eval: () => probes[probes.push(deferred()) - 1].promise,
  };
  const { clock, count } = watch(client);
  const lost = count();
  clock.advance(250);
  await t.throwsAsync(lost);
  for (let second = 0; second < 120; second++) {
    clock.advance(1000);
    await t.throwsAsync(count());
  }
  t.is(probes.length, 6);
  probes.at(-1).resolve(1);
  await turn();
  t.is(await count(), 7);
});
