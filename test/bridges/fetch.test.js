import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { bytes, chainHandlers, empty, inject, json, stream, text, withValue } from '@plyware/core';
import { contextOf, fromFetch, toFetch } from '@plyware/node';
import test from 'ava';
import fc from 'fast-check';
import { Hono } from 'hono';
import { deferred } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { start } from '../support/server.js';
import { watching } from './apps.js';

const URL_ = 'https://shop.example/a%20b?c=1';
const report = () => {};
const decode = (chunk) => Buffer.from(chunk).toString();

test('toFetch gives the handler the request, and the caller its response', async (t) => {
  const handler = async (request) => {
    const { method, url, host, protocol, ip } = request;
    const headers = { 'set-cookie': ['a=1', 'b=2'] };
    return json([method, url, host, protocol, ip, await request.json()], { status: 201, headers });
  };
  const fetch = toFetch(handler, { ip: (_, env) => env.peer });
  const response = await fetch(new Request(URL_, { method: 'POST', body: '[1]' }), { peer: '192.0.2.1' });
  t.deepEqual([response.status, response.headers.getSetCookie()], [201, ['a=1', 'b=2']]);
  t.deepEqual(await response.json(), ['POST', '/a%20b?c=1', 'shop.example', 'https', '192.0.2.1', [1]]);
});

test('toFetch sends no body for HEAD, 204 or 304, and frees an unsent stream', async (t) => {
  const source = new PassThrough();
  const head = await toFetch(() => text('abc'))(new Request(URL_, { method: 'HEAD' }));
  t.deepEqual([head.body, head.headers.get('content-length')], [null, '3']);
  t.is((await toFetch(() => empty())(new Request(URL_))).body, null);
  t.is((await toFetch(() => stream(source, { status: 304 }))(new Request(URL_))).body, null);
  t.true(source.destroyed);
});

test('bodies stream both ways through toFetch and fromFetch at once', async (t) => {
  const outcomes = [];
  const upload = new TransformStream();
  const writer = upload.writable.getWriter();
  const fetch = toFetch(watching(outcomes)(fromFetch((request) => new Response(request.body))));
  const response = await fetch(new Request(URL_, { method: 'POST', body: upload.readable, duplex: 'half' }));
  const reader = response.body.getReader();
  for (const word of ['one', 'two']) {
    writer.write(Buffer.from(word));
    t.is(decode((await reader.read()).value), word);
  }
  t.is(outcomes.length, 0);
  writer.close();
  t.true((await reader.read()).done);
  t.like(outcomes, [{ status: 200, bytes: 6, aborted: false }]);
});

test('an endless body is read no faster than the caller reads, and cancelled with it', async (t) => {
  const [outcomes, cancelled] = [[], deferred()];
  let pulls = 0;
  const endless = new ReadableStream({
    pull: (controller) => controller.enqueue(Buffer.alloc(64 * 1024, pulls++)),
    cancel: cancelled.resolve,
  });
  const response = await toFetch(watching(outcomes)(fromFetch(() => new Response(endless))))(
    new Request(URL_),
  );
  for (let turn = 0; turn < 50; turn++) await nextTurn();
  t.true(pulls < 30, `${pulls} chunks were made`);
  await response.body.cancel();
  await cancelled.promise;
  t.like(outcomes, [{ aborted: true }]);
});

test('a body that fails midway fails for the caller', async (t) => {
  const source = new TransformStream();
  const response = await toFetch(
    fromFetch(() => new Response(source.readable)),
    { report },
  )(new Request(URL_));
  source.writable.abort(new Error('broken'));
  await t.throwsAsync(response.text(), { message: 'broken' });
});

test("the caller's signal reaches the function inside", async (t) => {
  const [outcomes, arrived, controller] = [[], deferred(), new AbortController()];
  const waiting = ({ signal }) =>
    new Promise((_, reject) =>
      arrived.resolve(signal.addEventListener('abort', () => reject(signal.reason))),
    );
  const answer = toFetch(watching(outcomes)(fromFetch(waiting)))(
    new Request(URL_, { signal: controller.signal }),
  );
  await arrived.promise;
  controller.abort();
  t.is((await answer).status, 499);
  t.like(outcomes, [{ status: 499, aborted: true }]);
});

