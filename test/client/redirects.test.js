import { Readable } from 'node:stream';
import { basicCredentials, createClient } from '@plyware/client';
import test from 'ava';
import { CookieJar } from 'tough-cookie';
import { answer, lookupOf, redirectTo, server } from './support.js';

const use = basicCredentials({ username: 'ada', password: 'secret' });
const headers = { 'x-shop-key': 'secret', cookie: 'a=secret', accept: 'text/csv' };

test('a redirect within the origin keeps the credentials, and url tells where it led', async (t) => {
  const { url, seen } = await server(t, redirectTo('../b?c'), answer('here'));
  const response = await createClient({ baseUrl: url, use, headers }).get('/x/a');
  t.deepEqual([response.url, await response.text()], [`${url}/b?c`, 'here']);
  t.deepEqual(seen[1].headers, seen[0].headers);
});

test('no credential follows a redirect to another origin, or back from there', async (t) => {
  const other = await server(t, (res) => redirectTo(`${home.url}/back`)(res));
  const home = await server(t, redirectTo(other.url), 200);
  await createClient({ baseUrl: home.url, use, headers }).get('/');
  t.truthy(home.seen[0].headers.authorization);
  for (const seen of [other.seen[0], home.seen[1]])
    t.deepEqual(Object.keys(seen.headers).sort(), [
      'accept',
      'accept-encoding',
      'connection',
      'host',
      'user-agent',
    ]);
});

for (const [status, sent, method, body] of [
  [301, 'POST', 'GET', ''],
  [302, 'PUT', 'PUT', '1'],
  [303, 'PUT', 'GET', ''],
  [307, 'POST', 'POST', '1'],
  [308, 'POST', 'POST', '1'],
]) {
  test(`a ${sent} that gets ${status} goes on as ${method}`, async (t) => {
    const { url, seen } = await server(t, redirectTo('/next', status), 200);
    await createClient().request(sent, url, { json: 1 });
    t.deepEqual(
      [seen[1].method, String(seen[1].body), 'content-type' in seen[1].headers],
      [method, body, body !== ''],
    );
  });
}

test('a redirect that cannot or should not be followed is an error that says why', async (t) => {
  const other = await server(t, 200);
  for (const [location, body, message] of [
    [other.url, 'secret', /body to another origin/],
    ['/again', Readable.from(['x']), /cannot be sent twice/],
    ['/again', 'x', /more than 5/],
    ['data:,x', 'x', /not an http: or https: URL/],
    ['http://[', 'x', /not an http: or https: URL/],
  ]) {
    const { url } = await server(t, redirectTo(location, 307));
    await t.throwsAsync(createClient().post(url, { body }), { code: 'upstream_redirect', message });
  }
  t.is(other.seen.length, 0);
});

test('with maxRedirects 0 the redirect is the answer', async (t) => {
  const { url } = await server(t, redirectTo('/next'));
  t.like(await createClient({ maxRedirects: 0 }).get(url), { status: 302, location: `${url}/next` });
});

test('a jar keeps cookies across redirects and calls, each for its own host', async (t) => {
  const login = answer(
    '',
    { location: '/home', 'set-cookie': ['id=7; Path=/', 'bad=1; Domain=other.test'] },
    303,
  );
  const { port, seen } = await server(
    t,
    login,
    200,
    (res) => redirectTo(`http://other.test:${port}/`)(res),
    200,
  );
  const api = createClient({
    baseUrl: `http://shop.test:${port}`,
    lookup: lookupOf('127.0.0.1'),
    cookieJar: new CookieJar(),
  });
  await api.post('/login');
  await api.get('/away', { headers: { cookie: 'own=1' } });
  t.deepEqual(
    seen.map((entry) => entry.headers.cookie),
    [undefined, 'id=7', 'own=1; id=7', undefined],
  );
});
