import { auth, basic, bearer, network } from '@plyware/auth';
import { HttpError, json, problem } from '@plyware/core';
import test from 'ava';
import createError from 'http-errors';
import { compile } from '../support/compiler.js';
import { call, start } from '../support/server.js';
import { basicHeader, bearerHeader, visit } from './client.js';

const password = basic({ realm: 'a', users: { ada: 'x' } });
const token = bearer({ realm: 'b', verify: async (sent) => sent === 'good' && { name: 'svc' } });
const office = network({ allow: ['10.0.0.0/8', '2001:db8::/32'] });
const ADA = basicHeader('ada:x');
const verifying = (verify, options) => visit(auth({ schemes: [basic({ verify })], ...options }), ADA);
const failures = (error) => [
  () => Promise.reject(error),
  () => {
    throw error;
  },
  () => error,
];

test('any one of several schemes lets a client in', async (t) => {
  const layer = auth({ schemes: [token, password, office] });
  t.is((await visit(layer, ADA)).logged, 'ada');
  t.is((await visit(layer, bearerHeader('good'))).logged, 'svc');
  t.is((await visit(layer, {}, { ip: '10.1.1.1' })).logged, '10.1.1.1');
});

test('a 401 offers every challenge, with the error on the scheme that was tried', async (t) => {
  const layer = auth({ schemes: [password, office, token] });
  t.is(
    (await visit(layer, basicHeader('ada:y'))).challenge,
    'Basic realm="a", charset="UTF-8", Bearer realm="b"',
  );
  t.regex(
    (await visit(layer, bearerHeader('bad'))).challenge,
    /^Basic .*, Bearer realm="b", error="invalid_token"/,
  );
});

test('a token that one scheme refuses can be accepted by the next', async (t) => {
  const [refuse] = failures(new HttpError(401, 'Another issuer.'));
  const layer = auth({ schemes: [bearer({ verify: refuse }), token] });
  t.is((await visit(layer, bearerHeader('good'))).logged, 'svc');
  t.like(await visit(layer, bearerHeader('bad')), { status: 401, detail: 'Another issuer.' });
});

test('optional lets strangers in without a user, but not wrong credentials', async (t) => {
  const layer = auth({
    schemes: [password, office],
    optional: true,
    authorize: (user) => user.name === 'ada',
  });
  t.like(await visit(layer), { status: 200, user: undefined, logged: undefined });
  t.like(await visit(layer, ADA), { status: 200, user: { name: 'ada' } });
  t.is((await visit(layer, basicHeader('ada:y'))).status, 401);
  t.is((await visit(layer, { authorization: 'Basic !' })).status, 401);
});

test('authorize decides by user and request, and the log names who was refused', async (t) => {
  const authorize = async (user, { method }) => user.name === 'ada' && method === 'GET';
  const layer = auth({ schemes: [password], authorize });
  t.is((await visit(layer, ADA)).status, 200);
  t.like(await visit(layer, ADA, { method: 'DELETE' }), {
    status: 403,
    code: 'forbidden',
    challenge: null,
    logged: 'ada',
  });
});

test('every falsy value is a no', async (t) => {
  for (const no of [false, null, undefined, 0, '']) {
    t.is((await verifying(() => no)).status, 401);
    t.is((await verifying(() => 'ada', { authorize: async () => no })).status, 403);
  }
});

test('a verify that fails is a reported 500, even when optional or when a later scheme would pass', async (t) => {
  const error = new Error('db down');
  for (const verify of failures(error)) {
    const layer = auth({ schemes: [basic({ verify }), password], optional: true });
    t.like(await visit(layer, ADA), { status: 500, detail: undefined, reports: [error] });
    t.like(await verifying(() => 'ada', { authorize: verify }), { status: 500, reports: [error] });
  }
});

test('an HttpError keeps its status and headers', async (t) => {
  for (const fail of failures(new HttpError(503, 'No keys.', { headers: { 'retry-after': 5 } }))) {
    for (const seen of [await verifying(fail), await verifying(() => 'ada', { authorize: fail })]) {
      t.like(seen, { status: 503, detail: 'No keys.', challenge: null });
      t.is(seen.headers.get('retry-after'), '5');
    }
  }
});

