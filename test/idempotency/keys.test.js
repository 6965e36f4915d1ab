import { basicAuth } from '@plyware/auth';
import { chainHandlers, checkOrder, defineMiddleware, json, text, withValue } from '@plyware/core';
import { idempotency, memoryStore, postgresStore } from '@plyware/idempotency';
import test from 'ava';
import fc from 'fast-check';
import { compile } from '../support/compiler.js';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';
import { counted, post, summary } from './client.js';

const INVALID = '400 idempotency_key_invalid';
const REUSED = '422 idempotency_key_reused';
const quote = (key) => `"${key.replace(/["\\]/g, '\\$&')}"`;

/** Gives a function that posts one key as any user, to one store. */
function forUsers(options) {
  const inner = idempotency(options)(() => text('paid'));
  return (user) => post(withValue('user', user)(inner), 'k');
}

test('a request without a key runs every time', async (t) => {
  const service = counted();
  await post(service.handler);
  t.is(await summary(post(service.handler)), '201');
  t.is(service.runs, 2);
});

test('a required key that is missing is a 400', async (t) => {
  const service = counted({ required: ({ path }) => path === '/payments' });
  t.is(await summary(post(service.handler, undefined, { url: '/payments' })), '400 idempotency_key_missing');
  t.is(service.runs, 0);
  t.is(await summary(post(service.handler, undefined, { url: '/search' })), '201');
  t.is(await summary(post(counted({ required: true }).handler)), '400 idempotency_key_missing');
});

test('keys count for POST and PATCH, or for the given methods', async (t) => {
  async function second(options, method) {
    const { handler } = counted(options);
    await post(handler, 'k', { method });
    return summary(post(handler, 'k', { method }));
  }
  t.is(await second({}, 'PATCH'), '201 replayed');
  t.is(await second({}, 'DELETE'), '201');
  t.is(await second({ methods: ['DELETE'] }, 'DELETE'), '201 replayed');
  t.is(await summary(post(counted({ required: true }).handler, undefined, { method: 'GET' })), '201');
});

test('a quoted key and a bare one are the same key', async (t) => {
  const { handler } = counted();
  await post(handler, '"8e03978e-40d5\\\\"');
  t.is(await summary(post(handler, '8e03978e-40d5\\')), '201 replayed');
  t.is(await summary(post(handler, '8E03978E-40D5\\')), '201');
});

test('a malformed key is a 400, and the handler does not run', async (t) => {
  const service = counted();
  const long = ['k'.repeat(256), quote('k'.repeat(256)), `"${'\\\\'.repeat(500_000)}`];
  for (const key of ['', '""', '"open', 'a b', '"a", "b"', '"a\\n"', 'é', ...long]) {
    t.is(await summary(post(service.handler, key)), INVALID, key.slice(0, 20));
  }
  t.is(service.runs, 0);
  t.is(await summary(post(service.handler, quote('"'.repeat(255)))), '201');
});

test('a header that is sent twice is a 400', async (t) => {
  const { url } = await start(t, counted().handler);
  const response = await call(url, { method: 'POST', headers: { 'idempotency-key': ['a', 'b'] } });
  t.is(response.json().code, 'idempotency_key_invalid');
});

test('any header is either a key or a 400', async (t) => {
  const header = fc.string({ unit: fc.constantFrom(...'"\\ ,;a1\té'), maxLength: 12 });
  await holds(
    t,
    fc.asyncProperty(header, async (key) =>
      ['201', INVALID].includes(await summary(post(counted().handler, key))),
    ),
  );
});

test('two quoted keys meet only if they are equal', async (t) => {
  const key = fc.string({ unit: fc.constantFrom(...'"\\ a'), minLength: 1, maxLength: 3 });
  await holds(
    t,
    fc.asyncProperty(key, key, async (first, second) => {
      const { handler } = counted();
      await post(handler, quote(first));
      return (await summary(post(handler, quote(second)))) === (first === second ? '201 replayed' : '201');
    }),
  );
});

test('a key with another body, target or method is a 422, and stays good for the first request', async (t) => {
  const service = counted();
  await post(service.handler, 'k');
  for (const change of [{ body: { amount: 6 } }, { url: '/other' }, { url: '/?x' }, { method: 'PATCH' }]) {
    t.is(await summary(post(service.handler, 'k', change)), REUSED);
  }
  t.is(await summary(post(service.handler, 'k')), '201 replayed');
  t.is(service.runs, 1);
});

test('the handler can still read the body', async (t) => {
  const { handler } = counted({}, async (_, request) =>
    json([await request.json(), `${await request.body.toArray()}`]),
  );
  t.deepEqual(await (await post(handler, 'k')).json(), [{ amount: 5 }, '{"amount":5}']);
});

