import { inspect } from 'node:util';
import { json, problem, stream } from '@plyware/core';
import { cookieStore, memoryStore, session } from '@plyware/session';
import test from 'ava';
import { fakeClock } from '../support/async.js';
import { compile } from '../support/compiler.js';
import { OTHER_SECRET, SECRET, visitor } from './visitor.js';

const cookieOf = async (cookie) =>
  (await visitor({ cookie, clock: fakeClock() }).login()).headers
    .get('set-cookie')
    .replace(/=t1\.[\w-]{43}/, '');

test('the cookie is as strict as its attributes allow', async (t) => {
  t.is(await cookieOf(), '__Host-session; Max-Age=2592000; Path=/; HttpOnly; Secure; SameSite=Lax');
  t.regex(await cookieOf({ domain: 'shop.test' }), /^__Secure-session;.* Domain=shop.test;/);
  t.is(await cookieOf({ secure: false, persistent: false }), 'session; Path=/; HttpOnly; SameSite=Lax');
});

test('a visitor who stores nothing gets no session', async (t) => {
  const client = visitor();
  const { body } = await client.visit((s) => [
    s.get('a'),
    s.takeFlash(),
    s.delete('a'),
    s.regenerate(),
    s.id,
  ]);
  t.deepEqual([body, client.cookie], [[null, [], null, null, null], undefined]);
});

test('with a store in the process, a synchronous handler stays synchronous', async (t) => {
  for (const store of [memoryStore(), cookieStore({ secrets: SECRET })]) {
    const client = visitor({ store }, (layer) => (handler) => {
      const inner = layer(handler);
      return (request) => {
        const result = inner(request);
        t.false(result instanceof Promise);
        return result;
      };
    });
    await client.login();
    await client.login();
  }
});

test('only a response that depends on the session is kept from shared caches', async (t) => {
  const client = visitor();
  const headers = {
    'cache-control': 'Public, max-age=60, s-maxage=600, private="a, b"',
    'cdn-cache-control': 'max-age=9',
  };
  async function cachingOf(work) {
    const response = await client.visit((s) => json(work(s) ?? null, { headers }));
    return ['cache-control', 'cdn-cache-control', 'vary'].map((name) => response.headers.get(name));
  }
  t.deepEqual(await cachingOf((s) => s.get('user')), [...Object.values(headers), 'Cookie']);
  t.deepEqual(await cachingOf((s) => s.set('user', 'ann')), ['private, max-age=60', null, 'Cookie']);
  t.deepEqual(await cachingOf((s) => s.get('user')), ['private, max-age=60', null, 'Cookie']);
  t.deepEqual(await cachingOf(() => {}), [...Object.values(headers), null]);
  t.is((await client.login()).headers.get('cache-control'), 'private, no-cache');
});

test('a stream may read the session, so it is private, and a change that comes too late throws', async (t) => {
  const client = visitor();
  await client.login();
  let kept;
  async function* lines(s) {
    kept = s;
    yield JSON.stringify(s.get('user'));
  }
  const { body, headers } = await client.visit((s) => stream(lines(s)));
  t.deepEqual([body, headers.get('cache-control')], ['ann', 'private, no-cache']);
  t.throws(() => kept.set('a', 1), { message: /the response has left/ });
});

test('a 4xx saves changes and a 5xx drops them, but a logout always counts', async (t) => {
  const client = visitor();
  await client.visit((s) => s.set('tries', 1) ?? problem(401));
  await client.visit((s) => s.set('tries', 2) ?? s.regenerate() ?? problem(500));
  t.is(await client.get('tries'), 1);
  const copy = client.cookie;
  await client.visit((s) => s.destroy() ?? s.flash('Goodbye.') ?? problem(500));
  t.deepEqual([client.cookie, await client.get('tries', copy)], [undefined, null]);
});

