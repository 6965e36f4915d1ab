import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { compress, gzip, isCompressible } from '@plyware/compress';
import { bytes, checkOrder, defineMiddleware, empty, inject, stream, text } from '@plyware/core';
import test from 'ava';
import { call, start } from '../support/server.js';
import { ask, CODINGS, decode, prose } from './codings.js';

const BODY = prose(4000);
const page = (headers, status) => text(BODY, { headers, status });

test('Content-Length is that of the coded body, for GET and HEAD alike', async (t) => {
  const { url } = await start(
    t,
    compress()(() => page({ 'content-length': 4000 })),
  );
  for (const coding of CODINGS) {
    const headers = { 'accept-encoding': coding };
    const [got, head] = [await call(url, { headers }), await call(url, { headers, method: 'HEAD' })];
    t.is(decode(coding, got.body).toString(), BODY);
    t.true(got.body.length < 2000);
    for (const answer of [got, head])
      t.like(answer.headers, { 'content-encoding': coding, 'content-length': `${got.body.length}` });
  }
});

test('an answer to HEAD with no body loses a length that GET would not have', async (t) => {
  const declaring = (length) =>
    empty({ status: 200, headers: { 'content-type': 'text/css', 'content-length': length } });
  const large = await ask(declaring(5000), 'gzip', { method: 'HEAD' });
  t.deepEqual([large.coding, large.headers['content-length']], ['gzip', undefined]);
  const small = await ask(declaring(50), 'gzip', { method: 'HEAD' });
  t.deepEqual([small.coding, small.headers['content-length']], [null, '50']);
});

test('the threshold is 1 KiB, counted in bytes', async (t) => {
  t.is((await ask(text('a'.repeat(1023)))).coding, null);
  t.is((await ask(text('a'.repeat(1024)))).coding, 'gzip');
  t.is((await ask(text('€'.repeat(341)))).coding, null);
  t.is((await ask(text('€'.repeat(342)))).coding, 'gzip');
  t.is((await ask(text('a'.repeat(100)), 'gzip', { layer: gzip({ thresholdBytes: 0 }) })).coding, 'gzip');
});

test('a stream that declares a small length is left as it is', async (t) => {
  const headers = { 'content-type': 'text/plain', 'content-length': 2 };
  t.like((await ask(stream(Readable.from(['hi']), { headers }))).headers, {
    'content-length': '2',
    'content-encoding': undefined,
  });
});

test('text types are compressed, and packed or unknown ones are not', async (t) => {
  const codingOf = async (type) => (await ask(page({ 'content-type': type }))).coding;
  for (const type of [
    'Text/HTML; charset=utf-8',
    'image/svg+xml',
    'application/problem+json',
    'application/x-ndjson',
  ])
    t.is(await codingOf(type), 'gzip', type);
  for (const type of ['image/png', 'application/zip', 'application/octet-stream', 'constructor', '', null])
    t.is(await codingOf(type), null, String(type));
  t.is((await ask(page({ 'content-type': 'image/png' }))).headers.vary, undefined);
});

test('a filter takes the place of the type check, and can build on it', async (t) => {
  const layer = compress({
    filter: (response, { path }) => path === '/always' || (path !== '/never' && isCompressible(response)),
  });
  const binary = bytes(Buffer.from(BODY));
  t.is((await ask(binary, 'gzip', { layer, url: '/always' })).coding, 'gzip');
  t.is((await ask(binary, 'gzip', { layer })).coding, null);
  t.is((await ask(page(), 'gzip', { layer, url: '/never' })).coding, null);
  t.is((await ask(page(), 'gzip', { layer })).coding, 'gzip');
});

test('a filter that fails is reported, and the answer stands', async (t) => {
  for (const [filter, message] of [
    [() => JSON.parse('{'), /JSON/],
    [async () => true, /"filter" returned a promise/],
  ]) {
    const reports = [];
    const answer = await ask(page({}, 201), 'gzip', {
      layer: compress({ filter }),
      report: (e) => reports.push(e),
    });
    t.deepEqual([answer.status, answer.coding, answer.text()], [201, null, BODY]);
    t.regex(reports[0].message, message);
  }
});

