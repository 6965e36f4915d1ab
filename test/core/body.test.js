import { Readable } from 'node:stream';
import { inject, json } from '@plyware/core';
import { parseMediaType } from '@plyware/core/kit';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';

async function read(how, body, headers) {
  const response = await inject(async (request) => json(await how(request)), {
    method: 'POST',
    body,
    headers,
    report() {},
  });
  return response.json();
}
const asJson = (request) => request.json();
const asText = (request) => request.text();
const drain = async (body) => Buffer.concat(await body.toArray()).toString();
const typed = (charset) => ({ 'content-type': `Application/JSON; Charset="${charset}"` });

test('the body can be read many times and in parallel, then streamed', async (t) => {
  const all = (r) => Promise.all([r.text(), r.json(), r.provide({}).text(), drain(r.body)]);
  t.deepEqual(await read(all, Readable.from(['[1', ',2]'])), ['[1,2]', [1, 2], '[1,2]', '[1,2]']);
});

test('reading stops at 1 MiB unless the limit is raised', async (t) => {
  const big = 'x'.repeat(2 ** 20 + 1);
  t.is((await read(asText, big.slice(1))).length, 2 ** 20);
  t.like(await read(asText, big), { status: 413, code: 'body_too_large' });
  t.like(await read(asText, Readable.from([big])), { status: 413 });
  t.is(await read((r) => r.text({ maxBytes: 2 ** 21 }), big), big);
  t.is(await read((r) => r.with({ maxBodyBytes: 2 ** 21 }).text(), big), big);
});

test('a body over the limit can still be streamed whole', async (t) => {
  const how = (r) => r.bytes({ maxBytes: 3 }).catch(() => drain(r.body));
  t.is(await read(how, Readable.from(['ab', 'cd', 'ef'])), 'abcdef');
});

test('a streamed body is not passed off as empty afterwards', async (t) => {
  const how = (r) => drain(r.body).then(() => r.text().catch((error) => error.message));
  t.regex(await read(how, Readable.from(['ab'])), /has been read as a stream/);
});

test('bad JSON is a 400 that says where', async (t) => {
  const cases = [
    ['{\n  "a": nope\n}', /unexpected "n" at line 2, column 8/],
    ['[1,]', /unexpected "]" at line 1, column 4/],
    ['{"a":"b', /ends too early at line 1, column 8/],
    ['{"a":1}x', /column 8/],
    ['['.repeat(500_000), /ends too early/],
    ['', /empty/],
  ];
  for (const [body, where] of cases) {
    const { status, code, detail } = await read(asJson, body);
    t.deepEqual([status, code], [400, 'invalid_json']);
    t.regex(detail, where);
  }
});

test('the place of a fault is found after any valid JSON', (t) =>
  holds(
    t,
    fc.asyncProperty(
      fc.json(),
      async (valid) => (await read(asJson, `[${valid} ?`)).column === valid.length + 3,
    ),
  ));

test('marks and declared charsets give the same value as clean UTF-8', async (t) => {
  const source = '{"a":"é€"}';
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const cases = [
    [`\ufeff${source}`],
    [`\ufeff${source}`, typed('iso-8859-1')],
    [utf16(`\ufeff${source}`)],
    [utf16(`\ufeff${source}`).swap16()],
    [utf16(source), typed('UTF-16')],
    [utf16(source).swap16(), typed('utf-16')],
    [Buffer.from('{"a":"\xe9\x80"}', 'latin1'), typed('windows-1252')],
  ];
  for (const [body, headers] of cases) {
    t.deepEqual(await read(asJson, body, headers), { a: 'é€' });
    t.is(await read(asText, body, headers), source);
  }
  t.deepEqual(await read(asJson, utf16(source)), { a: 'é€' });
});

test('text that cannot be decoded is refused with its cause', async (t) => {
  t.like(await read(asText, Buffer.from([0x61, 0xe9])), { status: 400, code: 'invalid_text' });
  t.like(await read(asText, 'é', typed('us-ascii')), { status: 400, code: 'invalid_text' });
  t.like(await read(asText, Buffer.from('ab', 'utf16le')), { status: 400, code: 'invalid_text' });
  t.like(await read(asText, 'a', typed('klingon')), { status: 415, code: 'unsupported_charset' });
  t.like(await read(asJson, Buffer.from('1\0\0\0')), { status: 415, code: 'unsupported_charset' });
  t.like(await read(asJson, '1', { 'content-encoding': 'gzip' }), {
    status: 415,
    code: 'unsupported_encoding',
  });
});

test('any bytes under any charset give a value or a 4xx', (t) =>
  holds(
    t,
    fc.asyncProperty(
      fc.uint8Array(),
      fc.constantFrom('utf-8', 'utf-16', 'shift_jis', 'x', ''),
      async (body, charset) => {
        const options = { body, headers: typed(charset) };
        return (await inject(async (request) => json(await request.json()), options)).status < 500;
      },
    ),
  ));

test('a media type is read from any text, however long', async (t) => {
  const piece = fc.constantFrom(';', '=', '"', '\\', ' ', 'a', '/');
  await holds(
    t,
    fc.property(
      fc.string({ unit: piece }),
      (unit) => typeof parseMediaType(unit.repeat(3000)).type === 'string',
    ),
  );
  t.deepEqual(
    [...parseMediaType('a/b; X="1;\\"2" ; y= 3 ;z').parameters],
    [
      ['x', '1;"2'],
      ['y', '3'],
    ],
  );
});
