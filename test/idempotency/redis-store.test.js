import { bytes, json, problem, text } from '@plyware/core';
import { redisStore } from '@plyware/idempotency';
import ava from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { startService } from '../support/process.js';
import { CLIENTS, hasRedis, startRedis } from '../support/redis.js';
import { call } from '../support/server.js';
import { counted, post, summary } from './client.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const UNAVAILABLE = '503 idempotency_store_unavailable';
const IN_FLIGHT = '409 idempotency_key_in_flight';

async function open(t, { kind = 'redis', answer, ...options } = {}) {
  const redis = await startRedis();
  t.teardown(redis.stop);
  const [client, clock, outages] = [await redis.connect(kind), fakeClock(), []];
  const store = redisStore(client, { clock, onOutage: (error) => outages.push(error) });
  const service = counted({ store, ...options }, answer);
  const onlyKey = async () => (await redis.command('keys', '*'))[0];
  const isConnected = () => client.isReady ?? client.status === 'ready';
  return {
    redis,
    clock,
    outages,
    service,
    onlyKey,
    isConnected,
    send: (...args) => post(service.handler, ...args),
  };
}

for (const kind of CLIENTS) {
  test(`${kind}: a retry gets the same bytes and headers, and another payload gets 422`, async (t) => {
    const body = Uint8Array.from({ length: 256 }, (_, byte) => byte);
    const answer = () => bytes(body, { status: 201, headers: { location: '/a' } });
    const { redis, service, onlyKey, send } = await open(t, { kind, answer, ttlMs: 3_600_000 });
    await send('k');
    const retry = await send('k');
    t.deepEqual([await summary(retry), retry.headers.get('location')], ['201 replayed', '/a']);
    t.deepEqual(new Uint8Array(await retry.bytes()), body);
    t.is(await summary(send('k', { body: 'another' })), '422 idempotency_key_reused');
    t.is(service.runs, 1);
    const ttlMs = await redis.command('pttl', await onlyKey());
    t.true(ttlMs > 60_000 && ttlMs <= 3_600_000);
  });

  test(`${kind}: while Redis is paused nothing runs, and a claim that lands late is undone`, async (t) => {
    const { redis, clock, outages, service, send } = await open(t, { kind });
    await send('earlier');
    redis.pause();
    const first = send('k');
    await eventually(() => clock.pending);
    clock.advance(250);
    t.deepEqual(
      [await summary(first), await summary(send('k')), (await first).reports],
      [UNAVAILABLE, UNAVAILABLE, []],
    );
    t.is(await summary(send(undefined)), '201');

    redis.resume();
    await eventually(async () => (await summary(send('k'))) === '201');
    t.deepEqual([service.runs, outages.length], [3, 1]);
  });

  test(`${kind}: work that ends while Redis is down is answered, and saved when it is back`, async (t) => {
    const work = deferred();
    const { redis, clock, service, onlyKey, isConnected, send } = await open(t, {
      kind,
      answer: () => work.promise,
    });
    const first = send('k');
    await eventually(() => service.runs);
    await redis.kill();
    await eventually(() => !isConnected());
    work.resolve(json({ paid: true }, { status: 201 }));
    t.is(await summary(first), '201');

    await redis.restart();
    await eventually(isConnected);
    clock.advance(250);
    await eventually(onlyKey);
    t.deepEqual([await summary(send('k')), service.runs], ['201 replayed', 1]);
  });
}

test('a failure frees the key, a body that is too long gives 410, and no timer is left', async (t) => {
  const answer = (run) => (run === 1 ? problem(400) : text('too long'));
  const { clock, send } = await open(t, { answer, maxResponseBytes: 3 });
  t.deepEqual(
    [(await send('k')).status, (await send('k')).status, (await send('k')).status],
    [400, 200, 410],
  );
  t.is(clock.pending, 0);
});

test('the lease of a slow handler is renewed', async (t) => {
  const work = deferred();
  const { redis, clock, service, onlyKey, send } = await open(t, { answer: () => work.promise });
  const first = send('k');
  await eventually(() => service.runs);
  const key = await onlyKey();
  for (let round = 0; round < 3; round++) {
    await redis.command('persist', key);
    // Its answer comes after that of the last renewal, so the next one is planned by then.
    t.is(await summary(send('k')), IN_FLIGHT);
    clock.advance(20_000);
    await eventually(async () => (await redis.command('pttl', key)) > 0);
  }
  work.resolve(text('done'));
  t.deepEqual([await summary(first), await summary(send('k')), service.runs], ['200', '200 replayed', 1]);
});

test('a request that lost its key changes nothing, and a second run of its work is reported', async (t) => {
  for (const [late, reported] of [
    [text('late'), 1],
    [problem(400), 0],
  ]) {
    const work = deferred();
    const { redis, service, send } = await open(t, {
      answer: (run) => (run === 1 ? work.promise : text('second')),
    });
    const first = send('k');
    await eventually(() => service.runs);
    await redis.command('flushall');
    await send('k');
    work.resolve(late);
    t.is((await first).reports.filter(({ message }) => /done twice/.test(message)).length, reported);
    t.is(await (await send('k')).text(), 'second');
  }
});

test('a response that can never be saved is given up, and reported', async (t) => {
  const work = deferred();
  const { redis, clock, service, isConnected, send } = await open(t, { answer: () => work.promise });
  const first = send('k');
  await eventually(() => service.runs);
  await redis.kill();
  await eventually(() => !isConnected());
  work.resolve(text('done'));
  const { reports } = await first;
  clock.advance(600_000);
  await eventually(() => reports.length);
  t.regex(reports[0].message, /could not be saved/);
  t.is(clock.pending, 0);
});

async function openTwo(t, leaseMs) {
  const redis = await startRedis();
  t.teardown(redis.stop);
  const program = new URL('programs/redis-payments.js', import.meta.url);
  const start = (kind) => startService(t, program, { args: [kind, redis.port, leaseMs].map(String) });
  return [redis, ...(await Promise.all(CLIENTS.map(start)))];
}

const pay = ({ url }, key, headers) =>
  call(url, { method: 'POST', headers: { 'idempotency-key': key, ...headers } });
const payWhenFree = (service, key) =>
  eventually(() => pay(service, key).then((answer) => answer.status !== 409 && answer));

test('twenty keys, each sent six times at once to two processes, make twenty payments', async (t) => {
  const [redis, a, b] = await openTwo(t, 60_000);
  for (let key = 0; key < 20; key++) {
    const answers = await Promise.all([a, b, a, b, a, b].map((service) => payWhenFree(service, key)));
    t.deepEqual(
      answers.map((answer) => answer.json()),
      Array(6).fill({ payment: key + 1 }),
    );
  }
  t.is(await redis.command('get', 'payments'), '20');
});

test('the key of a process that was killed is free when its lease ends, and the work is done again', async (t) => {
  const [, a, b] = await openTwo(t, 300);
  const lost = t.throwsAsync(pay(a, 'k', { hold: 'yes' }));
  await a.printed(/holding/);
  await a.stop('SIGKILL');
  await lost;
  t.deepEqual((await payWhenFree(b, 'k')).json(), { payment: 2 });
});
