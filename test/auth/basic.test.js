import { auth, basic, basicAuth } from '@plyware/auth';
import { inject, json, text } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';
import { basicHeader, visit } from './client.js';

const users = { ada: 'open:sesame', zoë: 'café', bob: '>>>???' };
const shop = basicAuth({ realm: 'shop', users });
const CHALLENGE = 'Basic realm="shop", charset="UTF-8"';
const echo = basicAuth({ verify: (name, password) => ({ sent: [name, password] }) });

test('a real client gets in with its password, and a challenge without', async (t) => {
  const { url } = await start(
    t,
    shop(({ context }) => json(context.user)),
  );
  t.deepEqual((await call(url, { auth: 'ada:open:sesame' })).json(), { name: 'ada' });
  const refused = await call(url);
  t.like(refused.headers, { 'www-authenticate': CHALLENGE, 'content-type': 'application/problem+json' });
  t.like(refused.json(), { status: 401, code: 'missing_credentials' });
});

test('a wrong password and an unknown name get the same answer, and no name in the log', async (t) => {
  const wrong = ['ada:open', 'ada:open:sesamE', 'ada:open:sesame!', 'ada:open:sesame😀', 'ada:', 'ada:café'];
  const unknown = ['Ada:open:sesame', 'eve:', ':', 'constructor:', '__proto__:x'];
  for (const pair of [...wrong, ...unknown]) {
    t.like(await visit(shop, basicHeader(pair)), {
      status: 401,
      code: 'invalid_credentials',
      detail: 'The name or the password is wrong.',
      challenge: CHALLENGE,
      logged: undefined,
    });
  }
});

test('one guess leaves nothing behind for the next', async (t) => {
  t.is((await visit(shop, basicHeader('ada:open:sesame'))).status, 200);
  t.is((await visit(shop, basicHeader('ada:o'))).status, 401);
  t.is((await visit(shop, basicHeader('bob:>>>???'))).status, 200);
});

test('the header is read as real clients write it', async (t) => {
  const encoded = Buffer.from('bob:>>>???').toString('base64');
  const urlSafe = Buffer.from('bob:>>>???').toString('base64url');
  for (const authorization of [`basic ${encoded}`, `BASIC   ${encoded} `, `Basic\t${urlSafe}`]) {
    t.like(await visit(shop, { authorization }), { status: 200, logged: 'bob' });
  }
});

test('UTF-8, Latin-1 and decomposed accents all match', async (t) => {
  const layer = basicAuth({ users: new Map([['zoë', 'café'.normalize('NFD')]]) });
  for (const sent of [['zoë:café'], ['zoë:café', 'latin1'], ['zoë:café'.normalize('NFD')]]) {
    t.deepEqual((await visit(layer, basicHeader(...sent))).user, { name: 'zoë' });
  }
});

test('malformed credentials are a 401 and never reach verify', async (t) => {
  const pairs = ['no colon', 'ada:open:sesame\0', 'a\nb:c'].map((pair) => basicHeader(pair).authorization);
  for (const authorization of ['Basic', 'Basic ', 'Basic YT!pi', 'Basic YTpi YTpi', 'Basic ==', ...pairs]) {
    t.like(await visit(echo, { authorization }), { status: 401, code: 'malformed_credentials' });
  }
});

test('another scheme counts as no credentials', async (t) => {
  for (const authorization of ['', 'Digest x', 'BasicYTpi', 'Basically YTpi']) {
    t.like(await visit(echo, { authorization }), { status: 401, code: 'missing_credentials' });
  }
});

test('verify gets the name, the password and the request, and gives the user', async (t) => {
  const layer = basicAuth({
    verify: async (name, password, { path }) => password === 'b' && { id: name + path },
  });
  t.like(await visit(layer, basicHeader('a:b'), { url: '/x' }), { user: { id: 'a/x' }, logged: 'a' });
  t.like(await visit(layer, basicHeader('a:c')), { status: 401, code: 'invalid_credentials' });
});

test('a key sent as the name, or as the password alone, stays out of the log', async (t) => {
  t.like(await visit(echo, basicHeader('sk_1:')), { user: { sent: ['sk_1', ''] }, logged: undefined });
  const same = basicAuth({ verify: (name, password) => name + password });
  for (const pair of ['sk_1:', ':sk_1']) t.like(await visit(same, basicHeader(pair)), { logged: undefined });
});

test('the realm is quoted, and has a default', async (t) => {
  const { challenge } = await visit(basicAuth({ realm: 'a "b" \\', users }));
  t.is(challenge, 'Basic realm="a \\"b\\" \\\\", charset="UTF-8"');
  t.regex((await visit(echo)).challenge, /^Basic realm="restricted"/);
});

test('a synchronous check stays synchronous', async (t) => {
  const layer = auth({ schemes: [basic({ users })], authorize: () => true });
  const handler = layer(() => text('in'));
  const probe = (request) => json(handler(request).body);
  t.is(await (await inject(probe, { headers: basicHeader('zoë:café') })).json(), 'in');
});

test('bad options throw at set-up, and show no password', (t) => {
  for (const [options, message] of [
    [{}, /basicAuth\(\): needs either the option "users" or the option "verify"/],
    [{ users, verify() {} }, /not both/],
    [{ users: {} }, /is empty/],
    [{ users: ['ada:hunter2'] }, /an object or a Map/],
    [{ users: 'ada:hunter2' }, /an object or a Map/],
    [{ users: { 'ada:hunter2': 'x' } }, /colon/],
    [{ users: { ada: undefined } }, /"ada" no password. Is a variable unset/],
    [{ users: { ada: '' } }, /"ada" a bad password/],
    [{ users: { ada: 'hunter2\n' } }, /line break/],
    [{ users, realm: 'a\r\nb' }, /"realm"/],
  ]) {
    t.notRegex(t.throws(() => basicAuth(options), { message }).message, /hunter2/);
  }
});

test('only the very password gets in', async (t) => {
  const secret = fc.string({
    unit: fc.constantFrom('a', ':', ' ', 'é', '€', '😀'),
    minLength: 1,
    maxLength: 5,
  });
  const property = fc.asyncProperty(secret, secret, async (password, other) => {
    const layer = basicAuth({ users: { ada: password } });
    for (const guess of [password, other, password + other, [...password].slice(0, -1).join('')]) {
      const { status } = await visit(layer, basicHeader(`ada:${guess}`));
      if (status !== (guess === password ? 200 : 401)) throw new Error(`${guess} gave ${status}`);
    }
  });
  await holds(t, property);
});

test('any other header is a 401, however long', async (t) => {
  const isRefused = async (headers) => (await visit(shop, headers)).status === 401;
  await holds(
    t,
    fc.asyncProperty(
      fc.string(),
      fc.uint8Array(),
      async (rest, bytes) =>
        (await isRefused({ authorization: `Basic ${rest}` })) && isRefused(basicHeader(bytes)),
    ),
  );
  for (const piece of [' ', 'A', '=', 'YTpi']) {
    t.true(await isRefused({ authorization: `Basic ${piece.repeat(500_000)}!` }));
  }
  t.true(await isRefused(basicHeader(`ada:e${'\u0301\u0323'.repeat(200_000)}`)));
});
