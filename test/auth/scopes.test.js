import { auth, bearer, requireScopes, strongPassword } from '@plyware/auth';
import { chainHandlers, checkOrder, empty, inject } from '@plyware/core';
import test from 'ava';

const visit = (user, scopes, headers = { authorization: 'Bearer token' }) =>
  inject(
    chainHandlers(auth({ schemes: [bearer({ verify: () => user })], optional: true }), scopes)(() => empty()),
    { headers },
  );

test('requireScopes reads scope and scp, as text or as a list, and needs every scope whole', async (t) => {
  const both = requireScopes('read', 'write');
  for (const user of [
    { scope: 'write openid read' },
    { scope: ['read', 'write'] },
    { scp: 'read write' },
    { scp: ['read'], scope: 'write' },
  ])
    t.is((await visit(user, both)).status, 204);
  for (const user of [{ scope: 'read' }, { scope: 'read:all write:all' }, { scope: 7 }, {}, 'ann'])
    t.is((await visit(user, both)).status, 403);
});

test('a refusal names the scopes, and a client with no token gets a 401', async (t) => {
  const refused = await visit({}, requireScopes(['read', 'write']));
  t.is(refused.headers.get('www-authenticate'), 'Bearer error="insufficient_scope", scope="read write"');
  t.like(await refused.json(), { code: 'insufficient_scope', scope: 'read write' });
  t.is((await visit({}, requireScopes('read'), {})).status, 401);
});

test('requireScopes refuses a bad list, and warns of a place outside auth', (t) => {
  for (const scopes of [[], ['read write'], [undefined]])
    t.throws(() => requireScopes(...scopes), { message: /one or more scopes/ });
  t.is(checkOrder(requireScopes('read'), auth({ schemes: [bearer({ verify: () => 'ann' })] })).length, 1);
});

test('bearer takes another word for its scheme', async (t) => {
  const handler = auth({ schemes: [bearer({ scheme: 'Token', verify: (token) => token === 'abc' })] })(() =>
    empty(),
  );
  t.is((await inject(handler, { headers: { authorization: 'token abc' } })).status, 204);
  const refused = await inject(handler, { headers: { authorization: 'Bearer abc' } });
  t.deepEqual([refused.status, refused.headers.get('www-authenticate')], [401, 'Token realm="restricted"']);
  t.throws(() => bearer({ scheme: 'My Token', verify() {} }), { message: /one word/ });
});

test('strongPassword refuses what is short or predictable, however it is dressed', (t) => {
  const { validate } = strongPassword()['~standard'];
  const weak = [
    '',
    'hunter2',
    'a'.repeat(99),
    'abcdefghijklmnopqrstuvwxyz',
    'P@ssw0rd2026!',
    'Qwertyuiop1234567890',
    'Ab1!'.repeat(9),
    7,
  ];
  for (const password of weak) t.truthy(validate(password).issues, String(password));
  for (const password of ['correct horse battery staple', 'vN7#qLz0!eRw', 'чайник-Море-47-окно'])
    t.deepEqual(validate(password), { value: password });
  t.falsy(strongPassword({ minBits: 30 })['~standard'].validate('hunter2').issues);
  t.throws(() => strongPassword({ minBits: 0 }), { message: /minBits/ });
});
