import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { basicAuth } from '@plyware/auth';
import { basicCredentials, createClient, oauth2 } from '@plyware/client';
import { json } from '@plyware/core';
import test from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { start } from '../support/server.js';
import { answerJson, redirectTo, server, stall } from './support.js';

const token = (name, more) =>
  answerJson({ access_token: name, token_type: 'Bearer', expires_in: 100, ...more });
const grantsOf = ({ seen }) => seen.map(({ body }) => Object.fromEntries(new URLSearchParams(String(body))));
const sentTo = ({ seen }) => seen.map(({ headers }) => headers.authorization.replace('Bearer ', ''));

async function setUp(t, tokens, { replies = [200], ...options } = {}) {
  const [issuer, service] = [await server(t, ...tokens), await server(t, ...replies)];
  const clock = fakeClock();
  const reports = [];
  const use = oauth2({ tokenUrl: issuer.url, clientId: 'shop', clientSecret: 'hunter:2', clock, ...options });
  const api = createClient({ baseUrl: service.url, use, report: (error) => reports.push(error) });
  return { issuer, service, clock, api, reports };
}

test('Basic credentials are those that a server reads, unless the call has its own', async (t) => {
  const verify = (name, password) => ({ name, password });
  const { url } = await start(
    t,
    basicAuth({ realm: 'x', verify })((request) => json(request.context.user)),
  );
  const api = createClient({ baseUrl: url, use: basicCredentials({ username: 'zoë', password: 'a:b' }) });
  t.deepEqual(await (await api.get('/')).json(), { name: 'zoë', password: 'a:b' });
  t.like(await (await api.get('/', { headers: { authorization: `Basic ${btoa('bo:b')}` } })).json(), {
    name: 'bo',
  });
  t.throws(() => basicCredentials({ username: 'a:b', password: '' }), { message: /no colon/ });
});

test('many callers wait for one token, by client credentials', async (t) => {
  const { api, issuer, service } = await setUp(t, [token('a')], {
    scopes: ['read', 'write'],
    parameters: { audience: 'x' },
  });
  await Promise.all(Array.from({ length: 20 }, () => api.get('/')));
  t.deepEqual(grantsOf(issuer), [{ grant_type: 'client_credentials', scope: 'read write', audience: 'x' }]);
  t.is(issuer.seen[0].headers.authorization, `Basic ${btoa('shop:hunter%3A2')}`);
  t.deepEqual(sentTo(service), Array(20).fill('a'));
});

test('a refresh token is used, and its successor after it', async (t) => {
  const saved = [];
  const options = {
    refreshToken: 'r1',
    clientAuth: 'body',
    onToken: ({ refreshToken }) => saved.push(refreshToken),
  };
  const { api, issuer, service, clock } = await setUp(
    t,
    [token('a', { refresh_token: 'r2' }), token('b'), token('c')],
    options,
  );
  for (let round = 0; round < 3; round++) {
    await Promise.all([api.get('/'), api.get('/')]);
    clock.advance(100_000);
  }
  t.deepEqual(
    grantsOf(issuer).map((grant) => grant.refresh_token),
    ['r1', 'r2', 'r2'],
  );
  t.like(grantsOf(issuer)[0], { grant_type: 'refresh_token', client_id: 'shop', client_secret: 'hunter:2' });
  t.deepEqual([sentTo(service).join(''), saved], ['aabbcc', ['r2', undefined, undefined]]);
});

test("a refused refresh falls back to client credentials, but never for a user's token", async (t) => {
  const refusal = answerJson({ error: 'invalid_grant', error_description: 'hunter:2' }, 400);
  const own = await setUp(t, [token('a', { refresh_token: 'r' }), refusal, token('b')]);
  await own.api.get('/');
  own.clock.advance(100_000);
  await own.api.get('/');
  t.deepEqual(sentTo(own.service), ['a', 'b']);

  const user = await setUp(t, [refusal, token('b')], { refreshToken: 'r' });
  const error = await t.throwsAsync(user.api.get('/'), { code: 'token_refused' });
  t.is(error.cause.message, 'The token endpoint answered with 400 (invalid_grant).');
  t.notRegex(inspect(error, { depth: 9 }), /hunter/);
  t.is(user.issuer.seen.length, 1);
});

test('a token near its end is renewed in the background, and serves on if that fails', async (t) => {
  const { api, issuer, service, clock, reports } = await setUp(t, [token('a'), 503, stall]);
  await api.get('/');
  clock.advance(70_000);
  await api.get('/');
  await eventually(() => reports.length === 1);
  await api.get('/');
  clock.advance(2_000);
  await api.get('/');
  await eventually(() => issuer.seen.length === 3);
  t.deepEqual([sentTo(service).join(''), reports[0].code], ['aaaa', 'token_unavailable']);
  token('b')(issuer.seen[2].res);
  await eventually(async () => (await api.get('/')) && sentTo(service).at(-1) === 'b');
  t.is(issuer.seen.length, 3);
});

test('a revoked token is replaced once for all the calls that it failed', async (t) => {
  const onlyB = (res, { headers }) => res.writeHead(headers.authorization === 'Bearer b' ? 200 : 401).end();
  const { api, issuer, service } = await setUp(t, [token('a'), token('b')], { replies: [200, onlyB] });
  await api.get('/');
  await Promise.all(Array.from({ length: 10 }, () => api.post('/', { json: 1 })));
  t.is(issuer.seen.length, 2);
  t.is(String(service.seen.at(-1).body), '1');
});

test('a 401 stands for a fresh token, a streamed body, or a POST that was carried out', async (t) => {
  const replies = [401, 401, 200, redirectTo('/made', 303), 401];
  const { api, service } = await setUp(t, [token('a')], { replies });
  const acceptStatus = true;
  t.is((await api.get('/', { acceptStatus })).status, 401);
  t.is((await api.put('/', { body: Readable.from(['x']), acceptStatus })).status, 401);
  await api.get('/');
  t.is((await api.post('/', { acceptStatus })).status, 401);
  t.is(service.seen.length, 5);
});

test('a caller that gives up does not take the token from the others', async (t) => {
  const { api, issuer } = await setUp(t, [stall]);
  const stop = new AbortController();
  const [first, second] = [api.get('/', { signal: stop.signal }), api.get('/')];
  await eventually(() => issuer.seen.length === 1);
  stop.abort(new Error('enough'));
  await t.throwsAsync(first, { message: 'enough' });
  token('a')(issuer.seen[0].res);
  t.is((await second).status, 200);
});

test('an endpoint that stalls, redirects or talks nonsense fails the call, and the next call asks again', async (t) => {
  const other = await server(t, token('x'));
  const { api, issuer, clock } = await setUp(t, [
    stall,
    redirectTo(other.url, 307),
    token('a\r\nb'),
    answerJson(null),
    token('a'),
  ]);
  const stalled = api.get('/');
  await eventually(() => issuer.seen.length === 1);
  clock.advance(10_000);
  await t.throwsAsync(stalled, { code: 'token_unavailable' });
  for (const code of ['token_refused', 'token_unavailable', 'token_unavailable'])
    await t.throwsAsync(api.get('/'), { code });
  t.deepEqual([(await api.get('/')).status, other.seen.length], [200, 0]);
});
