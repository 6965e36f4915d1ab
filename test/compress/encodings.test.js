import { once } from 'node:events';
import { PassThrough, Transform } from 'node:stream';
import { createDeflateRaw, createInflateRaw, gunzipSync, inflateRawSync } from 'node:zlib';
import { compress } from '@plyware/compress';
import { inject, stream, text } from '@plyware/core';
import test from 'ava';
import { open, start } from '../support/server.js';
import { ask, CODINGS, prose } from './codings.js';

const raw = { name: 'raw', create: createDeflateRaw };

test('defaultEncoding is for a client that sends no Accept-Encoding', async (t) => {
  const [layer, body] = [compress({ defaultEncoding: 'gzip' }), prose(5000)];
  t.is(gunzipSync(await (await inject(layer(() => text(body)))).bytes()).toString(), body);
  for (const accept of ['', 'identity']) t.is((await ask(text(body), accept, { layer })).coding, null);
  t.throws(() => compress({ encodings: ['br'], defaultEncoding: 'gzip' }), { message: /offered: br/ });
});

test("an encoding of the user's own is negotiated like the others", async (t) => {
  const layer = compress({ encodings: [raw, 'gzip'] });
  for (const body of [prose(5000), prose(300_000)]) {
    const answer = await ask(text(body), 'gzip, raw', { layer });
    t.deepEqual([answer.coding, inflateRawSync(answer.raw).toString() === body], ['raw', true]);
  }
  for (const accept of ['raw;q=0.5, gzip', '*'])
    t.is((await ask(text(prose(5000)), accept, { layer })).coding, 'gzip');
  t.throws(() => compress({ encodings: [{ ...raw, name: 'identity' }] }), { message: /name, create/ });
});

test('it holds back no chunk of a live stream', async (t) => {
  const source = new PassThrough();
  const headers = { 'content-type': 'text/plain' };
  const { url } = await start(
    t,
    compress({ encodings: [raw] })(() => stream(source, { headers })),
  );
  source.write('first');
  const answer = await open(url, { headers: { 'accept-encoding': 'raw' } });
  t.is(String(await once(answer.pipe(createInflateRaw()), 'data')), 'first');
  await once(source.end(), 'close');
});

test('if it fails, that is reported and the body is sent as it is', async (t) => {
  const failing = () => new Transform({ transform: (_chunk, _encoding, done) => done(new Error('No.')) });
  for (const create of [failing, () => 'no stream']) {
    const [layer, reports] = [compress({ encodings: [{ name: 'bad', create }] }), []];
    const answer = await ask(text(prose(5000)), 'bad', { layer, report: (error) => reports.push(error) });
    t.deepEqual([answer.coding, answer.text(), reports.length], [null, prose(5000), 1]);
  }
});

test('a large text keeps characters that lie across the slices', async (t) => {
  for (const start of ['', 'a', 'aé']) {
    const body = start + '😀'.repeat(300_000);
    for (const coding of CODINGS) t.true((await ask(text(body), coding)).text() === body);
  }
});
