import { randomBytes } from 'node:crypto';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { body, bodyLimit, decompress, requireContentType } from '@plyware/body';
import { chainHandlers, checkOrder, json } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { deferred } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, connect, start } from '../support/server.js';
import { echoBody, echoText, inChunks, post } from './support.js';

const GZIP = { 'content-encoding': 'gzip' };
const size = async (request) => json((await request.bytes()).length);
const CODERS = [
  ['gzip', gzipSync],
  ['X-GZIP, identity', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
];

test('each coding gives the plain body, in one piece or byte by byte', async (t) => {
  const handler = chainHandlers(decompress(), bodyLimit(), body())(echoBody);
  const { url } = await start(t, handler);
  for (const [coding, encode] of CODERS) {
    const headers = { 'content-type': 'application/json', 'content-encoding': coding };
    const sent = encode('{"name":"Zoë"}');
    t.deepEqual((await call(url, { method: 'POST', headers, body: sent })).json(), { body: { name: 'Zoë' } });
    t.is((await post(handler, null, inChunks(sent, 1), headers)).data.body.name, 'Zoë');
  }
});

test('what follows the end of the coded data is refused, and not dropped', async (t) => {
  const handler = decompress()(echoText);
  for (const [coding, encode] of CODERS) {
    const sent = Buffer.concat([encode('first'), Buffer.alloc(1), encode('second')]);
    for (const chunkBytes of [1, sent.length]) {
      const { data } = await post(handler, null, inChunks(sent, chunkBytes), { 'content-encoding': coding });
      t.is(data.code, 'invalid_encoding', coding);
    }
  }
});

test('the limit counts decoded bytes, also for a handler that streams', async (t) => {
  const drain = async (request) => json((await request.body.toArray()).length);
  const { url, reports } = await start(t, decompress()(drain));
  const response = await call(url, {
    method: 'POST',
    headers: GZIP,
    body: gzipSync(Buffer.alloc(5_000_000)),
  });
  t.like(response.json(), { status: 413, code: 'body_too_large' });
  t.deepEqual(reports, []);
});

test('bodyLimit rules the decoded size from either side, unless decompress has its own limit', async (t) => {
  const sent = gzipSync(Buffer.alloc(2_000_000));
  const send = (...layers) => post(chainHandlers(...layers)(size), null, sent, GZIP);
  const limit = bodyLimit({ maxBytes: 2_000_000 });
  t.is((await send(decompress(), limit)).data, 2_000_000);
  t.is((await send(limit, decompress())).data, 2_000_000);
  t.is((await send(decompress(), bodyLimit({ maxBytes: 1_999_999 }))).status, 413);
  t.is((await send(decompress({ maxBytes: 100_000 }), limit)).status, 413);
});

test('data that does not shrink fits its limit, and endless padding does not', async (t) => {
  const handler = decompress({ maxBytes: 1000 })(size);
  t.is((await post(handler, null, gzipSync(randomBytes(1000)), GZIP)).data, 1000);
  t.is((await post(handler, null, Buffer.concat(Array(1000).fill(gzipSync(''))), GZIP)).status, 413);
});

test('a body that is cut short or not coded is a 400 that names the coding', async (t) => {
  for (const [coding, encode] of CODERS) {
    for (const sent of [encode('hello, hello').subarray(0, -2), Buffer.from('plain words')]) {
      const { data } = await post(decompress()(echoText), null, sent, { 'content-encoding': coding });
      t.like(data, { status: 400, code: 'invalid_encoding' }, coding);
    }
  }
});

test('a client that leaves midway ends the read', async (t) => {
  const [began, failed] = [deferred(), deferred()];
  const handler = decompress()(async (request) => {
    began.resolve();
    return json(await request.text().catch((error) => failed.resolve(error) ?? null));
  });
  const client = await connect(t, (await start(t, handler)).port);
  client.send('POST / HTTP/1.1\r\nHost: a\r\nContent-Encoding: gzip\r\nContent-Length: 99\r\n\r\n');
  client.send(gzipSync('hello').subarray(0, 12));
  await began.promise;
  client.socket.destroy();
  t.is((await failed.promise).code, 'body_incomplete');
});

test('another coding is a 415 that lists the accepted ones', async (t) => {
  for (const coding of ['zstd', 'br', 'gzip, gzip']) {
    const response = await post(decompress({ encodings: ['gzip'] })(echoText), null, 'x', {
      'content-encoding': coding,
    });
    t.is(response.status, 415);
    t.is(response.headers.get('accept-encoding'), 'gzip');
  }
});

test('no bytes in any coding cause a 500', async (t) => {
  const handler = decompress()(size);
  const property = fc.asyncProperty(
    fc.uint8Array(),
    fc.constantFrom('gzip', 'deflate', 'br'),
    async (sent, coding) => {
      return (await post(handler, null, sent, { 'content-encoding': coding })).status < 500;
    },
  );
  await holds(t, property, 100);
});

test('the order check names layers that would meet a coded or unlimited body', (t) => {
  const type = requireContentType({ types: ['application/json'] });
  t.deepEqual(checkOrder(decompress(), bodyLimit(), type, body()), []);
  t.is(checkOrder(type, body(), decompress(), bodyLimit()).length, 3);
});