test('a value that would be lost or is too large throws in set(), and changes nothing', async (t) => {
  const client = visitor({ maxBytes: 1000 });
  await client.visit((s) => {
    s.set('a', 1);
    for (const value of [new Map(), Promise.resolve(), () => {}, 1n])
      t.throws(() => s.set('a', value), { message: /JSON cannot hold|BigInt/ });
    t.throws(() => s.set('a', 'é'.repeat(500)), { message: /only 1000 are allowed/ });
  });
  t.is(await client.get('a'), 1);
});

test('the largest sealed session that set() takes just fits in a cookie', async (t) => {
  const client = visitor({ store: cookieStore({ secrets: SECRET }) });
  const { body: length } = await client.visit((s) => {
    for (let size = 3000; ; size--) {
      try {
        return s.set('a', 'x'.repeat(size)) ?? size;
      } catch (error) {
        t.regex(error.message, /fit in a cookie of 4096/);
      }
    }
  });
  t.true(length > 2900);
  t.true([4095, 4096].includes(client.cookie.length - '='.length));
  t.is((await client.get('a')).length, length);
});

test('a sealed cookie hides its content, and moves to the first secret when it is written', async (t) => {
  const using = (...secrets) => visitor({ store: cookieStore({ secrets }) });
  const before = using(SECRET);
  await before.login('someone');
  t.false(Buffer.from(before.cookie.split('.')[1], 'base64url').includes('someone'));
  t.is(await using(OTHER_SECRET).get('user', before.cookie), null);

  const during = using(OTHER_SECRET, SECRET);
  await during.visit((s) => s.set('a', 1), { headers: { cookie: before.cookie } });
  t.is(await using(OTHER_SECRET).get('user', during.cookie), 'someone');
});

test('flash messages keep their order and kind, without repeats, up to ten', async (t) => {
  const client = visitor();
  await client.visit((s) => {
    for (const message of 'abcdefghijk') s.flash(message);
    s.flash('no', 'error');
    s.flash('no', 'error');
  });
  const { body } = await client.visit((s) => s.takeFlash());
  t.is(body.map(({ message }) => message).join(''), 'cdefghijkno');
  t.deepEqual(body.at(-1), { kind: 'error', message: 'no' });
});

test('a flood of sessions pushes out the idle ones, not one in use', async (t) => {
  const store = memoryStore({ maxBytes: 2000 });
  const [idle, busy] = [visitor({ store }), visitor({ store })];
  await idle.login();
  await busy.login();
  for (let count = 0; count < 20; count++) {
    await visitor({ store }).login();
    t.is(await busy.get('user'), 'ann');
  }
  t.is(await idle.get('user'), null);
});

test('a login from a plain HTTP page, whose browser will drop the cookie, is reported once', async (t) => {
  const client = visitor();
  const from = (host) =>
    client.visit((s) => s.regenerate() ?? s.set('a', 1), { headers: { host, origin: `http://${host}` } });
  await from('localhost:3000');
  t.is(client.reports.length, 0);
  await from('shop.test');
  await from('shop.test');
  t.is(client.reports.length, 1);
  t.regex(client.reports[0].message, /secure: false/);
});

test('unsafe options throw at start, and never show a secret', (t) => {
  const mistakes = [
    [() => cookieStore({ secrets: 'hunter2' }), /32 bytes or more/],
    [() => cookieStore({ secrets: [SECRET, undefined] }), /32 bytes or more/],
    [() => cookieStore(), /"secrets" is missing/],
    [() => session({ store: { password: 'hunter2' } }), /redisStore\(client\)/],
    [() => session({ maxAgeMs: 60 }), /1000 or more/],
    [() => session({ cookie: { httpOnly: false } }), /no option "httpOnly"/],
    [() => session({ cookie: { sameSite: 'none', secure: false } }), /needs secure: true/],
    [() => session({ cookie: { name: '__Host-a', domain: 'shop.test' } }), /no domain/],
    [() => session({ cookie: { domain: 'https://shop.test' } }), /no scheme or port/],
  ];
  for (const [make, message] of mistakes) t.false(inspect(t.throws(make, { message })).includes('hunter2'));
});

test("a session's values are typed, and its layer is needed", async (t) => {
  t.is(await compile([new URL('types/usage.ts', import.meta.url)]), '');
});
