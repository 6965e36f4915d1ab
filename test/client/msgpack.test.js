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