test('what must not be recoded goes out byte for byte', async (t) => {
  for (const response of [
    page({ 'content-encoding': 'br' }),
    page({ 'cache-control': 'public, No-Transform' }),
    page({ 'content-digest': 'sha-256=:abc:' }),
    page({ 'content-range': 'bytes 0-3999/9000' }, 206),
    page({}, 206),
  ]) {
    const answer = await ask(response);
    t.is(answer.raw.toString(), BODY);
    t.is(answer.coding, response.headers.get('content-encoding'));
  }
  t.is((await ask(page({}, 204))).coding, null);
  t.is((await ask(page({ 'content-encoding': 'identity' }))).coding, 'gzip');
});

test('two layers compress once', async (t) => {
  t.is((await ask(page(), 'gzip', { layer: (next) => gzip()(compress()(next)) })).text(), BODY);
});

test('a body that would grow is sent as it is', async (t) => {
  for (const outputLength of [2000, 200_000]) {
    const noise = createHash('shake256', { outputLength }).digest();
    const answer = await ask(bytes(noise, { headers: { 'content-type': 'text/plain' } }));
    t.is(answer.coding, null);
    t.true(answer.raw.equals(noise));
  }
});

test('a coded body has a weak ETag, no ranges, and a merged Vary', async (t) => {
  const response = page({ etag: '"v1"', 'accept-ranges': 'bytes', vary: 'Origin' });
  const vary = 'Origin, Accept-Encoding';
  t.like((await ask(response)).headers, { etag: 'W/"v1"', 'accept-ranges': undefined, vary });
  t.like((await ask(response, null)).headers, { etag: '"v1"', 'accept-ranges': 'bytes', vary });
  t.is((await ask(page({ etag: 'W/"v1"' }))).headers.etag, 'W/"v1"');
});

test('a 304 repeats Vary, and the ETag in the form that the client holds', async (t) => {
  for (const etag of ['W/"v1"', '"v1"']) {
    const answer = await ask(empty({ status: 304, headers: { etag: '"v1"' } }), 'gzip', {
      headers: { 'if-none-match': `"v0", ${etag}` },
    });
    t.like(answer.headers, { etag, vary: 'Accept-Encoding', 'content-encoding': undefined });
  }
});

test('a small answer stays synchronous, and a slow level leaves the event loop', async (t) => {
  async function isDeferred(layer) {
    let result;
    const inner = layer(() => page());
    await inject((request) => (result = inner(request)), { headers: { 'accept-encoding': 'br' } });
    return result instanceof Promise;
  }
  t.false(await isDeferred(compress()));
  t.true(await isDeferred(compress({ level: { br: 11 } })));
});

test('a higher level gives smaller output', async (t) => {
  const long = text(prose(30_000));
  const sizeAt = async (coding, level) =>
    (await ask(long, coding, { layer: compress({ level }) })).raw.length;
  t.true((await sizeAt('gzip', 9)) < (await sizeAt('gzip', 1)));
  t.true((await sizeAt('br', { br: 11 })) < (await sizeAt('br', { br: 0 })));
});

test('bad options are refused by name', (t) => {
  t.throws(() => compress({ encodings: ['brotli'] }), { message: /"encodings".*"br"/ });
  t.throws(() => compress({ encodings: [] }), { message: /must name a coding/ });
  t.throws(() => compress({ level: 11 }), { message: /"level" is 11.*1 to 9.*br: 5/ });
  t.throws(() => compress({ level: { br: 12 } }), { message: /"br" is 12.*0 to 11/ });
  t.throws(() => compress({ threshold: 1 }), { message: /Did you mean "thresholdBytes"/ });
  t.throws(() => gzip({ encodings: ['br'] }), { message: /gzip\(\).*no option "encodings"/ });
});

test('zstd alone is refused only where Node lacks it', async (t) => {
  const make = () => compress({ encodings: ['zstd'] });
  if (CODINGS.includes('zstd')) t.is((await ask(page(), 'zstd', { layer: make() })).coding, 'zstd');
  else t.throws(make, { message: /zstd needs Node 22.15/ });
});

test('compress inside idempotency is named as a mistake', (t) => {
  const idempotency = defineMiddleware({ name: 'idempotency' }, (next) => next);
  t.like(checkOrder(idempotency, gzip()), [{ outer: 'idempotency', inner: 'compress' }]);
  t.deepEqual(checkOrder(gzip(), idempotency), []);
});
