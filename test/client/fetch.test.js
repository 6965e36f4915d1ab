import { gzipSync } from 'node:zlib';
import { createClient } from '@plyware/client';
import { retry } from '@plyware/retry';
import test from 'ava';
import { eventually } from '../support/async.js';
import { answer, gone, redirectTo, server, stall, unending } from './support.js';

test('it takes what fetch takes, and the layers apply', async (t) => {
  const { url, seen } = await server(t, 503, 204);
  const { fetch } = createClient({ baseUrl: url, use: retry({ backoff: () => 0 }) });
  const form = new FormData();
  form.set('a', 'b');
  t.is((await fetch(new Request(`${url}/x`, { method: 'PUT', body: 'one' }))).status, 204);
  await fetch('/y', { method: 'post', body: form, headers: [['x-a', '1']] });
  await fetch(new URL(url), { method: 'POST', body: new Blob(['two']).stream(), duplex: 'half' });
  t.deepEqual(
    [0, 1, 3].map((at) => String(seen[at].body)),
    ['one', 'one', 'two'],
  );
  t.like(seen[2], { method: 'POST', url: '/y', headers: { 'x-a': '1' } });
  t.is((await new Response(seen[2].body, { headers: seen[2].headers }).formData()).get('a'), 'b');
});

test('any status is a real Response, decompressed', async (t) => {
  const { url } = await server(
    t,
    answer(gzipSync('{"a":1}'), { 'content-encoding': 'gzip', 'set-cookie': ['a=1', 'b=2'] }, 404),
  );
  const response = await createClient().fetch(url);
  t.true(response instanceof Response);
  t.like(response, { ok: false, status: 404, statusText: 'Not Found', url: `${url}/`, redirected: false });
  t.deepEqual([await response.json(), response.headers.getSetCookie()], [{ a: 1 }, ['a=1', 'b=2']]);
  t.is((await createClient().fetch(url, { method: 'HEAD' })).body, null);
});

test('the three redirect modes work', async (t) => {
  const { url } = await server(t, (res, seen) => (seen.url === '/' ? redirectTo('/b')(res) : res.end()));
  const { fetch } = createClient();
  t.like(await fetch(url), { status: 200, redirected: true, url: `${url}/b` });
  t.is((await fetch(url, { redirect: 'manual' })).status, 302);
  await t.throwsAsync(fetch(url, { redirect: 'error' }), { instanceOf: TypeError });
});

test('no answer is a TypeError with the cause, and an abort is an AbortError', async (t) => {
  const { fetch } = createClient();
  t.is(
    (await t.throwsAsync(fetch(await gone()), { instanceOf: TypeError })).cause.code,
    'upstream_unreachable',
  );
  const { url, seen } = await server(t, stall);
  const stop = new AbortController();
  const pending = fetch(new Request(url, { signal: stop.signal }));
  await eventually(() => seen.length === 1);
  stop.abort();
  t.is((await pending.catch((error) => error)).name, 'AbortError');
});

test('a body streams, and cancelling it closes the connection', async (t) => {
  const { url, seen } = await server(t, unending);
  const reader = (await createClient().fetch(url)).body.getReader();
  t.is(new TextDecoder().decode((await reader.read()).value), 'start');
  await reader.cancel();
  await eventually(() => seen[0].socket.destroyed);
});
