import { decode, ExtData, encode } from '@msgpack/msgpack';
import { createClient } from '@plyware/client';
import { bytes } from '@plyware/core';
import test from 'ava';

async function read(body) {
  const handler = () => bytes(body, { headers: { 'content-type': 'application/msgpack' } });
  return (await createClient({ handler }).get('/')).value();
}

test('64-bit integers stay exact, as values and as keys', async (t) => {
  const sent = { ids: [2n ** 53n + 1n, -(2n ** 63n), 2n ** 64n - 1n], small: { id: 2n ** 40n } };
  t.deepEqual(await read(encode(sent, { useBigInt64: true })), { ...sent, small: { id: 2 ** 40 } });
  t.deepEqual(await read(Buffer.from('82cf002000000000000101d3000000000000000702', 'hex')), {
    '9007199254740993': 1,
    7: 2,
  });
});

test('unknown extensions and invalid UTF-8 are read as the library reads them', async (t) => {
  const bodies = [
    Buffer.from(encode([new ExtData(5, Buffer.from([1, 2, 3])), new Date(0), Buffer.from('x')])),
    Buffer.from(encode({ '\ud800': '\udc00', n: 2 ** 40 })),
    Buffer.from('81a2c328a2c328', 'hex'),
  ];
  for (const body of bodies) t.deepEqual(await read(body), decode(body));
});

test('nesting deeper than the call stack is read', async (t) => {
  let value = await read(Buffer.concat([Buffer.alloc(50_000, 0x91), Buffer.from([7])]));
  let depth = 0;
  for (; Array.isArray(value); depth++) [value] = value;
  t.deepEqual([depth, value], [50_000, 7]);
});

test('the key __proto__ is an ordinary property', async (t) => {
  const json = '{"a":1,"__proto__":{"__proto__":{"id":1099511627776}},"z":2}';
  const value = await read(encode(JSON.parse(json)));
  t.is(JSON.stringify(value), json);
  t.is(Object.getPrototypeOf(value), Object.prototype);
});

async function sent(msgpack) {
  const handler = async (request) => bytes(await request.bytes());
  return decode(new Uint8Array(await (await createClient({ handler }).post('/', { msgpack })).bytes()));
}

test('toJSON is honoured, and a Map, a Set and an ArrayBuffer keep their values', async (t) => {
  class Money {
    toJSON(key) {
      return { key, cents: 5n };
    }
  }
  const [at, data] = [new Date(5), Uint8Array.of(1)];
  for (const [value, expected] of [
    [new Money(), { key: 'value', cents: 5 }],
    [new URL('http://a.test/'), 'http://a.test/'],
    [{ secret: 1, toJSON: () => 'hidden' }, 'hidden'],
    [{ gone: { toJSON() {} }, toJSON: 1 }, { toJSON: 1 }],
    [new Map([['a', new Set([at, Buffer.from(data), 2 ** 40])]]), { a: [at, data, 2 ** 40] }],
    [data.buffer, data],
  ])
    t.deepEqual(await sent({ value }), { value: expected });
});

test('a value that MessagePack would lose is refused by name', async (t) => {
  const circle = new Set();
  for (const [value, message] of [
    [new Map([[{}, 1]]), /A Map needs strings as keys/],
    [Promise.resolve(1), /cannot hold this Promise/],
    [/a/, /cannot hold this RegExp/],
    [new Headers({ a: '1' }), /cannot hold this Headers/],
    [circle.add(circle), /nested deeper/],
  ])
    await t.throwsAsync(sent({ value }), { message });
});