test('a thrown 401 gets the challenge, from authorize and from http-errors too', async (t) => {
  for (const fail of [new HttpError(401, 'Locked.'), createError(401, 'Locked.')].flatMap(failures)) {
    for (const seen of [await verifying(fail), await verifying(() => 'ada', { authorize: fail })]) {
      t.like(seen, {
        status: 401,
        detail: 'Locked.',
        challenge: 'Basic realm="restricted", charset="UTF-8"',
      });
    }
  }
});

test('an empty list of rows, a refusal or an uncalled function is never taken for a yes', async (t) => {
  for (const slip of [[], problem(403), () => false]) {
    for (const seen of [
      await verifying(() => slip),
      await verifying(() => 'ada', { authorize: () => slip }),
    ]) {
      t.is(seen.status, 500);
      t.regex(seen.reports[0].message, /(verify|authorize) returned a (list|response|function)/);
    }
  }
});

test('the name is the first of username, sub, name, the name sent, and id', async (t) => {
  for (const [user, name] of [
    [{ id: 1, name: 'n', sub: 's', username: 'u' }, 'u'],
    [{ id: 1, name: 'n', sub: 's' }, 's'],
    [{ id: 1, name: 'n' }, 'n'],
    [{ id: 1, name: { first: 'n' }, sub: '' }, 'ada'],
    [true, 'ada'],
    ['someone', 'someone'],
    [7, '7'],
  ]) {
    t.is((await verifying(() => user)).logged, name);
  }
  const byToken = (user) => visit(auth({ schemes: [bearer({ verify: () => user })] }), bearerHeader('x'));
  t.is((await byToken({ id: 0 })).logged, '0');
  t.like(await byToken({ role: 'admin' }), { status: 200, logged: undefined });
});

test('nameOf replaces that rule', async (t) => {
  t.is((await verifying(() => ({ id: 7, name: 'n' }), { nameOf: (user) => user.id })).logged, '7');
  t.is((await verifying(() => ({ name: 'n' }), { nameOf: () => undefined })).logged, undefined);
});

test('network lets in its ranges, and is a 403 for the rest', async (t) => {
  const layer = auth({ schemes: [office] });
  for (const ip of ['10.2.3.4', '::ffff:10.2.3.4', '2001:db8::9']) {
    t.deepEqual((await visit(layer, {}, { ip })).user, { ip });
  }
  t.like(await visit(layer, {}, { ip: '192.0.2.1' }), { status: 403, code: 'forbidden', challenge: null });
});

test('network reads the connection, not a forwarding header', async (t) => {
  const status = async (scheme) => {
    const { url } = await start(
      t,
      auth({ schemes: [scheme] })(() => json(1)),
    );
    return (await call(url, { headers: { 'x-forwarded-for': '10.0.0.1' } })).status;
  };
  t.deepEqual([await status(office), await status(network({ allow: ['127.0.0.1'] }))], [403, 200]);
});

test("a scheme of one's own works, and one that gives no user lets nobody in", async (t) => {
  const own = (verdict) =>
    visit(auth({ schemes: [{ authenticate: () => verdict, challenge: () => 'Own' }] }));
  t.like(await own({ user: { id: 1 }, name: 'one' }), { user: { id: 1 }, logged: 'one' });
  t.like(await own(undefined), { status: 401, challenge: 'Own' });
  for (const verdict of [true, null, {}, { user: null }]) t.is((await own(verdict)).status, 500);
});

test('bad options throw at set-up', (t) => {
  for (const schemes of [undefined, [], password, [basic]]) {
    t.throws(() => auth({ schemes }), {
      message: /^@plyware\/auth: option "schemes" is .*one or more schemes/,
    });
  }
  t.throws(() => network({ allow: [] }), { message: /one or more addresses/ });
  t.throws(() => network({ allow: ['10/8'] }), { message: /auth network\(\): option "allow" has "10\/8"/ });
});

test('the user is typed by the schemes', async (t) => {
  t.is(await compile([new URL('types/user.ts', import.meta.url)]), '');
});
