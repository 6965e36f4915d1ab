import assert from 'node:assert';
import { randomBytes } from 'node:crypto';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { createClient } from '@plyware/client';
import { bytes } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { eventually } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { answer, server, unending } from './support.js';

const coded = (coding, body) => answer(body, { 'content-encoding': coding });

for (const [name, coding, compress] of [
  ['gzip', 'gzip', gzipSync],
  ['Brotli', 'br', brotliCompressSync],
  ['deflate', 'deflate', deflateSync],
  ['deflate without its wrapper', 'deflate', deflateRawSync],
  ['two codings', 'deflate, GZIP', (text) => gzipSync(deflateSync(text))],
]) {
  test(`${name} is undone, in a small body and a streamed one`, async (t) => {
    for (const [text, stream] of [
      ['small', false],
      [randomBytes(100_000).toString('hex'), true],
    ]) {
      const { url, seen } = await server(t, coded(coding, compress(text)));
      const response = await createClient().get(url, { stream });
      t.true((await response.text()) === text);
      t.is(response.headers.get('content-encoding'), null);
      t.is(seen[0].headers['accept-encoding'], 'gzip, deflate, br');
    }
  });
}

test('a body stays as it came with decompress off, or in an unknown coding', async (t) => {
  const body = gzipSync('x');
  const { url, seen } = await server(t, coded('gzip', body), coded('odd', body), coded('gzip', ''));
  t.deepEqual(await (await createClient({ decompress: false }).get(url)).bytes(), body);
  t.is(seen[0].headers['accept-encoding'], undefined);
  const odd = await createClient().get(url);
  t.deepEqual(await odd.bytes(), body);
  await t.throwsAsync(odd.text(), { code: 'upstream_invalid' });
  t.is(await (await createClient().get(url)).text(), '');
});

test('a damaged or cut compressed body is an invalid answer, and a cut connection a reset', async (t) => {
  const whole = gzipSync(randomBytes(1_000));
  const breakOff = (res) =>
    res.writeHead(200, { 'content-encoding': 'gzip' }).write(whole.subarray(0, 99), () => res.destroy());
  const { url } = await server(
    t,
    coded('gzip', 'plain text'),
    coded('gzip', whole.subarray(0, 99)),
    breakOff,
  );
  for (const code of ['upstream_invalid', 'upstream_invalid', 'upstream_reset'])
    await t.throwsAsync(createClient().get(url), { code });
});

test('the size limit holds for declared, streamed and decompressed bodies', async (t) => {
  const declared = (res) => res.writeHead(200, { 'content-length': 1e9 }).write('x');
  const { url, seen } = await server(
    t,
    declared,
    unending,
    coded('gzip', gzipSync(Buffer.alloc(11 * 2 ** 20))),
    answer('12345'),
  );
  const api = createClient({ baseUrl: url, maxResponseBytes: 4 });
  const tooLarge = { code: 'upstream_too_large' };
  await t.throwsAsync(api.get('/'), tooLarge);
  await t.throwsAsync(async () => (await api.get('/', { stream: true })).bytes(), tooLarge);
  await eventually(() => seen.every(({ socket }) => socket.destroyed));
  await t.throwsAsync(createClient().get(url), tooLarge);
  await t.throwsAsync(api.get('/'), tooLarge);
  for (const maxResponseBytes of [5, false])
    t.is(await (await api.get('/', { maxResponseBytes })).text(), '12345');
});

const answering = (body, type) =>
  createClient({ handler: () => bytes(body, { headers: { 'content-type': type } }) }).get('/');

test("bad JSON in an answer is the other server's fault, not our client's", async (t) => {
  const error = await t.throwsAsync((await answering(Buffer.from('{"a":'), 'application/json')).json());
  t.like(error, { status: 502, code: 'upstream_invalid' });
  t.regex(error.cause.message, /line 1, column 6/);
});

test('MessagePack that promises more than it holds is refused before memory is set aside', async (t) => {
  const promises = Buffer.alloc(1_000_000, Buffer.from([0xdd, 0, 0x0f, 0, 0]));
  await t.throwsAsync((await answering(promises, 'application/msgpack')).value(), {
    code: 'upstream_invalid',
  });
});

test('any bytes give a value or upstream_invalid', async (t) => {
  const types = fc.constantFrom(
    'application/msgpack',
    'application/json',
    'text/plain; charset=x',
    'application/x-www-form-urlencoded',
  );
  await holds(
    t,
    fc.asyncProperty(fc.uint8Array(), types, async (body, type) =>
      (await answering(body, type)).value().then(
        () => true,
        ({ code }) => code === 'upstream_invalid',
      ),
    ),
  );
});

test('whatever is sent as MessagePack can be read back', async (t) => {
  const echo = createClient({
    handler: async (request) => bytes(await request.bytes(), { headers: request.headers }),
  });
  const leaf = fc.oneof(
    fc.maxSafeInteger(),
    fc.integer({ min: -70_000, max: 70_000 }),
    fc.double({ min: 0.1 }),
    fc.string({ maxLength: 300, size: 'max' }),
    fc.date({ noInvalidDate: true }),
    fc.constantFrom(null, true, Buffer.alloc(300), 'x'.repeat(70_000)),
  );
  const values = fc.array(
    fc.oneof(
      leaf,
      fc.dictionary(fc.nat().map(String), leaf, { maxKeys: 20, size: 'max', noNullPrototype: true }),
    ),
    { maxLength: 20, size: 'max' },
  );
  await holds(
    t,
    fc.asyncProperty(values, async (msgpack) => {
      assert.deepEqual(await (await echo.post('/', { msgpack })).value(), msgpack);
    }),
    25,
  );
});
