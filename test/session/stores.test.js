import { cookieStore, memoryStore, redisStore } from '@plyware/session';
import ava from 'ava';
import fc from 'fast-check';
import { fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { CLIENTS, hasRedis, startRedis } from '../support/redis.js';
import { holds } from '../support/seeded.js';
import { SECRET, visitor } from './visitor.js';

const HOUR = 3_600_000;
let redis;
if (hasRedis) {
  ava.before(async () => {
    redis = await startRedis();
  });
  ava.after.always(() => redis?.stop());
}

const STORES = [
  ['sealed cookie', ava, () => cookieStore({ secrets: SECRET })],
  ['memory', ava, () => memoryStore()],
  ...CLIENTS.map((kind) => [
    kind,
    needing(ava, 'Redis', hasRedis),
    async () => redisStore(await redis.connect(kind), { timeoutMs: 60_000 }),
  ]),
];

for (const [name, declare, makeStore] of STORES) {
  const test = (title, run, options) =>
    declare(`${name}: ${title}`, async (t) => {
      const [store, clock] = [await makeStore(), fakeClock()];
      await run(t, visitor({ store, clock, ...options }), { store, clock });
    });

  test('any key and any JSON value come back in the next request, until deleted', async (t, client) => {
    const keys = fc.oneof(
      fc.constantFrom('__proto__', 'id', 'flash', 'began', ''),
      fc.string({ unit: 'binary' }),
    );
    const roundTrip = fc.asyncProperty(keys, fc.jsonValue({ maxDepth: 2 }), async (key, value) => {
      await client.visit((s) => s.set(key, value));
      const stored = await client.get(key);
      await client.visit((s) => s.delete(key));
      return JSON.stringify(stored) === JSON.stringify(value) && (await client.get(key)) === null;
    });
    await holds(t, roundTrip, 40);
  });

  test('a login keeps the cart under a new id, and the cookie from before it is dead', async (t, client) => {
    const first = await client.visit((s) => s.set('cart', ['tea']) ?? s.id);
    const planted = client.cookie;
    const second = await client.visit((s) => s.regenerate() ?? s.set('user', 'ann') ?? s.id);
    t.not(second.body, first.body);
    t.deepEqual((await client.visit((s) => [s.id, s.get('cart')])).body, [second.body, ['tea']]);
    t.deepEqual([await client.get('user', planted), await client.get('cart', planted)], [null, null]);
  });

  test('a logout removes the cookie and kills its copies', async (t, client) => {
    await client.login();
    const copy = client.cookie;
    await client.visit((s) => s.destroy());
    t.deepEqual([client.cookie, await client.get('user', copy)], [undefined, null]);
  });

  test('a flash message can follow a logout, and is shown once', async (t, client) => {
    await client.login();
    await client.visit((s) => s.destroy() ?? s.flash('Goodbye.'));
    t.is(await client.get('user'), null);
    t.deepEqual((await client.visit((s) => s.takeFlash())).body, [{ kind: 'info', message: 'Goodbye.' }]);
    t.deepEqual((await client.visit((s) => s.takeFlash())).body, []);
  });

  test('a slower request that writes, reads or regenerates does not undo a logout', async (t, client, {
    clock,
  }) => {
    for (const work of [(s) => s.set('page', 2), (s) => s.get('user'), (s) => s.regenerate()]) {
      await client.login();
      const copy = client.cookie;
      clock.advance(48 * HOUR);
      const finish = await client.startSlow(work);
      await client.visit((s) => s.destroy());
      t.is((await finish()).status, 200);
      t.deepEqual([await client.get('user'), await client.get('user', copy)], [null, null]);
    }
  });

  test('a slower request does not undo a login, and a double click logs in', async (t, client) => {
    await client.visit((s) => s.set('cart', []));
    const finishWrite = await client.startSlow((s) => s.set('page', 2));
    const finishLogin = await client.startSlow((s) => s.regenerate() ?? s.set('user', 'ann'));
    await client.login();
    await finishWrite();
    t.is(await client.get('user'), 'ann');
    await finishLogin();
    t.is(await client.get('user'), 'ann');
  });

  test(
    'the server ends an idle session, and a busy one at maxAgeMs',
    async (t, client, { clock }) => {
      await client.login();
      clock.advance(2 * HOUR);
      t.is(await client.get('user'), null);

      await client.login();
      for (const user of ['ann', 'ann', 'ann', 'ann', null]) {
        clock.advance(HOUR);
        t.is(await client.get('user'), user);
      }
    },
    { idleMs: 2 * HOUR, maxAgeMs: 5 * HOUR },
  );

  test('a cookie works in another instance, but not under another name', async (t, client, { store }) => {
    await client.login();
    t.is(await visitor({ store }).get('user', client.cookie), 'ann');
    const renamed = client.cookie.replace('__Host-session', 'admin');
    t.is(await visitor({ store, cookie: { name: 'admin' } }).get('user', renamed), null);
  });

  test('no made-up or altered cookie is a session, or becomes one', async (t, client) => {
    await client.login();
    const good = client.cookie;
    const altered = fc
      .integer({ min: '__Host-session='.length, max: good.length - 2 })
      .map((at) => good.slice(0, at) + (good[at] === 'A' ? 'B' : 'A') + good.slice(at + 1));
    const madeUp = fc
      .tuple(fc.constantFrom('', 's1.', 't1.', `s1.${'A'.repeat(37)}`), fc.string())
      .map((parts) => `__Host-session=${parts.join('')}`);
    async function isIgnored(cookie) {
      const { status, body } = await client.visit((s) => s.set('a', 1) ?? s.get('user'), {
        headers: { cookie },
      });
      return status === 200 && body === null && (await client.get('a', cookie)) === null;
    }
    await holds(t, fc.asyncProperty(fc.oneof(altered, madeUp), isIgnored), 60);
    t.true(await isIgnored(`__Host-session=s1.${'A'.repeat(500_000)}`));
  });

  if (name === 'sealed cookie') continue;

  test('two requests that change different keys both count', async (t, client) => {
    await client.login();
    const finish = await client.startSlow((s) => s.set('theme', 'dark'));
    await client.visit((s) => s.set('cart', ['tea']));
    await finish();
    t.deepEqual([await client.get('theme'), await client.get('cart')], ['dark', ['tea']]);
  });

  test('deleting its id from the store signs a visitor out', async (t, client, { store }) => {
    const { body: id } = await client.visit((s) => s.set('user', 'ann') ?? s.id);
    t.false(client.cookie.includes(id));
    await store.delete(id);
    t.is(await client.get('user'), null);
  });
}
