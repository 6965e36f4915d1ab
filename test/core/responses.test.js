import { Readable } from 'node:stream';
import { bytes, empty, html, inject, json, redirect, sse, stream, text } from '@plyware/core';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';

test('each kind of response has its status, type and length', async (t) => {
  const cases = [
    [json({ a: 'é' }, { status: 201 }), 201, 'application/json; charset=utf-8', '10'],
    [text('日本'), 200, 'text/plain; charset=utf-8', '6'],
    [html('<p>'), 200, 'text/html; charset=utf-8', '3'],
    [bytes(new ArrayBuffer(2), { headers: { 'Content-Type': 'image/png' } }), 200, 'image/png', '2'],
    [empty(), 204, null, null],
    [redirect('/x'), 302, null, '0'],
  ];
  for (const [response, ...expected] of cases) {
    const { status, headers } = await inject(() => response);
    t.deepEqual([status, headers.get('content-type'), headers.get('content-length')], expected);
  }
});

test('with() leaves the original alone, merges Vary and adds to Set-Cookie', (t) => {
  const first = json(1, { headers: { vary: 'Origin', 'set-cookie': 'a=1', 'x-old': 'x' } });
  const second = first.with({ headers: { Vary: 'origin, Accept', 'Set-Cookie': ['b=2'], 'x-old': null } });
  t.deepEqual(
    [second.headers.get('VARY'), second.headers.getSetCookie()],
    ['Origin, Accept', ['a=1', 'b=2']],
  );
  t.false(second.headers.has('x-old'));
  t.deepEqual([first.headers.get('vary'), first.headers.getSetCookie()], ['Origin', ['a=1']]);
  t.is(second.with({ headers: { vary: '*' } }).headers.get('vary'), '*');
  t.is(first.with({ headers: new Headers({ 'X-New': '1' }) }).headers.get('x-new'), '1');
});

test('json keeps its value until the body is replaced', (t) => {
  const response = json([1], { headers: { 'content-length': 3 } });
  t.deepEqual(response.with({ status: 201 }).value, [1]);
  const replaced = response.with({ body: 'other' });
  t.deepEqual([replaced.value, replaced.size, replaced.headers.get('content-length')], [undefined, 5, null]);
});

test('a response that could not be sent fails where it is made', (t) => {
  t.throws(() => json({ id: 1n }), { message: /BigInt/ });
  t.throws(() => json(undefined), { message: /empty\(\)/ });
  t.throws(() => json(Promise.resolve()), { message: /Await/ });
  t.throws(() => json(1, 201), { message: /\{ status: 201 \}/ });
  t.throws(() => json(1, { statusCode: 201 }), { message: /no option "statusCode"/ });
  t.throws(() => text(5), { message: /needs a string/ });
  t.throws(() => empty({ status: 99 }), { message: /200 to 599/ });
  t.throws(() => redirect('/', { status: 200 }), { message: /301/ });
  t.throws(() => empty({ headers: { a: 'x\r\nb: y' } }), {
    message: /"a" has the character U\+000D at index 1/,
  });
  t.throws(() => empty({ headers: { 'a b': 'x' } }), { message: /not a valid header name/ });
});

test('redirect encodes what a URL cannot hold, and nothing twice', (t) => {
  t.is(redirect('/é a%20b\r\n\\').headers.get('location'), '/%C3%A9%20a%20b%0D%0A%5C');
});

test('stream takes Node streams, web streams and generators', async (t) => {
  async function* generate() {
    yield 'a';
    yield Buffer.from('b');
  }
  for (const source of [Readable.from(['a', 'b']), new Blob(['ab']).stream(), generate()]) {
    t.is(await (await inject(() => stream(source))).text(), 'ab');
  }
});

test('a stream that nobody sends is released', async (t) => {
  let cancels = 0;
  const inner = () => stream(new ReadableStream({ cancel: () => void cancels++ }));
  await inject(inner, { method: 'HEAD' });
  await inject(() => inner().with({ status: 304 }));
  t.true(await eventually(() => cancels === 2));
});

test('sse writes events, and a heartbeat in silence', async (t) => {
  const clock = fakeClock();
  const gate = deferred();
  async function* events() {
    yield 'a\nb';
    await gate.promise;
    yield { event: 'tick', id: 1, retryMs: 5, data: { n: 1 } };
  }
  const response = await inject(() => sse(events(), { clock }));
  await new Promise(setImmediate);
  clock.advance(15_000);
  gate.resolve();
  t.is(response.headers.get('content-type'), 'text/event-stream; charset=utf-8');
  t.is(await response.text(), 'data: a\ndata: b\n\n:\n\nevent: tick\nid: 1\nretry: 5\ndata: {"n":1}\n\n');
  t.is(clock.pending, 0);
});

test('sse closes its source when the client leaves', async (t) => {
  const closed = deferred();
  async function* events() {
    try {
      for (;;) yield 'x';
    } finally {
      closed.resolve('closed');
    }
  }
  const { body } = await inject(() => sse(events()));
  for await (const _ of body) break;
  t.is(await closed.promise, 'closed');
});

test('an event cannot smuggle in a field', async (t) => {
  const response = await inject(() => sse(Readable.from([{ id: '1\ndata: x' }])), { report() {} });
  await t.throwsAsync(response.text(), { message: /line break/ });
});
