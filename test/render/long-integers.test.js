import { chainHandlers, inject, json, text } from '@plyware/core';
import { readMessagePack, writeMessagePack } from '@plyware/msgpack';
import { envelope, negotiate, omitEmpty } from '@plyware/render';
import test from 'ava';

const jsonText = (body) => text(body, { headers: { 'content-type': 'application/json' } });
const ask = (response, { accept = 'application/msgpack', layer = negotiate() } = {}) =>
  inject(
    layer(() => response),
    { headers: { accept } },
  );
const unpack = async (...args) => readMessagePack(await (await ask(...args)).bytes());

test('integers of up to 64 bits are exact in MessagePack, and digits in a string stay text', async (t) => {
  const body = String.raw`{"a":[18446744073709551615,-9223372036854775808,1152921504606847000,9007199254740991,0.1234567890123456],"b\\":"\":9007199254740993"}`;
  t.deepEqual(await unpack(jsonText(body)), {
    a: [2n ** 64n - 1n, -(2n ** 63n), 1152921504606847000n, 9007199254740991, 0.1234567890123456],
    'b\\': '":9007199254740993',
  });
  const layer = chainHandlers(negotiate(), envelope());
  t.deepEqual(await unpack(jsonText('9007199254740993'), { layer }), { data: 9007199254740993n });
});

test('a large number that json() was given stays that number', async (t) => {
  t.deepEqual(await unpack(json([2 ** 60, 1e20])), [2 ** 60, 1e20]);
});

test('an integer beyond 64 bits goes out as JSON', async (t) => {
  t.is(await (await ask(jsonText('[18446744073709551617]'))).text(), '[18446744073709551617]');
});

test('a long integer that json() wrote raw is never rounded', async (t) => {
  const body = '{"id":9007199254740993,"note":null}';
  const replacer = (_key, item) => (typeof item === 'bigint' ? JSON.rawJSON(String(item)) : item);
  const response = JSON.rawJSON
    ? json({ id: 9007199254740993n, note: null }, { replacer })
    : json({}).with({ body, value: JSON.parse(body) });
  t.deepEqual(await unpack(response), { id: 9007199254740993n, note: null });
  t.is(await (await ask(response, { accept: 'application/xml' })).text(), body);
  t.is(await (await ask(response, { layer: omitEmpty() })).text(), body);
});

test('the reader takes what the writer gives', (t) => {
  t.deepEqual(readMessagePack(writeMessagePack({ id: 2n ** 63n })), { id: 2n ** 63n });
});
