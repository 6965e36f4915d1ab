import { readFileSync } from 'node:fs';
import * as idempotency from '@plyware/idempotency';
import * as maintenance from '@plyware/maintenance';
import * as rateLimit from '@plyware/rate-limit';
import ava from 'ava';
import { counted, post, summary } from '../idempotency/client.js';
import { limited } from '../rate-limit/client.js';
import { needing } from '../support/needs.js';
import { hasRedis, startRedis } from '../support/redis.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const VERSION_1 = readFileSync(new URL('redis-stores-v1.txt', import.meta.url), 'utf8');

async function open(t, { redisStore }) {
  const redis = await startRedis();
  t.teardown(redis.stop);
  const client = await redis.connect();
  for (const [, key, value] of VERSION_1.matchAll(/^([^#\s]+) (.*)$/gm)) {
    await client.set(key, value.replace('NOW', Date.now()));
  }
  return { client, store: redisStore(client, { timeoutMs: 30_000 }) };
}

const pay = (store, key) =>
  post(counted({ store }).handler, key, { url: '/payments?notify=1', body: '{"amount":5}' });

test('rate limit keys of version 1 go on counting', async (t) => {
  const { store } = await open(t, rateLimit);
  const left = (options, ip) =>
    limited({ limit: 10, windowMs: 86_400_000, store, ...options }).admitted(10, { ip });
  t.is(await left({}, '192.0.2.1'), 3);
  t.is(await left({ algorithm: 'fixed-window' }, '2001:db8:0:ab12::1'), 4);
  t.is(await left({ algorithm: 'sliding-window', key: () => 'ann' }), 5);
});

test('a maintenance key of version 1 is a switch that is on', async (t) => {
  const { store } = await open(t, maintenance);
  t.true(await store.isOn());
});

test('idempotency keys of version 1 are replayed, or in flight', async (t) => {
  const { store } = await open(t, idempotency);
  const paid = await pay(store, 'paid');
  t.is(await summary(paid), '201 replayed');
  t.deepEqual([await paid.json(), paid.headers.get('location')], [{ id: 7 }, '/payments/7']);
  t.is(await summary(pay(store, 'busy')), '409 idempotency_key_in_flight');
});

test('an idempotency key that cannot be read is an error, never a free key', async (t) => {
  const { client, store } = await open(t, idempotency);
  for (const value of ['', 'null', '{"status":201', '{"status":201}']) {
    for (const key of await client.keys('*:idempotency:*')) await client.set(key, value);
    const { status, reports } = await pay(store, 'paid');
    t.is(status, 500);
    t.regex(reports[0].message, /did not write/);
  }
});
