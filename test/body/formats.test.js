import { gzipSync } from 'node:zlib';
import { ExtData, encode } from '@msgpack/msgpack';
import { body } from '@plyware/body';
import { json } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { echoBody, FORM, MULTIPART, multipartOf, post } from './support.js';

const JSON_TYPE = 'application/json';
const MSGPACK = 'application/msgpack';
const echo = body()(echoBody);
const read = async (type, sent) => (await post(echo, type, sent)).data;
const hex = (text) => Buffer.from(text, 'hex');

async function parsed(type, sent, options) {
  let value;
  const handler = body(options)(({ context }) => {
    value = context.body;
    return json(null);
  });
  await post(handler, type, sent);
  return value;
}

test('JSON gives the same value however it was saved or labelled', async (t) => {
  const text = '{"price":"5 €"}';
  for (const [type, sent] of [
    ['Application/JSON; Charset="UTF-8"', text],
    ['application/vnd.api+json', `\ufeff${text}\r\n`],
    [JSON_TYPE, Buffer.from(`\ufeff${text}`, 'utf16le')],
    [JSON_TYPE, Buffer.from(text, 'utf16le').swap16()],
    [`${JSON_TYPE}; charset=windows-1252`, Buffer.from(text.replace('€', '\x80'), 'latin1')],
  ]) {
    t.deepEqual(await read(type, sent), { body: { price: '5 €' } }, type);
  }
});

test('a body that cannot be read gets a message that names the cause', async (t) => {
  t.regex((await read(JSON_TYPE, Buffer.from('"é"', 'latin1'))).detail, /not valid UTF-8/);
  t.regex((await read(JSON_TYPE, '{"a":1,}')).detail, /line 1, column 8/);
  t.regex((await read(JSON_TYPE, gzipSync('{}'))).detail, /looks like gzip/);
  t.regex((await read(FORM, '{"a":1}')).detail, /looks like JSON/);
  t.regex((await read(null, '{}')).detail, /no Content-Type/);
  t.is((await post(echo, FORM, 'a', { 'content-encoding': 'gzip' })).data.code, 'unsupported_encoding');
});

test('a format that is not listed is a 415, and a body over maxBytes a 413', async (t) => {
  const handler = body({ formats: ['json'], maxBytes: 4 })(echoBody);
  t.is((await post(handler, FORM, 'a=1')).headers.get('accept'), JSON_TYPE);
  t.is((await post(handler, JSON_TYPE, '12345')).status, 413);
});

test('__proto__ stays data in every format', async (t) => {
  const value = JSON.parse('{"__proto__":"x"}');
  for (const [type, sent] of [
    [JSON_TYPE, JSON.stringify(value)],
    [FORM, '__proto__=x'],
    [MULTIPART, multipartOf(['name="__proto__"', 'x'])],
    [MSGPACK, encode(value)],
  ]) {
    const result = await parsed(type, sent);
    t.deepEqual(Object.entries(result), [['__proto__', 'x']], type);
    t.is(Object.getPrototypeOf(result), Object.prototype);
  }
});

test('nesting is allowed up to the limit and no further', async (t) => {
  for (const [type, nest] of [
    [JSON_TYPE, (depth) => '['.repeat(depth) + ']'.repeat(depth)],
    [MSGPACK, (depth) => hex(`${'91'.repeat(depth - 1)}90`)],
  ]) {
    t.is((await post(echo, type, nest(64))).status, 200);
    for (const depth of [65, 100_000]) t.is((await read(type, nest(depth))).code, 'body_too_deep');
  }
});

test('fields of a form are lists when repeated, marked or named as lists', async (t) => {
  t.deepEqual(await parsed(FORM, 'a=1&a=2&a=&b[]=3&c=4&&d&e=x+y=%2B%zz%', { lists: ['c'] }), {
    a: ['1', '2', ''],
    b: ['3'],
    c: ['4'],
    d: '',
    e: 'x y=+%zz%',
  });
});

test('a form is read in the charset that it declares or marks', async (t) => {
  for (const [type, sent, a] of [
    [FORM, '\ufeffa=é', 'é'],
    [FORM, Buffer.from('\ufeffa=é%C3%A9', 'utf16le'), 'éé'],
    [FORM, 'a=%EF%BB%BFx', '\ufeffx'],
    [FORM, 'a=%80&_charset_=windows-1252', '€'],
    [`${FORM}; charset=ISO-8859-1`, 'a=%FF%FE', 'ÿþ'],
    [`${FORM}; charset=Shift_JIS`, 'a=%93%FA%96%7B', '日本'],
  ]) {
    t.is((await read(type, sent)).body.a, a);
  }
  t.regex((await read(FORM, 'city=K%F6ln')).detail, /field "city" is not valid UTF-8/);
  t.is((await read(`${FORM}; charset=klingon`, 'a=1')).status, 415);
});

test('a form may have maxFields fields and no more', async (t) => {
  t.is((await read(FORM, 'a&'.repeat(1000))).body.a.length, 1000);
  t.like(await read(FORM, 'a&'.repeat(1001)), { status: 413, code: 'too_many_fields' });
});

test('whatever URLSearchParams writes is read back', async (t) => {
  const text = fc.string({ unit: 'grapheme' });
  await holds(
    t,
    fc.asyncProperty(text, text, async (name, value) => {
      const sent = new URLSearchParams([[`.${name}.`, value]]).toString();
      return (await parsed(FORM, sent))[`.${name}.`] === value;
    }),
  );
});

test('MessagePack keeps bytes, times and long integers', async (t) => {
  const value = {
    at: new Date(1e12),
    small: 2 ** 40,
    half: 0.5,
    text: 'é'.repeat(300),
    list: Array(20).fill(-200),
  };
  t.deepEqual(await parsed('application/x-msgpack', encode(value)), value);
  t.deepEqual([...(await parsed(MSGPACK, encode(Uint8Array.of(1, 2))))], [1, 2]);
  t.is(await parsed(MSGPACK, hex('cfffffffffffffffff')), 2n ** 64n - 1n);
  await holds(
    t,
    fc.asyncProperty(fc.jsonValue(), async (data) => {
      return JSON.stringify(await parsed(MSGPACK, encode(data))) === JSON.stringify(data);
    }),
  );
});

test('bad MessagePack is a 400 that names the fault', async (t) => {
  for (const [sent, fault] of [
    [hex('ddffffffff'), /ends too early/],
    [hex('a1e9'), /not UTF-8/],
    [hex('0101'), /more after its end/],
    [hex('c1'), /not a type/],
    [hex('81c001'), /key must be/],
    [encode(new ExtData(5, Uint8Array.of(1))), /not a timestamp/],
  ]) {
    t.regex((await read(MSGPACK, sent)).detail, fault);
  }
});

test('no bytes in any format cause a 500, and long hostile bodies finish', async (t) => {
  const handler = body()(() => json(null));
  const types = [JSON_TYPE, FORM, MULTIPART, MSGPACK];
  const isHandled = async (type, sent) => (await post(handler, type, sent)).status < 500;
  await holds(t, fc.asyncProperty(fc.constantFrom(...types), fc.uint8Array(), isHandled));
  for (const type of types) {
    for (const unit of ['%', '&', ' ', '\r\n--edg', '\xdc\xff\xff']) {
      t.true(await isHandled(type, Buffer.alloc(500_000, unit, 'latin1')));
    }
  }
});
