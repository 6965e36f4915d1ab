import { mkdtemp, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { inject, text } from '@plyware/core';
import { maintenance, redisStore } from '@plyware/maintenance';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { CLIENTS, hasRedis, startRedis } from '../support/redis.js';
import { call, start } from '../support/server.js';

const withRedis = needing(test, 'Redis', hasRedis);

function guarded(options, clock = fakeClock()) {
  const reports = [];
  const handler = maintenance({ clock, ...options })(() => text('ok'));
  const status = async (url) =>
    (await inject(handler, { url, report: (error) => reports.push(error) })).status;
  function statusLater() {
    clock.advance(1000);
    return status();
  }
  return { clock, handler, reports, status, statusLater };
}

async function switchFile(t) {
  const folder = await mkdtemp(join(tmpdir(), 'plyware-maintenance-'));
  t.teardown(() => rm(folder, { recursive: true }));
  return join(folder, 'down');
}

test('while the switch is on, a client gets a 503 problem that is not to be cached', async (t) => {
  let isOn = true;
  const { url, reports } = await start(t, guarded({ isOn: () => isOn }).handler);
  const refused = await call(url);
  t.like(refused.headers, { 'retry-after': '60', 'cache-control': 'no-store' });
  t.like(refused.json(), {
    status: 503,
    code: 'maintenance',
    detail: 'The service is down for maintenance.',
  });
  isOn = false;
  t.is((await call(url)).text, 'ok');
  t.deepEqual(reports, []);
});

test('the message and the wait can be set, and the function can be async and look at the request', async (t) => {
  const { handler } = guarded({
    isOn: async ({ method }) => method !== 'GET',
    message: 'Read-only.',
    retryAfterMs: 1500,
  });
  t.is((await inject(handler)).status, 200);
  const refused = await inject(handler, { method: 'POST' });
  t.deepEqual([(await refused.json()).detail, refused.headers.get('retry-after')], ['Read-only.', '2']);
});

test('skipped requests are served even so', async (t) => {
  const { status } = guarded({ isOn: () => true, skip: ({ path }) => path === '/admin' });
  t.deepEqual([await status('/admin'), await status('/')], [200, 503]);
});

test('a file is the switch from the first request on, by path or by URL', async (t) => {
  const path = await switchFile(t);
  for (const file of [path, pathToFileURL(path)]) {
    await writeFile(path, '');
    const { status, statusLater } = guarded({ file });
    t.is(await status(), 503);
    await rm(path);
    t.is(await statusLater(), 200);
    await writeFile(path, '');
    t.is(await statusLater(), 503);
  }
});

test('a file that cannot be looked at leaves the switch as it was, and is reported once', async (t) => {
  const file = await switchFile(t);
  await writeFile(file, '');
  const { reports, status, statusLater } = guarded({ file });
  await status();
  await rm(file);
  await symlink(file, file);
  t.deepEqual([await statusLater(), await statusLater()], [503, 503]);
  t.deepEqual(
    reports.map(({ cause }) => cause.code),
    ['ELOOP'],
  );
  await rm(file);
  t.is(await statusLater(), 200);
});

test('under steady traffic the store is read in the background, and a crowd shares one read', async (t) => {
  const reads = [];
  const { clock, status } = guarded({ store: { isOn: () => reads[reads.push(deferred()) - 1].promise } });
  const crowd = Promise.all([status(), status(), status()]);
  await eventually(() => reads.length);
  reads[0].resolve(false);
  t.deepEqual(await crowd, [200, 200, 200]);

  clock.advance(499);
  t.deepEqual([await status(), reads.length], [200, 1]);
  clock.advance(1);
  t.deepEqual([await status(), await status(), reads.length], [200, 200, 2]);
  reads[1].resolve(true);
  await turn();
  t.deepEqual([await status(), clock.pending], [503, 0]);
});

test('a store that hangs holds requests up once, for a second, and is asked again after a minute', async (t) => {
  const answers = [deferred(), { promise: true }];
  let reads = 0;
  const { clock, reports, status, statusLater } = guarded({
    store: { isOn: () => answers[reads++].promise },
  });
  const first = status();
  await eventually(() => reads);
  clock.advance(1000);
  t.deepEqual([await first, await statusLater(), reads, reports.length], [200, 200, 1, 1]);
  clock.advance(60_000);
  t.is(await status(), 503);
  answers[0].resolve(false);
  await turn();
  t.is(await status(), 503);
});

test('a callback that returns the wrong thing is named in a report', async (t) => {
  for (const [options, expected, name] of [
    [{ isOn: () => 'false' }, 500, 'isOn'],
    [{ isOn: () => true, skip: async () => false }, 500, 'skip'],
    [{ store: { isOn: () => 'false' } }, 200, 'store.isOn'],
  ]) {
    const { status, reports } = guarded(options);
    t.is(await status(), expected);
    t.true((reports[0].cause ?? reports[0]).message.includes(`"${name}" returned`));
  }
});

test('bad options are refused by name', (t) => {
  t.throws(() => maintenance(), { message: /exactly one of .* has 0/ });
  t.throws(() => maintenance({ file: 'a', isOn: () => true }), { message: /exactly one of .* has 2/ });
  t.throws(() => maintenance({ isOn: true }), { message: /"isOn" is true/ });
  t.throws(() => maintenance({ file: new URL('https://example.com') }), { message: /"file"/ });
  t.throws(() => redisStore({}), { message: /must be a client/ });
});

withRedis(
  'a switch in Redis is seen through every client with its prefix, and can turn itself off',
  async (t) => {
    const redis = await startRedis();
    t.teardown(redis.stop);
    const clients = await Promise.all(CLIENTS.map((kind) => redis.connect(kind)));
    const clock = fakeClock();
    const stores = [
      ...clients.map((client) => redisStore(client, { clock })),
      redisStore(clients[0], { clock, prefix: 'other:' }),
    ];
    const services = stores.map((store) => guarded({ store }));
    const statuses = () => Promise.all(services.map(({ statusLater }) => statusLater()));

    await stores[0].turnOn();
    t.deepEqual(await statuses(), [503, 503, 200]);
    await stores[1].turnOff();
    t.deepEqual(await statuses(), [200, 200, 200]);
    await stores[1].turnOn({ ttlMs: 3_600_000 });
    t.deepEqual(await statuses(), [503, 503, 200]);
    await stores[0].turnOn({ ttlMs: 1 });
    await eventually(async () => (await stores[1].isOn()) === false);
    await t.throwsAsync(stores[0].turnOn({ ttl: 5 }), { message: /Did you mean "ttlMs"/ });
  },
);

for (const kind of CLIENTS) {
  withRedis(`${kind}: while Redis is down the switch stays as it was, with one report`, async (t) => {
    const redis = await startRedis();
    t.teardown(redis.stop);
    const [client, outages] = [await redis.connect(kind), []];
    const store = redisStore(client, { clock: fakeClock(), onOutage: (error) => outages.push(error) });
    const { reports, statusLater } = guarded({ store });
    await store.turnOn();
    t.is(await statusLater(), 503);

    await redis.kill();
    await eventually(() => !(client.isReady ?? client.status === 'ready'));
    t.deepEqual([await statusLater(), await statusLater()], [503, 503]);
    await t.throwsAsync(store.turnOff(), { message: /is not connected/ });
    await redis.restart();
    await eventually(async () => (await statusLater()) === 200);
    t.deepEqual([outages.length, reports], [1, []]);
  });
}
