import { PassThrough } from 'node:stream';
import { compress } from '@plyware/compress';
import { bytes, chainHandlers, checkOrder, inject, json, stream, text } from '@plyware/core';
import { etag } from '@plyware/etag';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';

const MODIFIED = 'Sun, 06 Nov 1994 08:49:37 GMT';
const EARLIER = 'Sun, 06 Nov 1994 08:49:36 GMT';
const tagOf = async (response, injected, options) =>
  (
    await inject(
      etag(options)(() => response),
      injected,
    )
  ).headers.get('etag');
const versioned = etag()(() => text('hello', { headers: { etag: '"v,1"', 'last-modified': MODIFIED } }));

test('a client that holds the content gets a 304 with the headers that update it', async (t) => {
  const headers = { 'cache-control': 'max-age=5', vary: 'Cookie', 'set-cookie': 'a=1' };
  let price = 12;
  const { url } = await start(
    t,
    etag()(() => json({ price }, { headers })),
  );
  const tag = (await call(url)).headers.etag;
  t.regex(tag, /^"[\w-]{24}"$/);
  // Browsers add no-cache to a fetch() that sets the condition itself.
  const conditional = { headers: { 'if-none-match': tag, 'cache-control': 'no-cache' } };
  t.like(await call(url, conditional), {
    status: 304,
    text: '',
    headers: { ...headers, 'set-cookie': ['a=1'], etag: tag, 'content-type': undefined },
  });
  price = 13;
  t.like(await call(url, conditional), { status: 200, text: '{"price":13}' });
});

test('the tag depends on the bytes alone, however large they are', async (t) => {
  for (const body of ['é', 'é'.repeat(200_000), 'é'.repeat(300_000)]) {
    const tag = await tagOf(text(body));
    t.is(await tagOf(bytes(Buffer.from(body)), { method: 'HEAD' }), tag);
    t.is(await tagOf(text(body), {}, { weak: true }), `W/${tag}`);
    t.not(await tagOf(text(`${body}!`)), tag);
  }
});

test('writes, errors, streams, no-store and skipped requests get no tag', async (t) => {
  t.is(await tagOf(text('a'), { method: 'POST' }), null);
  t.is(await tagOf(text('a', { status: 404 })), null);
  t.is(await tagOf(stream(new PassThrough().end('a'))), null);
  t.is(await tagOf(text('a', { headers: { 'cache-control': 'no-store' } })), null);
  t.is(await tagOf(text('a'), {}, { skip: () => true }), null);
  t.is((await inject(versioned, { method: 'PUT', headers: { 'if-match': '"other"' } })).status, 200);
});

for (const [status, headers] of [
  [304, { 'if-none-match': '"a", W/"v,1"' }],
  [304, { 'if-none-match': '*' }],
  [200, { 'if-none-match': '"v", "1"' }],
  [200, { 'if-none-match': '"a"', 'if-modified-since': MODIFIED }],
  [304, { 'if-modified-since': MODIFIED }],
  [304, { 'if-modified-since': 'Sunday, 06-Nov-94 08:49:37 GMT' }],
  [200, { 'if-modified-since': 'Sunday, 06-Nov-94 08:49:36 GMT' }],
  [304, { 'if-modified-since': 'Sun Nov  6 08:49:37 1994' }],
  [200, { 'if-modified-since': EARLIER }],
  [200, { 'if-modified-since': '3000' }],
  [200, { 'if-match': '"v,1"', 'if-unmodified-since': EARLIER }],
  [412, { 'if-match': 'W/"v,1"' }],
  [412, { 'if-match': '"a"', 'if-none-match': '"v,1"' }],
  [412, { 'if-unmodified-since': EARLIER }],
  [200, { 'if-unmodified-since': MODIFIED }],
  [200, { 'if-unmodified-since': 'yesterday' }],
]) {
  test(`${JSON.stringify(headers)} gives ${status}`, async (t) => {
    t.is((await inject(versioned, { headers })).status, status);
  });
}

test('a stream with its own tag is released for a 304', async (t) => {
  const body = new PassThrough();
  const handler = etag()(() => stream(body, { headers: { etag: '"1"' } }));
  t.is((await inject(handler, { headers: { 'if-none-match': '"1"' } })).status, 304);
  t.true(body.destroyed);
});

test('under compress the coded form has the weak tag, and each form revalidates', async (t) => {
  const { url } = await start(
    t,
    chainHandlers(compress(), etag())(() => text('plenty '.repeat(1000))),
  );
  const strong = (await call(url)).headers.etag;
  for (const [coding, tag] of [
    ['identity', strong],
    ['gzip', `W/${strong}`],
  ]) {
    const headers = { 'accept-encoding': coding };
    t.is((await call(url, { headers })).headers.etag, tag);
    t.like(await call(url, { headers: { ...headers, 'if-none-match': tag } }), {
      status: 304,
      headers: { etag: tag, vary: 'Accept-Encoding' },
    });
  }
  t.is(checkOrder(etag(), compress()).length, 1);
});

test('no condition, however long or odd, is an error', async (t) => {
  const names = fc.constantFrom('if-match', 'if-none-match', 'if-modified-since', 'if-unmodified-since');
  const long = fc.constantFrom('"', 'W/', 'W/"', ', ', ' ', 'Sun').map((unit) => unit.repeat(100_000));
  await holds(
    t,
    fc.asyncProperty(names, fc.oneof(fc.string(), long), async (name, value) =>
      [200, 304, 412].includes((await inject(versioned, { headers: { [name]: value } })).status),
    ),
    100,
  );
});
