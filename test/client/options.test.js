import { gzipSync } from 'node:zlib';
import { decode, encode } from '@msgpack/msgpack';
import { createClient, oauth2, UpstreamError } from '@plyware/client';
import { inject } from '@plyware/core';
import test from 'ava';
import { fakeClock } from '../support/async.js';
import { answer, answerJson, lookupOf, redirectTo, server } from './support.js';

test('a Content-Encoding that names no compression is ignored', async (t) => {
  for (const [coding, body] of [
    ['UTF-8'],
    ['none'],
    ['odd'],
    ['identity, binary'],
    ['gzip, utf8', gzipSync('"é"')],
  ]) {
    const { url } = await server(t, answer(body ?? '"é"', { 'content-encoding': coding }));
    t.is(await (await createClient().get(url)).json(), 'é', coding);
  }
});

test('followRedirect sees each redirect, and false keeps it as the response', async (t) => {
  const { url, seen } = await server(t, redirectTo('/b'), answer('moved', { location: 'app://done' }, 303));
  const asked = [];
  async function followRedirect({ from, to, status, count }) {
    asked.push([from.pathname, to.href, status, count]);
    return to.origin === from.origin;
  }
  const response = await createClient({ baseUrl: url, followRedirect }).get('/a');
  t.deepEqual([response.status, await response.text(), seen.length], [303, 'moved', 2]);
  t.deepEqual(asked, [
    ['/a', `${url}/b`, 302, 1],
    ['/b', 'app://done', 303, 2],
  ]);
});

test('httpsOnly has exceptions by name, range and port, in redirects too', async (t) => {
  const { url, port } = await server(t, 200, 200, (res) => redirectTo(`http://shop.test:${port}`)(res));
  const httpsOnly = { except: [`inner.test:${port}`, '127.0.0.0/8'] };
  const api = createClient({ httpsOnly, lookup: lookupOf('127.0.0.1') });
  await api.get(url);
  await api.get(`http://a.inner.test:${port}`);
  await t.throwsAsync(api.get(url), { message: /leaves HTTPS/ });
  await t.throwsAsync(api.get(`http://winner.test:${port}`), { message: /"httpsOnly" is set/ });
  t.notThrows(() => createClient({ httpsOnly, baseUrl: url }));
  t.throws(() => createClient({ httpsOnly: { except: [url] } }), { message: /"httpsOnly"/ });
});

test("parseError reads the service's errors, and one that it cannot read keeps its status", async (t) => {
  const { url } = await server(
    t,
    answerJson({ reason: 'sold' }, 409),
    answerJson({ reason: 'card' }, 402),
    answer('<p>', {}, 503),
  );
  async function parseError(response) {
    const { reason } = await response.json();
    return response.status === 402 ? new RangeError(reason) : reason;
  }
  const api = createClient({ baseUrl: url, parseError });
  t.is((await t.throwsAsync(api.get('/'), { instanceOf: UpstreamError })).answer.parsed, 'sold');
  await t.throwsAsync(api.get('/'), { instanceOf: RangeError, message: 'card' });
  t.like(await t.throwsAsync(api.get('/')), { answer: { status: 503 }, cause: { code: 'upstream_invalid' } });
});

test('passStatus gives our client the listed statuses, and nothing of the body', async (t) => {
  const { url } = await server(t, answer('secret', { 'retry-after': '7' }, 429), 401);
  const api = createClient({ baseUrl: url, passStatus: [404, 429] });
  const ask = (options) => inject(() => api.get('/', options), { report() {} });
  const limited = await ask();
  t.deepEqual([limited.status, limited.headers.get('retry-after')], [429, '7']);
  t.notRegex(await limited.text(), /secret|127/);
  t.deepEqual([(await ask()).status, (await ask({ passStatus: true })).status], [502, 401]);
});

test('patches are sent with their own types', async (t) => {
  const { url, seen } = await server(t, 200);
  await createClient().patch(url, { mergePatch: { note: null } });
  await createClient().patch(url, { jsonPatch: [{ op: 'remove', path: '/note' }] });
  t.deepEqual(
    seen.map(({ headers, body }) => `${headers['content-type']} ${body}`),
    [
      'application/merge-patch+json {"note":null}',
      'application/json-patch+json [{"op":"remove","path":"/note"}]',
    ],
  );
});

