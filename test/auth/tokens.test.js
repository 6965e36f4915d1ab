import { apiKey, auth, bearer, safeEqual } from '@plyware/auth';
import { HttpError } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { bearerHeader, visit } from './client.js';

const tokens = (verify, options) => auth({ schemes: [bearer({ realm: 'api', verify })], ...options });
const api = tokens((token) => token === '1|good+/=' && { name: 'svc' });
const throwing = (error) => () => Promise.reject(error);

test('a good token gives its user', async (t) => {
  t.like(await visit(api, { authorization: 'bearer  1|good+/=' }), { user: { name: 'svc' }, logged: 'svc' });
});

test('a request with no token is challenged with no error code', async (t) => {
  for (const authorization of [undefined, 'Basic YTpi']) {
    t.like(await visit(api, { authorization }), { status: 401, challenge: 'Bearer realm="api"' });
  }
});

test('a wrong or malformed token is an invalid_token', async (t) => {
  t.like(await visit(api, bearerHeader('bad')), {
    status: 401,
    code: 'invalid_token',
    challenge: 'Bearer realm="api", error="invalid_token", error_description="The token is not valid."',
  });
  const anyToken = tokens(() => 'someone');
  for (const token of ['', 'a b', 'é']) {
    const { code, challenge } = await visit(anyToken, bearerHeader(token));
    t.is(code, 'malformed_credentials');
    t.regex(challenge, /error="invalid_token"/);
  }
});

test('a 401 from verify gives the reason, in the body and in a well-formed challenge', async (t) => {
  const error = new HttpError(401, 'The "exp" time\n has passed.€', {
    code: 'token_expired',
    headers: { 'x-hint': 'refresh' },
  });
  const seen = await visit(tokens(throwing(error)), bearerHeader('old'));
  t.like(seen, {
    status: 401,
    code: 'token_expired',
    detail: error.detail,
    challenge: 'Bearer realm="api", error="invalid_token", error_description="The exp time has passed."',
  });
  t.deepEqual([seen.headers.get('x-hint'), seen.reports], ['refresh', []]);
});

test("a thrown 401's own challenge replaces the scheme's", async (t) => {
  const headers = { 'www-authenticate': 'Bearer error="insufficient_user_authentication"' };
  const layer = tokens(throwing(new HttpError(401, undefined, { headers })));
  t.is((await visit(layer, bearerHeader('x'))).challenge, headers['www-authenticate']);
});

test('a 403 tells a Bearer client of insufficient scope', async (t) => {
  const refused = await visit(
    tokens(() => 'svc', { authorize: () => false }),
    bearerHeader('x'),
  );
  t.is(refused.status, 403);
  t.regex(refused.challenge, /^Bearer realm="api", error="insufficient_scope"/);

  const needsScope = throwing(new HttpError(403, undefined, { extensions: { scope: 'a:read b' } }));
  for (const layer of [tokens(needsScope), tokens(() => 'svc', { authorize: needsScope })]) {
    t.like(await visit(layer, bearerHeader('x')), {
      status: 403,
      challenge: 'Bearer realm="api", error="insufficient_scope", scope="a:read b"',
    });
  }
});

test('any token but the right one is a 401, however long', async (t) => {
  const isRefused = async (token) => (await visit(api, bearerHeader(token))).status === 401;
  await holds(t, fc.asyncProperty(fc.string(), isRefused));
  for (const piece of [' ', 'a']) t.true(await isRefused(`a${piece.repeat(1_000_000)} a`));
});

test('an API key is read from X-API-Key, or from the header named', async (t) => {
  const verify = (key, request) => safeEqual(key, 'k1') && { name: request.method };
  const layer = auth({ schemes: [apiKey({ verify })] });
  t.like(await visit(layer, { 'X-Api-Key': 'k1' }), { status: 200, logged: 'GET' });
  t.like(await visit(layer, { 'x-api-key': 'k2' }), { status: 401, code: 'invalid_credentials' });
  t.like(await visit(layer, { 'x-api-key': '' }), {
    code: 'missing_credentials',
    challenge: 'ApiKey header="x-api-key"',
  });
  t.is((await visit(auth({ schemes: [apiKey({ header: 'Token', verify })] }), { token: 'k1' })).status, 200);
});

test('a key with a secret needs both', async (t) => {
  const verify = async (key, secret, request) => secret === 's' && request.path === '/' && key;
  const layer = auth({ schemes: [apiKey({ secretHeader: 'x-secret', verify })] });
  t.like(await visit(layer, { 'x-api-key': 'k', 'x-secret': 's' }), { user: 'k', logged: 'k' });
  t.is((await visit(layer, { 'x-api-key': 'k', 'x-secret': 't' })).code, 'invalid_credentials');
  t.is((await visit(layer, { 'x-api-key': 'k' })).code, 'malformed_credentials');
  t.is((await visit(layer, { 'x-secret': 's' })).code, 'malformed_credentials');
  t.is((await visit(layer)).code, 'missing_credentials');
});

test('a verify that returns the token or key does not put it in the log', async (t) => {
  const layer = auth({
    schemes: [bearer({ verify: (token) => token }), apiKey({ verify: (id) => ({ id }) })],
  });
  t.like(await visit(layer, bearerHeader('secret')), { status: 200, logged: undefined });
  t.like(await visit(layer, { 'x-api-key': 'secret' }), { status: 200, logged: undefined });
});

test('safeEqual is true only for equal secrets that are there', (t) => {
  t.true(safeEqual('sécret', 'sécret'));
  for (const pair of [
    ['a', 'b'],
    ['a', 'ab'],
    ['\ud800', '\ud801'],
    ['', ''],
    [undefined, undefined],
    ['a', null],
  ]) {
    t.false(safeEqual(...pair));
  }
});

test('bad options throw at set-up', (t) => {
  t.throws(() => bearer({}), { message: /^@plyware\/auth bearer\(\): option "verify" is missing/ });
  t.throws(() => apiKey({ header: 'a b', verify() {} }), { message: /a header name/ });
  t.throws(() => apiKey({ secretHeader: 'X-API-Key', verify() {} }), { message: /must differ/ });
});
