import { chainHandlers, checkOrder, defineMiddleware, inject } from '@plyware/core';
import { memoryStore, rateLimit, redisStore } from '@plyware/rate-limit';
import test from 'ava';
import fc from 'fast-check';
import { fakeClock } from '../support/async.js';
import { compile } from '../support/compiler.js';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';
import { limited, ok } from './client.js';

async function areOneClient(first, second, options) {
  const { admitted } = limited({ limit: 1, ...options });
  return (await admitted(1, { ip: first })) + (await admitted(1, { ip: second })) === 1;
}

test('a client sees its quota, and then a 429 problem with Retry-After', async (t) => {
  const { url } = await start(t, limited({ limit: 2 }).handler);
  const [first, , third] = [await call(url), await call(url), await call(url)];
  t.like(first.headers, {
    'ratelimit-policy': '"default";q=2;w=60',
    ratelimit: '"default";r=1;t=30',
    'retry-after': undefined,
  });
  t.like(third.headers, {
    'content-type': 'application/problem+json',
    ratelimit: '"default";r=0;t=30',
    'retry-after': '30',
  });
  t.like(third.json(), { status: 429, code: 'rate_limited', policy: 'default' });
});

test('forwarding headers do not make a new client', async (t) => {
  const { url } = await start(t, limited({ limit: 1 }).handler);
  await call(url);
  t.is((await call(url, { headers: { 'x-forwarded-for': '192.0.2.9' } })).status, 429);
});

test('a refused request does not reach the handler, and a failed one is counted', async (t) => {
  let runs = 0;
  const handler = rateLimit({ limit: 1 })(() => Promise.reject(new Error(`run ${++runs}`)));
  const failed = await inject(handler, { report() {} });
  t.deepEqual([failed.status, failed.headers.has('ratelimit')], [500, true]);
  t.deepEqual([(await inject(handler)).status, runs], [429, 1]);
});

test('in memory, a synchronous handler stays synchronous', async (t) => {
  const { handler } = limited({ limit: 1 });
  await inject((request) => {
    const response = handler(request);
    t.is(response.status, 200);
    return response;
  });
});

test('two limits on one store count apart, and both are listed', async (t) => {
  const store = memoryStore({ clock: fakeClock() });
  const handler = chainHandlers(
    rateLimit({ name: 'burst', limit: 5, windowMs: 500, store }),
    rateLimit({ name: 'hour', limit: 1, windowMs: 3_600_000, store }),
  )(ok);
  await inject(handler);
  const refused = await inject(handler);
  t.is(refused.headers.get('ratelimit-policy'), '"burst";q=5, "hour";q=1;w=3600');
  t.is(refused.headers.get('ratelimit'), '"burst";r=3;t=1, "hour";r=0;t=3600');
  t.is((await refused.json()).policy, 'hour');
});

test('on one store, only layers with the same name and settings share a count', async (t) => {
  const store = memoryStore({ clock: fakeClock() });
  const admitted = (options) => limited({ limit: 2, store, ...options }).admitted(5);
  t.deepEqual([await admitted(), await admitted()], [2, 0]);
  for (const other of [{ name: 'login' }, { windowMs: 5000 }, { algorithm: 'fixed-window' }])
    t.is(await admitted(other), 2);
  t.is(await admitted({ limit: 3 }), 3);
});

test('headers: false leaves only Retry-After', async (t) => {
  const { get } = limited({ limit: 1, headers: false });
  t.false((await get()).headers.has('ratelimit'));
  const { headers } = await get();
  t.deepEqual([headers.has('ratelimit-policy'), headers.get('retry-after')], [false, '60']);
});

test('skipped requests are neither counted nor refused', async (t) => {
  const { admitted } = limited({ limit: 1, skip: ({ path }) => path === '/free' });
  t.deepEqual(
    [await admitted(3, { url: '/free' }), await admitted(3), await admitted(3, { url: '/free' })],
    [3, 1, 3],
  );
});

test('one IPv6 customer is one client, however its address is written', async (t) => {
  t.true(await areOneClient('2001:db8:0:ab00::1', '2001:0DB8:0000:ABFF:1:2:3:4'));
  t.true(await areOneClient('fe80::1%eth0', 'fe80::2'));
  t.false(await areOneClient('2001:db8:0:ab00::1', '2001:db8:0:ac00::1'));
  t.true(await areOneClient('2001:db8:0:ab00::1', '2001:db8:0:ab0f::1', { ipv6PrefixBits: 60 }));
  t.false(await areOneClient('2001:db8:0:ab00::1', '2001:db8:0:ab10::1', { ipv6PrefixBits: 60 }));
  t.false(await areOneClient('2001:db8::1', '2001:db8::2', { ipv6PrefixBits: 128 }));
});

