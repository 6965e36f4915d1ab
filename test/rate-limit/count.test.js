import { once } from 'node:events';
import { empty, inject } from '@plyware/core';
import { toConnect, toFetch } from '@plyware/node';
import { memoryStore, rateLimit, redisStore } from '@plyware/rate-limit';
import test from 'ava';
import express from 'express';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { call } from '../support/server.js';
import { ALGORITHMS } from './client.js';

const DAY_MS = 86_400_000;
let redis;
let client;
let prefixes = 0;
const warnings = [];
process.on('warning', ({ message }) => warnings.push(message));
const warning = (words) => eventually(() => warnings.find((message) => message.includes(words)));
test.before(async () => {
  if (!hasRedis) return;
  redis = await startRedis();
  client = await redis.connect('ioredis');
});
test.after.always(() => redis?.stop());

/** `begin()` starts a request, and once it is let in or refused gives `{ isAdmitted, end(status) }`. */
function login(options) {
  const reports = [];
  const layer = rateLimit({ limit: 3, windowMs: DAY_MS, count: 'failed', ...options });
  async function begin() {
    const [entered, work] = [deferred(), deferred()];
    const handler = layer(() => {
      entered.resolve(true);
      return work.promise;
    });
    const answer = inject(handler, { report: (error) => reports.push(error) });
    const end = (status) => {
      work.resolve(empty({ status }));
      return answer;
    };
    return { isAdmitted: await Promise.race([entered.promise, answer.then(() => false)]), end };
  }
  async function send(...statuses) {
    const seen = [];
    for (const status of statuses) seen.push((await (await begin()).end(status)).status);
    return seen;
  }
  return { begin, send, reports };
}

const STORES = {
  memory: [test, () => memoryStore()],
  Redis: [
    needing(test, 'Redis', hasRedis),
    () => redisStore(client, { prefix: `${++prefixes}:`, timeoutMs: 30_000 }),
  ],
};

for (const algorithm of ALGORITHMS) {
  for (const [where, [test, makeStore]] of Object.entries(STORES)) {
    test(`${algorithm} in ${where}: only failures, or only successes, use up the quota`, async (t) => {
      const failed = login({ algorithm, store: makeStore() });
      const statuses = [200, 302, 200, 200, 401, 200, 500, 200, 401];
      t.deepEqual(await failed.send(...statuses, 200), [...statuses, 429]);
      const successful = login({ algorithm, count: 'successful', limit: 1, store: makeStore() });
      t.deepEqual(await successful.send(400, 500, 201, 400), [400, 500, 201, 429]);
    });

    test(`${algorithm} in ${where}: a burst gets no more tries than the limit, and each success frees one`, async (t) => {
      const { begin, send } = login({ algorithm, store: makeStore() });
      const burst = await Promise.all(Array.from({ length: 30 }, begin));
      const admitted = burst.filter(({ isAdmitted }) => isAdmitted);
      t.is(admitted.length, 3);
      await Promise.all(admitted.map(({ end }, index) => end(index === 1 ? 401 : 200)));
      t.deepEqual(await send(401, 401, 401), [401, 401, 429]);
    });
  }

  test(`${algorithm}: a success that outlasts its window frees nothing in the next`, async (t) => {
    const clock = fakeClock();
    const { begin, send } = login({ algorithm, store: memoryStore({ clock }) });
    const slow = await begin();
    clock.advance(DAY_MS);
    await send(401, 401, 401);
    await slow.end(200);
    t.deepEqual(await send(401), [429]);
  });

  needing(
    test,
    'Redis',
    hasRedis,
  )(`${algorithm} in Redis: a refund frees nothing in a later window`, async (t) => {
    const store = redisStore(client, { prefix: `late-${algorithm}:`, timeoutMs: 30_000 });
    const quota = { id: 'q', algorithm, limit: 1, windowMs: DAY_MS, isRefundable: true };
    const slow = await store.take('ann', quota);
    const [key] = await client.keys(`late-${algorithm}:*`);
    const [time, amount] = (await client.get(key)).split(' ');
    const aWindowOn = `${Number(time) + DAY_MS} ${amount}`;
    await client.set(key, aWindowOn);
    await slow.refund();
    t.is(await client.get(key), aWindowOn);
  });
}

test('a function decides what counts; if it throws, the request counts and keeps its response', async (t) => {
  const { send } = login({ limit: 1, count: ({ status }) => status === 303 });
  t.deepEqual(await send(400, 200, 303, 200), [400, 200, 303, 429]);
  const broken = login({ limit: 1, count: () => JSON.parse('') });
  t.deepEqual([await broken.send(201, 201), broken.reports.length], [[201, 429], 1]);
});

test('the headers show the quota after the refund', async (t) => {
  const { begin } = login();
  t.regex((await (await begin()).end(200)).headers.get('ratelimit'), /;r=3;/);
  t.regex((await (await begin()).end(401)).headers.get('ratelimit'), /;r=2;/);
});

test('layers that count different requests do not share a count', async (t) => {
  const store = memoryStore();
  await login({ store, limit: 1, count: 'all' }).send(200);
  t.deepEqual(await login({ store, limit: 1 }).send(200), [200]);
});

test('while Redis is away, the fallback refunds what it has counted', async (t) => {
  const down = () => Promise.reject(new Error('down'));
  const store = redisStore({ on() {}, evalSha: down, eval: down }, { onOutage() {} });
  t.deepEqual(await login({ store, limit: 1 }).send(200, 200, 401, 200), [200, 200, 401, 429]);
});

test("in Express, the route's own status decides", async (t) => {
  const app = express().use(toConnect(rateLimit({ limit: 1, count: 'failed' })));
  const server = app
    .get('/:status', (req, res) => res.sendStatus(Number(req.params.status)))
    .listen(0, '127.0.0.1');
  t.teardown(() => server.close());
  await once(server, 'listening');
  const seen = [];
  for (const status of [200, 200, 401, 200])
    seen.push((await call(`http://127.0.0.1:${server.address().port}/${status}`)).status);
  t.deepEqual(seen, [200, 200, 401, 429]);
});

test('a store that hangs gives 503 and a warning, and a refund that hangs keeps the response', async (t) => {
  const never = () => new Promise(() => {});
  const hung = login({ store: { take: never }, storeTimeoutMs: 1 });
  t.like(await (await (await hung.begin()).end(200)).json(), { status: 503, code: 'rate_limit_unavailable' });
  t.regex(await warning('did not answer'), /the store did not answer within 1 ms/);

  const take = () => ({ isAllowed: true, remaining: 0, resetMs: 1, refund: never });
  const slow = login({ store: { take }, storeTimeoutMs: 1 });
  t.deepEqual([await slow.send(201), slow.reports.length], [[201], 1]);
});

test('a request with no address, and a store with no refund, each get a warning that names the fix', async (t) => {
  await toFetch(rateLimit({ limit: 1 })(() => empty()))(new Request('http://localhost/'));
  await login({ store: { take: () => ({ isAllowed: true, remaining: 0, resetMs: 1 }) } }).send(200);
  t.regex(await warning('no client address'), /toFetch\(handler, \{ ip \}\)/);
  t.regex(await warning('"count"'), /refund\(\)/);
});
