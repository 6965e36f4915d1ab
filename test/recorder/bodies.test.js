import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { compress } from '@plyware/compress';
import { bytes, empty, inject, json, stream, text } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { CODINGS, prose } from '../compress/codings.js';
import { holds } from '../support/seeded.js';
import { call, connect, start } from '../support/server.js';
import { recording, recordOf } from './recording.js';

const reading = (request) => request.bytes().then(() => empty());
const bodyOf = async (body, headers, options) =>
  (await recordOf(reading, { method: 'POST', body, headers }, options)).request.body;

test('large streams pass whole in both directions, and only their start is kept', async (t) => {
  const { layer, recorded } = recording({ maxBodyBytes: 10 });
  const echo = ({ body, headers }) =>
    stream(body, { headers: { 'content-length': headers.get('content-length') } });
  const body = prose(3_000_000);
  const answer = await call((await start(t, layer(echo))).url, { method: 'POST', body });
  t.true(answer.text === body);
  t.is(answer.headers['content-length'], '3000000');
  const kept = { body: { content: body.slice(0, 10), bytes: 3_000_000, truncated: true } };
  t.like(await recorded, { request: kept, response: kept });
});

test('a stream within the cap is recorded whole', async (t) => {
  const record = await recordOf(() => stream(Readable.from(['{"tok', 'en":"abc"}'])));
  t.like(record.response.body, { content: '{"token":"REDACTED"}', bytes: 15, truncated: false });
});

test('a stream that fails still cuts the connection', async (t) => {
  const { layer, recorded } = recording();
  async function* failing() {
    yield 'start';
    throw new Error('disk gone');
  }
  const { url, reports } = await start(
    t,
    layer(() => stream(failing())),
  );
  await t.throwsAsync(call(url), { code: 'ECONNRESET' });
  t.like(await recorded, {
    aborted: true,
    error: 'Error: disk gone',
    response: { body: { truncated: true } },
  });
  t.is(reports.length, 1);
});

test('a body that nobody reads is not asked for', async (t) => {
  const { layer, recorded } = recording();
  const client = await connect(
    t,
    (
      await start(
        t,
        layer(() => empty({ status: 403 })),
      )
    ).port,
  );
  client.send('POST / HTTP/1.1\r\nHost: a\r\nExpect: 100-continue\r\nContent-Length: 5\r\n\r\n');
  t.regex(await client.until(/\r\n\r\n/), /^HTTP\/1.1 403/);
  t.like((await recorded).request.body, { content: '', bytes: 0, truncated: true });
});

test('a body that is not sent is not recorded', async (t) => {
  t.is((await recordOf(() => text('hello'), { method: 'HEAD' })).response.body, undefined);
});

test('the response is recorded as an outer layer left it', async (t) => {
  const { layer, recorded } = recording();
  const inner = layer(() => stream(Readable.from(['inner'])));
  await inject((request) => inner(request).with({ status: 404, body: 'outer' }));
  t.like(await recorded, { status: 404, response: { body: { content: 'outer' } } });
});

test('the cap never leaves half of a character', async (t) => {
  for (const response of [text('a😀😀'), bytes(Buffer.from('a😀😀'))]) {
    for (const maxBodyBytes of [5, 6, 7, 8]) {
      const { body } = (await recordOf(() => response, {}, { maxBodyBytes })).response;
      t.like(body, { content: 'a😀', encoding: 'utf8', bytes: 9, truncated: true });
    }
  }
});

test('binary data is kept as base64', async (t) => {
  const body = await bodyOf(Buffer.from([0x89, 0x50, 0, 0xff]), { 'content-type': 'image/png' });
  t.like(body, { type: 'image/png', content: 'iVAA/w==', encoding: 'base64', truncated: false });
});

test('text in another charset is searched too', async (t) => {
  const secret = '{"né":1,"password":"hunter2"}';
  for (const [charset, encoding] of [
    ['; charset=utf-16le', 'utf16le'],
    ['; charset=iso-8859-1', 'latin1'],
    ['', 'utf16le'],
    ['', 'latin1'],
  ]) {
    const { content } = await bodyOf(Buffer.from(secret, encoding), {
      'content-type': `application/json${charset}`,
    });
    t.regex(content, charset ? /^\{"né":1,"password":"REDACTED"\}$/ : /"password":"REDACTED"/);
  }
});

test('a real multipart form keeps its other fields', async (t) => {
  const form = new FormData();
  form.set('file', new Blob([Buffer.from([0xff, 0, 0xfe])]), 'a.bin');
  form.set('name', 'ada');
  form.set('password', 'hunter2');
  const encoded = new Response(form);
  const { content } = await bodyOf(Buffer.from(await encoded.arrayBuffer()), encoded.headers);
  t.regex(content, /name="name"\r\n\r\nada\r\n.*name="password"\r\n\r\nREDACTED\r\n/s);
});

for (const coding of CODINGS) {
  const asking = { headers: { 'accept-encoding': coding } };

  test(`a response in ${coding} is recorded as masked text`, async (t) => {
    const filler = 'a'.repeat(2000);
    const record = await recordOf(
      compress()(() => json({ token: 'abc', filler })),
      asking,
    );
    t.is(record.response.headers['content-encoding'], coding);
    t.like(record.response.body, {
      content: `{"token":"REDACTED","filler":"${filler}"}`,
      bytes: record.bytes,
      truncated: false,
    });
  });

  test(`a response in ${coding} that hardly shrank gives its start under a small cap`, async (t) => {
    const body = createHash('shake256', { outputLength: 300_000 }).digest('base64');
    const record = await recordOf(
      compress()(() => text(body)),
      asking,
      { maxBodyBytes: 20 },
    );
    t.like(record.response.body, { content: body.slice(0, 20), truncated: true });
  });

  test(`a response in ${coding} that is longer than the cap gives its start`, async (t) => {
    for (const body of ['a'.repeat(2_000_000), prose(2_000_000)]) {
      const record = await recordOf(
        compress()(() => text(body)),
        asking,
      );
      t.true(record.response.body.content === body.slice(0, 65_536));
      t.true(record.response.body.truncated);
    }
  });
}

test('a coded body that is cut short gives what it has', async (t) => {
  const body = createHash('shake256', { outputLength: 5000 }).digest('hex');
  const { content } = await bodyOf(gzipSync(body).subarray(0, 1000), { 'content-encoding': 'gzip' });
  t.true(content.length > 1000 && body.startsWith(content));
});

test('a body that cannot be decompressed is left out', async (t) => {
  for (const coding of ['gzip', 'snappy', 'gzip, gzip']) {
    t.like(await bodyOf('password=hunter2', { 'content-encoding': coding }), {
      content: '',
      bytes: 16,
      truncated: true,
    });
  }
});

test('any bytes under any labels give a record', async (t) => {
  const type = fc.constantFrom(
    null,
    'text/plain; charset=utf-16',
    'a/b; charset=x',
    'multipart/mixed; boundary=a',
    ';',
  );
  const coding = fc.constantFrom(null, '', ...CODINGS);
  await holds(
    t,
    fc.asyncProperty(
      fc.uint8Array(),
      type,
      coding,
      fc.nat(12),
      async (body, contentType, contentCoding, maxBodyBytes) => {
        const headers = { 'content-type': contentType, 'content-encoding': contentCoding };
        return (await bodyOf(body, headers, { maxBodyBytes })).bytes === body.length;
      },
    ),
  );
});
