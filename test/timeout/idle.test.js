import { once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { inject, stream } from '@plyware/core';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import fc from 'fast-check';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, open, start } from '../support/server.js';

/** Serves `source` behind a timeout. */
async function serveStream(t, source, options, headers) {
  const clock = fakeClock();
  const seen = {};
  const outcome = deferred();
  const handler = timeout({ ms: 100, clock, ...options })(async (request) => {
    seen.signal = request.signal;
    request.onFinish(outcome.resolve);
    return stream(source, { headers });
  });
  return { clock, seen, outcome: outcome.promise, ...(await start(t, handler)) };
}

function startedSource() {
  const source = new PassThrough();
  source.write('first');
  return source;
}

test('the deadline ends with the head', async (t) => {
  const source = startedSource();
  const { url, clock, seen } = await serveStream(t, source);
  const response = await open(url);
  clock.advance(1_000_000);
  source.end(' last');
  t.is((await response.toArray()).join(''), 'first last');
  t.false(seen.signal.aborted);
});

for (const idleMs of [false, 50]) {
  test(`leaving during the body fires the signal and frees the source (idleMs: ${idleMs})`, async (t) => {
    const source = startedSource();
    const { url, clock, seen, outcome } = await serveStream(t, source, { idleMs });
    (await open(url)).destroy();
    await outcome;
    t.is(seen.signal.reason.code, 'client_closed');
    t.true(source.destroyed);
    t.is(clock.pending, 0);
  });
}

test('a stalled stream cuts the connection and fires the signal', async (t) => {
  const source = startedSource();
  const { url, clock, seen, outcome, reports } = await serveStream(t, source, {
    ms: false,
    idleMs: () => 50,
  });
  const response = await open(url);
  await once(response, 'readable');
  await eventually(() => clock.pending === 1);
  clock.advance(50);
  await t.throwsAsync(response.toArray(), { code: 'ECONNRESET' });
  t.like(await outcome, { status: 200, aborted: true, error: { code: 'timeout' } });
  t.is(seen.signal.reason.code, 'timeout');
  t.true(source.destroyed);
  t.deepEqual(reports, []);
});

test('each chunk starts the idle time again', async (t) => {
  const source = startedSource();
  const { url, clock } = await serveStream(t, source, { idleMs: 50 });
  const chunks = (await open(url))[Symbol.asyncIterator]();
  await chunks.next();
  for (const word of ['a', 'b', 'c']) {
    await eventually(() => clock.pending === 1);
    clock.advance(49);
    source.write(word);
    t.is(String((await chunks.next()).value), word);
  }
  source.end();
  t.true((await chunks.next()).done);
  t.is(clock.pending, 0);
});

test('a client that reads slowly is not cut off, and holds the source back', async (t) => {
  const chunk = Buffer.alloc(64 * 1024);
  const count = 1_000;
  let made = 0;
  const source = new Readable({ read: () => source.push(made++ < count ? chunk : null) });
  const { url, clock } = await serveStream(t, source, { idleMs: 50 });
  const response = await open(url);
  for (let round = 0; round < 50; round++) {
    await turn();
    clock.advance(1_000);
  }
  t.true(made < count);
  let received = 0;
  for await (const data of response) received += data.length;
  t.is(received, count * chunk.length);
});

test('a declared length is kept', async (t) => {
  const { url } = await serveStream(t, Readable.from(['ab', 'c']), { idleMs: 50 }, { 'content-length': 3 });
  t.like(await call(url), { text: 'abc', headers: { 'content-length': '3' } });
});

test('a source with an encoding gives the same bytes', async (t) => {
  const source = new PassThrough().setEncoding('latin1').end(Buffer.from([0xe9, 0xff]));
  const { url } = await serveStream(t, source, { idleMs: 50 });
  t.deepEqual([...(await call(url)).body], [0xe9, 0xff]);
});

test('a source that fails cuts the connection and is reported', async (t) => {
  const source = startedSource();
  const { url, clock, reports } = await serveStream(t, source, { idleMs: 50 });
  const response = await open(url);
  const error = new Error('disk');
  source.destroy(error);
  await t.throwsAsync(response.toArray());
  t.deepEqual(reports, [error]);
  t.is(clock.pending, 0);
});

test('HEAD frees the source and leaves no timer', async (t) => {
  const source = startedSource();
  const { url, clock, outcome } = await serveStream(t, source, { idleMs: 50 });
  await call(url, { method: 'HEAD' });
  await outcome;
  t.true(source.destroyed);
  t.is(clock.pending, 0);
});

test('any chunks pass unchanged, whether they are sent or an outer layer reads them', async (t) => {
  const chunks = fc.array(fc.oneof(fc.constant(''), fc.string({ unit: 'grapheme' }), fc.uint8Array()));
  const reading = (next) => async (request) => {
    const response = await next(request);
    return response.with({ body: Buffer.concat(await response.body.toArray()) });
  };
  await holds(
    t,
    fc.asyncProperty(chunks, fc.boolean(), async (parts, isRead) => {
      const clock = fakeClock();
      const handler = timeout({ ms: 100, idleMs: 50, clock })(() => stream(Readable.from(parts)));
      const body = await (await inject(isRead ? reading(handler) : handler)).bytes();
      return body.equals(Buffer.concat(parts.map((part) => Buffer.from(part)))) && clock.pending === 0;
    }),
  );
});

test('a stream that gives something other than bytes fails its response, and not the process', async (t) => {
  for (const chunk of [undefined, {}, []]) {
    const source = new Readable({ objectMode: true, read() {} });
    for (const part of ['first', chunk, 'last', null]) source.push(part);
    const { url, reports } = await serveStream(t, source, { idleMs: 50 });
    await t.throwsAsync(call(url));
    t.regex(reports[0].message, /must give text or bytes/);
  }
});

test('a stream that has been sent already does not pass for an empty one', async (t) => {
  const { url } = await serveStream(t, Readable.from(['once']), { idleMs: 50 });
  t.is((await call(url)).text, 'once');
  await t.throwsAsync(call(url));
});