test('preferMsgpack switches once the server has answered in it, and back for good at a 415', async (t) => {
  const packed = answer(encode({ id: 7 }), { 'content-type': 'application/x-msgpack' });
  const { url, seen } = await server(t, packed, packed, 415, packed);
  const api = createClient({ baseUrl: url, preferMsgpack: true });
  for (let round = 0; round < 4; round++)
    t.deepEqual(await (await api.post('/', { json: { at: new Date(0) } })).json(), { id: 7 });
  t.deepEqual(
    seen.map(({ headers }) => headers['content-type'].slice(12)),
    ['json', 'x-msgpack', 'x-msgpack', 'json', 'json'],
  );
  t.deepEqual(decode(seen[1].body), JSON.parse(seen[0].body));
  t.regex(seen[0].headers.accept, /^application\/msgpack/);
});

test('64-bit integers go out exactly, and whole numbers beside them stay integers', async (t) => {
  const { url, seen } = await server(t, (res, { body }) =>
    answer(body, { 'content-type': 'application/msgpack' })(res),
  );
  const api = createClient({ baseUrl: url });
  const msgpack = { ids: [2n ** 53n + 1n, -(2n ** 63n), 2n ** 64n - 1n], at: new Date(0), part: 0.5 };
  t.deepEqual(await (await api.post('/', { msgpack })).value(), msgpack);
  await api.post('/', { msgpack: [1n, 2 ** 40] });
  t.is(seen[1].body.toString('hex'), '9201cf0000010000000000');
  await t.throwsAsync(api.post('/', { msgpack: [2n ** 64n] }), { message: /64 bits/ });
});

async function withTokens(t, replies, options) {
  const [issuer, service, clock] = [await server(t, ...replies), await server(t, 200), fakeClock()];
  const use = oauth2({ tokenUrl: issuer.url, clientId: 'shop', clientSecret: 's', clock, ...options });
  const grants = () => issuer.seen.map(({ body }) => Object.fromEntries(new URLSearchParams(String(body))));
  return { api: createClient({ baseUrl: service.url, use }), clock, grants };
}

const token = answerJson({ access_token: 'a', refresh_token: 'r', expires_in: 100 });

for (const [what, reply, code, asked] of [
  ['a wrong secret', answerJson({ error: 'invalid_client' }, 401), 'token_refused', 1],
  ['an outage', 503, 'token_unavailable', 5],
  ['a Retry-After', answer('', { 'retry-after': '1' }, 503), 'token_unavailable', 1],
]) {
  test(`after ${what}, token requests back off and then recover`, async (t) => {
    const { api, clock, grants } = await withTokens(t, [...Array(asked + 1).fill(reply), token]);
    for (let round = 0; round < 30; round++) await t.throwsAsync(api.get('/'), { code });
    t.is(grants().length, asked);
    clock.advance(1_000);
    for (let round = 0; round < 3; round++) await t.throwsAsync(api.get('/'), { code });
    clock.advance(2_000);
    t.is((await api.get('/')).status, 200);
  });
}

const login = { username: 'ann', password: 'pw' };
const bearer = { grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer', assertion: 'x' };

for (const [what, options, first] of [
  ['a password', login, { grant_type: 'password', ...login }],
  [
    'a password in parameters',
    { parameters: { grant_type: 'password', ...login } },
    { grant_type: 'password', ...login },
  ],
  ['an assertion', { parameters: bearer }, bearer],
]) {
  test(`${what} gets the first token, and is not sent with a refresh`, async (t) => {
    const { api, clock, grants } = await withTokens(t, [token], options);
    await api.get('/');
    clock.advance(100_000);
    await api.get('/');
    t.deepEqual(grants(), [first, { grant_type: 'refresh_token', refresh_token: 'r' }]);
  });
}

test('half a password grant is refused', (t) => {
  t.throws(() => oauth2({ tokenUrl: 'https://login.test', clientId: 'a', username: 'ann' }), {
    message: /"password"/,
  });
});
