import { Readable } from 'node:stream';
import { chainHandlers, empty, inject, mapResponse, switchProtocols } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';

const headers = { connection: 'keep-alive, Upgrade', upgrade: 'other, ECHO/1' };
const accepted = switchProtocols('echo/1', () => {}, { headers: { 'x-own': '1' } });
const changing = (changes) => (next) => (request) =>
  mapResponse(next(request), (response) => response.with(changes));

test('a 101 keeps its takeover through a change of headers, and has no length', async (t) => {
  const result = await inject(
    chainHandlers(changing({ headers: { 'x-added': '2' } }))(() => accepted),
    { headers },
  );
  t.is(result.status, 101);
  t.deepEqual(Object.fromEntries(result.headers), {
    connection: 'Upgrade',
    upgrade: 'echo/1',
    'x-own': '1',
    'x-added': '2',
  });
  t.is(typeof (await result.outcome).response.takeover, 'function');
});

test('a 101 takes no body, and frees one that it is given', async (t) => {
  const body = Readable.from(['x']);
  const result = await inject(
    chainHandlers(changing({ body }))(() => accepted),
    { headers },
  );
  t.is(result.status, 101);
  t.is(await result.text(), '');
  t.true(body.destroyed);
});

test('another status makes an ordinary response of it', async (t) => {
  const result = await inject(
    chainHandlers(changing({ status: 403, body: 'no' }))(() => accepted),
    { headers },
  );
  t.is(await result.text(), 'no');
  t.false(result.headers.has('upgrade'));
  t.is((await result.outcome).response.takeover, undefined);
});

test('layers see the 426 for a request that did not offer the protocol', async (t) => {
  const handler = chainHandlers(changing({ headers: { 'x-seen': 'yes' } }))(async () => accepted);
  for (const options of [
    {},
    { headers: { upgrade: 'echo/1' } },
    { headers: { ...headers, upgrade: 'echo/2' } },
    { headers, method: 'POST' },
    { headers, body: 'x' },
  ]) {
    const result = await inject(handler, options);
    t.like(await result.json(), { status: 426, code: 'upgrade_required' });
    t.like(Object.fromEntries(result.headers), { upgrade: 'echo/1', 'x-seen': 'yes' });
  }
});

test('any Upgrade and Connection headers give a 101 or a 426', async (t) => {
  const list = fc
    .array(fc.oneof(fc.constantFrom('upgrade', 'echo/1', ',', ' '), fc.string()))
    .map((parts) => parts.join(''));
  const statusOf = async (connection, upgrade) =>
    (await inject(() => accepted, { headers: { connection, upgrade } })).status;
  await holds(
    t,
    fc.asyncProperty(list, list, async (a, b) => [101, 426].includes(await statusOf(a, b))),
  );
  t.is(await statusOf(`${' ,'.repeat(200_000)}upgrade`, `${' '.repeat(400_000)}x`), 426);
});

test('mistakes are named', (t) => {
  t.throws(() => switchProtocols('a b', () => {}), { message: /needs a protocol such as/ });
  t.throws(() => switchProtocols('a'), { message: /function that takes the socket/ });
  t.throws(() => switchProtocols('a', () => {}, { status: 200 }), { message: /no option "status"/ });
  t.throws(() => empty({ status: 101 }), { message: /switchProtocols/ });
});