test('an IPv4 address inside an IPv6 one is that IPv4 client', async (t) => {
  const teredo = '2001:0:4136:e378:8000:63bf:3fff:fdfe';
  for (const ip of [
    '::ffff:192.0.2.1',
    '::FFFF:c000:201',
    '64:ff9b::192.0.2.1',
    '2002:c000:201:7::1',
    teredo,
  ]) {
    t.true(await areOneClient('192.0.2.1', ip), ip);
    t.false(await areOneClient('192.0.2.2', ip), ip);
  }
});

test('any text as an address or a key is a client, with a short key in the store', async (t) => {
  const store = { take: (key) => ({ isAllowed: key.length <= 70, remaining: 0, resetMs: 1 }) };
  const layers = [limited({ limit: 1, store }), limited({ limit: 1, store, key: ({ ip }) => ip })];
  const passes = async (ip) =>
    (await layers[0].admitted(1, { ip })) + (await layers[1].admitted(1, { ip })) === 2;
  const pieces = fc
    .array(fc.constantFrom(':', '::', '0', 'ffff', '2002', '1.2.3.4', '%', '.'))
    .map((all) => all.join(''));
  await holds(
    t,
    fc.asyncProperty(fc.oneof(fc.ipV6(), pieces, fc.string({ unit: 'binary' })).filter(Boolean), passes),
    600,
  );
  for (const unit of [':', '1:', '1.', '::ffff:', '%:']) t.true(await passes(unit.repeat(200_000)));
});

test('key() names the client, and without a name the address counts, which no name can use up', async (t) => {
  const { admitted } = limited({ limit: 1, key: ({ headers }) => headers.get('x-key') });
  const long = 'k'.repeat(5000);
  for (const name of ['192.0.2.1', 'ip:192.0.2.1', `${long}a`, `${long}b`]) {
    t.is(await admitted(2, { ip: '192.0.2.1', headers: { 'x-key': name } }), 1);
    t.is(await admitted(1, { ip: '192.0.2.2', headers: { 'x-key': name } }), 0);
  }
  t.deepEqual([await admitted(2, { ip: '192.0.2.1' }), await admitted(2, { ip: '192.0.2.2' })], [1, 1]);
  t.is(await admitted(1, { ip: '192.0.2.1', headers: { 'x-key': '' } }), 0);
});

test('a full store forgets the longest silent client, not one that is being refused', async (t) => {
  const { admitted } = limited({ limit: 1, store: memoryStore({ maxKeys: 2, clock: fakeClock() }) });
  const results = [];
  for (const host of [1, 2, 1, 3, 1, 2]) results.push(await admitted(1, { ip: `192.0.2.${host}` }));
  t.deepEqual(results, [1, 1, 0, 1, 0, 1]);
});

test('a callback that returns the wrong thing is a 500 that names it, never an open door', async (t) => {
  for (const [name, callback] of [
    ['key', () => ({})],
    ['key', async () => 'a'],
    ['skip', async () => false],
    ['limit', () => undefined],
  ]) {
    const reports = [];
    const { status } = await limited({ limit: 1, [name]: callback }).get({
      report: (error) => reports.push(error),
    });
    t.is(status, 500);
    t.regex(reports[0].message, new RegExp(`rate-limit: "${name}" returned`));
  }
});

test('bad options are refused by name', (t) => {
  t.throws(() => rateLimit({}), { message: /"limit" is missing/ });
  t.throws(() => rateLimit({ limit: 1, window: 5 }), { message: /Did you mean "windowMs"/ });
  for (const [name, value] of Object.entries({
    limit: 0,
    windowMs: 0.5,
    algorithm: 'leaky',
    name: 'a"b',
    store: {},
  })) {
    t.throws(() => rateLimit({ limit: 1, [name]: value }), {
      message: new RegExp(`rate-limit: option "${name}"`),
    });
  }
  t.throws(() => memoryStore({ maxKeys: 0 }), { message: /"maxKeys"/ });
  t.throws(() => redisStore(), { message: /must be a client/ });
  t.throws(() => redisStore({}, { prefix: '{a}' }), { message: /"prefix".*one cluster node/ });
  t.throws(() => redisStore({}, { fallback: 'open' }), { message: /"fallback"/ });
});

test('outside realIp is an order mistake', (t) => {
  const realIp = defineMiddleware({ name: 'realIp' }, (next) => next);
  t.is(checkOrder(rateLimit({ limit: 1 }), realIp).length, 1);
  t.deepEqual(checkOrder(realIp, rateLimit({ limit: 1 })), []);
});

test('the types ask for what key() needs, and take the clients of both libraries', async (t) => {
  t.is(await compile([new URL('types/needs.ts', import.meta.url)]), '');
});