test('toFetch names a body that the app has read already', async (t) => {
  const reported = deferred();
  const request = new Request(URL_, { method: 'POST', body: 'a' });
  await request.text();
  const response = await toFetch(async (it) => text(await it.text()), { report: reported.resolve })(request);
  t.is(response.status, 500);
  t.regex((await reported.promise).message, /had consumed/);
});

test('a Response made from text reaches the layers as bytes with a length', async (t) => {
  for (const body of ['é', 'a'.repeat(3_000_000)]) {
    const { headers } = await inject(fromFetch(() => new Response(body)));
    t.is(Number(headers.get('content-length')), Buffer.byteLength(body));
  }
});

test('a Response from fetch() loses the coding that fetch has undone', async (t) => {
  const { url } = await start(t, () => bytes(gzipSync('plain'), { headers: { 'content-encoding': 'gzip' } }));
  const answer = await inject(fromFetch(() => fetch(url)));
  t.deepEqual([await answer.text(), answer.headers.get('content-encoding')], ['plain', null]);
});

test("a handler mounted in Hono goes on with the outer stack's request", async (t) => {
  const outcomes = [];
  const inner = async (request) => json([request.path, request.context, await request.json()]);
  const app = new Hono()
    .mount('/in', toFetch(withValue('b', 2)(inner)))
    .get('/', (c) => c.json([c.env, contextOf(c.env), contextOf(c.req.raw)]));
  const handler = chainHandlers(watching(outcomes), withValue('a', 1))(fromFetch(app.fetch));
  const mounted = await inject(handler, { method: 'POST', url: '/in/x', body: [3] });
  t.deepEqual([await mounted.json(), outcomes.length], [['/x', { a: 1, b: 2 }, [3]], 1]);
  t.deepEqual(await (await inject(handler)).json(), [{ a: 1 }, { a: 1 }, { a: 1 }]);
});

const showUrl = fromFetch((request) => new Response(request.url));

test('fromFetch refuses what a Request would read as another path or cannot hold', async (t) => {
  const codeOf = async (options) => (await (await inject(showUrl, options)).json()).code;
  for (const url of ['/a/../admin', '/a/%2E%2e/admin', '/./admin', '/a\\admin', '*']) {
    t.is(await codeOf({ url }), 'invalid_path', url);
  }
  for (const host of ['x/admin?', 'a@b', 'x:99999', '[::', 'a b']) {
    t.is(await codeOf({ headers: { host } }), 'invalid_host', host);
  }
  t.is(await codeOf({ method: 'TRACE' }), 'not_implemented');
  t.is(
    await (await inject(showUrl, { url: '//a/..b', headers: { host: '[::1]:8' } })).text(),
    'http://[::1]:8//a/..b',
  );
});

test('whatever the target and host, the function sees the path that the layers saw', async (t) => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
  const paths = textOf('/', '.', '%2e', '%2E', '\\', 'a', '\t', ' ', '%');
  const hosts = fc.oneof(fc.constant('a'), textOf('a', '.', ':', '1', '/', '@', '?', '#', '[', ']', '\\'));
  const property = fc.asyncProperty(paths, hosts, async (path, host) => {
    const answer = await inject(showUrl, { url: `/${path}`, headers: { host } });
    return (
      answer.status === 400 || new URL(await answer.text()).pathname.replaceAll('%20', ' ') === `/${path}`
    );
  });
  await holds(t, property);
  for (const unit of ['/.%2e.', '.', '[:', 'a:1']) {
    const long = unit.repeat(100_000);
    t.is((await inject(showUrl, { url: `/${long}x`, headers: { host: `${long}/` } })).status, 400);
  }
});

test('mistakes are named', async (t) => {
  t.throws(() => fromFetch(new Hono()), { message: /fromFetch\(\).*such as app\.fetch/ });
  t.throws(() => toFetch(withValue('a', 1)), { message: /toFetch\(\): got a middleware/ });
  const answer = await inject(
    fromFetch(() => text('ours')),
    { report },
  );
  t.regex((await answer.outcome).error.message, /not a Fetch Response/);
});
