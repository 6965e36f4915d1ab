import { createRequire } from 'node:module';
import { gzip } from '@plyware/compress';
import { bytes, json, redirect, text } from '@plyware/core';
import { formatRecord, toHar } from '@plyware/recorder';
import Ajv from 'ajv';
import test from 'ava';
import harSchemas from 'har-schema';
import { recordOf } from './recording.js';

const TIMES = { startTime: 0, headMs: 1, totalMs: 2.5 };
const create = async (request) => json(await request.json(), { status: 201 });
const order = () =>
  recordOf(create, { method: 'POST', url: '/orders?note=a%20b&key=abc', body: { sku: 'tea' } });
const picture = () => recordOf(() => bytes(Buffer.from([0, 255])));
const abandoned = () => recordOf(() => new Promise(() => {}), { signal: AbortSignal.abort() });

test('a record prints as HTTP traffic', async (t) => {
  t.deepEqual(formatRecord({ ...(await order()), ...TIMES }).split('\n'), [
    '* 1970-01-01T00:00:00.000Z 127.0.0.1',
    '> POST /orders?note=a%20b&key=REDACTED HTTP/1.1',
    '> host: localhost',
    '> content-type: application/json',
    '> content-length: 13',
    '>',
    '> {"sku":"tea"}',
    '< HTTP/1.1 201 Created',
    '< content-type: application/json; charset=utf-8',
    '< content-length: 13',
    '<',
    '< {"sku":"tea"}',
    '* 13 bytes in 2.5 ms',
  ]);
});

test('a printed body cannot pass for another record or steer a terminal', async (t) => {
  const printed = formatRecord(await recordOf(() => text('a\n> GET /forged\r\x1b[2J')));
  t.true(printed.includes('\n< a\n< > GET /forged\\x0d\\x1b[2J\n'));
});

test('binary, truncated and abandoned exchanges say so', async (t) => {
  t.regex(formatRecord(await picture()), /< \[2 bytes of binary data\]/);
  t.regex(
    formatRecord(await recordOf(() => text('abcdef'), {}, { maxBodyBytes: 2 })),
    /< ab\n< \[truncated; 6 bytes/,
  );
  t.regex(formatRecord(await abandoned()), /localhost\n\* aborted after [\d.]+ ms, before any answer$/);
});

test('a HAR entry has the whole URL, both bodies and the times', async (t) => {
  t.like(toHar([{ ...(await order()), ...TIMES }]).log.entries[0], {
    startedDateTime: '1970-01-01T00:00:00.000Z',
    time: 2.5,
    timings: { send: 0, wait: 1, receive: 1.5 },
    request: {
      url: 'http://localhost/orders?note=a%20b&key=REDACTED',
      queryString: [
        { name: 'note', value: 'a b' },
        { name: 'key', value: 'REDACTED' },
      ],
      postData: { mimeType: 'application/json', text: '{"sku":"tea"}' },
    },
    response: {
      status: 201,
      statusText: 'Created',
      bodySize: 13,
      content: { size: 13, text: '{"sku":"tea"}' },
    },
  });
});

test('every kind of record gives valid HAR 1.2, oldest first', async (t) => {
  const records = [
    await picture(),
    await abandoned(),
    await recordOf(() => redirect('/next'), { url: 'https://api.example/a' }),
    await recordOf(
      gzip()(() => text('a'.repeat(2000))),
      { headers: { 'accept-encoding': 'gzip', host: 'a b' } },
    ),
    await recordOf(() => text(''), { method: 'OPTIONS', url: '*' }, { headers: false, bodies: false }),
    await order(),
  ].map((record, startTime) => JSON.parse(JSON.stringify({ ...record, startTime })));
  const har = toHar(records.toReversed());

  const ajv = new Ajv({ strict: false, unicodeRegExp: false, validateFormats: false });
  ajv.addMetaSchema(createRequire(import.meta.url)('ajv/dist/refs/json-schema-draft-06.json'));
  t.true(ajv.addSchema(Object.values(harSchemas)).validate('har.json', har), ajv.errorsText());
  t.like(har.log.entries, [
    { response: { content: { text: 'AP8=', encoding: 'base64' } } },
    { response: { status: 0 }, comment: 'aborted' },
    { request: { url: 'https://api.example/a' }, response: { redirectURL: '/next' } },
    {
      request: { url: 'http://unknown.invalid/' },
      response: { bodySize: records[3].bytes, content: { size: 2000 } },
    },
  ]);
});