test('a body over the limit is a 413, unless the fingerprint does without it', async (t) => {
  const body = Buffer.alloc(1024 * 1024 + 1);
  t.is(await summary(post(counted().handler, 'k', { body })), '413 body_too_large');

  const { handler } = counted({ fingerprint: ({ headers }) => headers.get('content-digest') });
  const upload = (digest) => summary(post(handler, 'k', { body, headers: { 'content-digest': digest } }));
  t.deepEqual([await upload('a'), await upload('a'), await upload('b')], ['201', '201 replayed', REUSED]);
});

test('two users with one display name do not share keys', async (t) => {
  const send = forUsers();
  const users = [{ id: 1 }, { id: 2n }, { sub: '1', iss: 'a' }, { sub: '1', iss: 'b' }, { sub: '3' }];
  for (const expected of ['200', '200 replayed']) {
    for (const user of users) t.is(await summary(send({ ...user, name: 'Ann', seen: expected })), expected);
  }
});

test('a user with no id is a reported 500 that asks for a scope', async (t) => {
  for (const user of [{ name: 'Ann' }, { id: {}, name: 'Ann' }, { id: '' }, true]) {
    const { status, reports } = await forUsers()(user);
    t.is(status, 500);
    t.regex(reports[0].message, /no "id" or "sub".*option scope/);
  }
});

test('the logins of basicAuth({ users }) are told apart', async (t) => {
  const users = { ann: 'secret', bob: 'secret' };
  const handler = chainHandlers(basicAuth({ realm: 'shop', users }), idempotency())(() => text('paid'));
  const send = (name) =>
    summary(post(handler, 'k', { headers: { authorization: `Basic ${btoa(`${name}:secret`)}` } }));
  t.deepEqual([await send('ann'), await send('bob'), await send('ann')], ['200', '200', '200 replayed']);
});

test('a key from nobody is refused, and no key is needed to pass', async (t) => {
  const handler = idempotency()(() => text('paid'));
  t.is(await summary(post(handler, 'k')), '400 idempotency_key_anonymous');
  t.is(await summary(post(handler)), '200');
  t.is(await summary(forUsers({ scope: () => undefined })({ id: 1 })), '400 idempotency_key_anonymous');
});

test('a scope can be shared by users, and cannot run into the key', async (t) => {
  const send = forUsers({ scope: ({ context }) => context.user.team });
  await send({ id: 1, team: 7 });
  t.is(await summary(send({ id: 2, team: 7 })), '200 replayed');

  const { handler } = counted({ scope: ({ headers }) => headers.get('team') });
  await post(handler, 'b:c', { headers: { team: 'a' } });
  t.is(await summary(post(handler, 'c', { headers: { team: 'a:b' } })), '201');
});

test('a callback that returns the wrong kind of value is named, and the handler does not run', async (t) => {
  const cases = {
    scope: [async () => 'a', 'k'],
    fingerprint: [() => ({}), 'k'],
    required: [async () => false],
  };
  for (const [option, [callback, key]] of Object.entries(cases)) {
    const service = counted({ [option]: callback });
    const { status, reports } = await post(service.handler, key);
    t.deepEqual([status, service.runs], [500, 0]);
    t.regex(reports[0].message, new RegExp(`"${option}" returned`));
  }
});

test('bad options throw at set-up', (t) => {
  t.throws(() => idempotency({ ttl: 5 }), { message: /Did you mean "ttlMs"/ });
  t.throws(() => idempotency({ ttlMs: 0 }), { message: /"ttlMs" is 0/ });
  t.throws(() => idempotency({ store: memoryStore }), { message: /"store".*memoryStore\(\)/ });
  t.throws(() => memoryStore({ maxKeys: 0 }), { message: /"maxKeys" is 0/ });
  t.throws(() => postgresStore({ table: 'keys; drop table users' }), { message: /"table"/ });
});

test('harmful orders are named', (t) => {
  const layer = (name) => defineMiddleware({ name }, (next) => next);
  const layers = ['compress', 'timeout', 'bodyLimit', 'auth', 'transaction'].map(layer);
  const misplaced = (options) => checkOrder(idempotency(options), ...layers).map(({ inner }) => inner);
  t.deepEqual(misplaced(), ['compress', 'timeout', 'bodyLimit', 'auth']);
  t.is(misplaced({ store: postgresStore() }).at(-1), 'transaction');
  t.deepEqual(checkOrder(...layers, idempotency({ store: postgresStore() })), []);
});

test('the types ask for the user and the transaction that the options need', async (t) => {
  t.is(await compile([new URL('types/needs.ts', import.meta.url)]), '');
});
