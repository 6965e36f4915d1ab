import { empty, inject, text } from '@plyware/core';
import { cacheForever, noCache, poweredBy, setHeaders } from '@plyware/headers';
import test from 'ava';

const through = async (layer, response, request) =>
  (
    await inject(
      layer(() => response),
      request,
    )
  ).headers;
const FOREVER = 'public, max-age=31536000, immutable';

test('setHeaders replaces, merges and removes', async (t) => {
  const layer = setHeaders({ 'X-A': 'new', vary: 'B', 'Set-Cookie': 'b=2', Server: null });
  const own = { 'x-a': 'old', vary: 'A', 'set-cookie': 'a=1', server: 'app' };
  t.deepEqual((await through(layer, empty({ headers: own }))).flat, [
    'x-a',
    'new',
    'vary',
    'A, B',
    'set-cookie',
    'a=1',
    'set-cookie',
    'b=2',
  ]);
});

test('setHeaders takes a function of the request and the response', async (t) => {
  const layer = setHeaders(({ path }, { status }) =>
    path === '/' ? undefined : { 'x-a': `${path} ${status}` },
  );
  t.is((await through(layer, empty(), { url: '/a' })).get('x-a'), '/a 204');
  t.false((await through(layer, empty())).has('x-a'));
});

test('a function that fails is reported, and a 201 stays a 201', async (t) => {
  for (const choose of [() => ({ 'x-a': 'a\r\nb: c' }), async () => ({ 'x-a': 'a' })]) {
    const reports = [];
    const handler = setHeaders(choose)(() => text('made', { status: 201 }));
    const { status, headers } = await inject(handler, { report: (error) => reports.push(error) });
    t.deepEqual([status, headers.has('x-a'), reports.length], [201, false, 1]);
  }
});

test('poweredBy names the software, or hides it', async (t) => {
  const response = empty({ headers: { 'x-powered-by': 'Express' } });
  t.is((await through(poweredBy(), response)).get('x-powered-by'), 'plyware');
  t.is((await through(poweredBy({ name: 'shop' }), response)).get('x-powered-by'), 'shop');
  t.false((await through(poweredBy({ name: false }), response)).has('x-powered-by'));
});

test('noCache overrides whatever allowed caching', async (t) => {
  const headers = { 'cache-control': 'max-age=9', expires: 'never', 'cdn-cache-control': 'max-age=9' };
  t.deepEqual((await through(noCache(), empty({ headers }))).flat, ['cache-control', 'no-store']);
});

test('cacheForever covers lasting answers to reads, and nothing else', async (t) => {
  const control = async (status, method) =>
    (await through(cacheForever(), empty({ status }), { method })).get('cache-control');
  for (const status of [200, 206, 304, 308]) t.is(await control(status, 'HEAD'), FOREVER);
  for (const status of [302, 404, 500]) t.is(await control(status, 'GET'), null);
  t.is(await control(200, 'POST'), null);
  t.regex((await through(cacheForever({ maxAgeMs: 60_000 }), text(''))).get('cache-control'), /max-age=60,/);
});

test("cacheForever keeps one user's response out of shared caches, and respects no-store", async (t) => {
  const control = async (headers, request) =>
    (await through(cacheForever(), text('', { headers }), request)).get('cache-control');
  t.regex(await control({ 'set-cookie': 'a=1' }), /^private/);
  t.regex(await control({ 'cache-control': 'private' }), /^private/);
  t.regex(await control({}, { headers: { authorization: 'Bearer a' } }), /^private/);
  t.is(await control({ 'cache-control': 'no-store' }), 'no-store');
  const signedIn = cacheForever()((request) => request.annotate({ user: 'ada' }) ?? text(''));
  t.regex((await inject(signedIn)).headers.get('cache-control'), /^private/);
});

test('bad arguments are refused at set-up', (t) => {
  t.throws(() => setHeaders('x-a', 'b'), { message: /setHeaders\(\): takes headers/ });
  t.throws(() => setHeaders({ 'x a': 'b' }), { message: /setHeaders\(\): "x a" is not a valid header name/ });
  t.throws(() => poweredBy({ name: 'a\nb' }), { message: /"name"/ });
  t.throws(() => noCache({ etag: true }), { message: /takes no options/ });
  t.throws(() => cacheForever({ maxAgeMs: 60 }), { message: /"maxAgeMs" is 60/ });
});
