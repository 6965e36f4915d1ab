import { PassThrough, Readable } from 'node:stream';
import { bytes, chainHandlers, empty, json, problem, redirect, sse, stream, text } from '@plyware/core';
import { idempotency } from '@plyware/idempotency';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call, start } from '../support/server.js';
import { asAnn, counted, post, summary } from './client.js';

const GONE = '410 idempotency_response_gone replayed';

async function* chunks(...parts) {
  for (const part of parts) {
    if (part instanceof Error) throw part;
    yield part;
  }
}

test('a retry gets the first status, headers and body, marked, and no cookie', async (t) => {
  const headers = { location: '/orders/1', 'set-cookie': ['session=secret', 'theme=dark'] };
  const service = counted({}, (run) => json({ run, note: 'thé' }, { status: 201, headers }));
  const { url } = await start(t, service.handler);
  const send = () => call(url, { method: 'POST', headers: { 'idempotency-key': 'k' }, body: 'x' });
  const [first, second] = [await send(), await send()];

  const { 'set-cookie': cookies, date: _, ...others } = first.headers;
  t.deepEqual(cookies, headers['set-cookie']);
  t.is(others['idempotent-replayed'], undefined);
  t.deepEqual(second.headers, { ...others, date: second.headers.date, 'idempotent-replayed': 'true' });
  t.deepEqual([second.status, second.json()], [201, { run: 1, note: 'thé' }]);
});

test('empty responses and redirects are replayed', async (t) => {
  for (const response of [empty(), text(''), redirect('/done', { status: 303 })]) {
    const { handler } = counted({}, () => response);
    await post(handler, 'k');
    t.is(await summary(post(handler, 'k')), `${response.status} replayed`);
  }
});

test('a buffer that the handler reuses does not change the replay', async (t) => {
  const buffer = Buffer.from([0, 255]);
  const { handler } = counted({}, () => bytes(buffer));
  await post(handler, 'k');
  buffer.fill(7);
  t.deepEqual([...(await (await post(handler, 'k')).bytes())], [0, 255]);
});

test('an outer layer that renders the value sees it in a replay too', async (t) => {
  const { handler } = counted();
  const rendered = async (request) => text(`run ${(await handler(request)).value.run}`);
  await post(rendered, 'k');
  t.is(await (await post(rendered, 'k')).text(), 'run 1');
});

test('a refusal or a throw frees the key, even for another payload', async (t) => {
  const { handler } = counted({}, (run) => {
    if (run === 1) throw new Error('down');
    return run === 2 ? problem(422) : empty();
  });
  t.is((await post(handler, 'k')).status, 500);
  t.is((await post(handler, 'k')).status, 422);
  t.is(await summary(post(handler, 'k', { body: { amount: 6 } })), '204');
});

test('storeWhen keeps an error for retries', async (t) => {
  const { handler } = counted({ storeWhen: ({ status }) => status < 500 }, () =>
    problem(402, 'No.', { code: 'declined' }),
  );
  await post(handler, 'k');
  t.is(await summary(post(handler, 'k')), '402 declined replayed');
});

test('a storeWhen that breaks is reported, and a success is still answered and kept', async (t) => {
  const { handler } = counted({ storeWhen: () => {} });
  const first = await post(handler, 'k');
  t.is(first.status, 201);
  t.regex(first.reports[0].message, /"storeWhen" returned undefined/);
  t.is(await summary(post(handler, 'k')), '201 replayed');
});

test('a stream within the limit is replayed', async (t) => {
  const { handler } = counted({ maxResponseBytes: 4 }, () => stream(chunks('ab', Buffer.from('cd'))));
  t.is(await (await post(handler, 'k')).text(), 'abcd');
  t.is(await (await post(handler, 'k')).text(), 'abcd');
  t.is(await summary(post(handler, 'k')), '200 replayed');
});

test('a stream with an encoding gives the same bytes with a key as without', async (t) => {
  const { handler } = counted({}, () => stream(new PassThrough().setEncoding('hex').end('ab')));
  t.is(await (await post(handler, 'k')).text(), 'ab');
  t.is(await (await post(handler, 'k')).text(), 'ab');
});

test('a body over the limit is sent whole, and its retry is a 410 that does not run again', async (t) => {
  const options = { status: 201, headers: { location: '/reports/1' } };
  const bodies = [
    () => text('abcdef', options),
    () => stream(chunks('ab', 'cd', 'ef'), options),
    () => stream(chunks('abcdef'), options).with({ headers: { 'content-length': 6 } }),
  ];
  for (const answer of bodies) {
    const service = counted({ maxResponseBytes: 3 }, answer);
    t.is(await (await post(service.handler, 'k')).text(), 'abcdef');
    const retry = await post(service.handler, 'k');
    t.is(await summary(retry), GONE);
    t.deepEqual([(await retry.json()).originalStatus, retry.headers.get('location')], [201, '/reports/1']);
    t.is(service.runs, 1);
  }
});

test('a live stream is not held back, and uses its key', async (t) => {
  const lines = new PassThrough();
  const live = [
    () => sse(lines),
    () => stream(new PassThrough(), { headers: { 'content-type': 'application/x-ndjson' } }),
  ];
  for (const answer of live) {
    const { handler } = counted({}, answer);
    const first = await post(handler, 'k');
    t.is(first.status, 200);
    t.is(await summary(post(handler, 'k')), GONE);
    first.body.destroy();
  }
});

test('a stream that fails or falls short is a 500, and the work behind it is not done again', async (t) => {
  const spent = Readable.from(['ab']);
  await spent.toArray();
  const broken = [
    [() => stream(chunks('ab', Object.assign(new Error('upstream'), { code: 'ECONNRESET' }))), /upstream/],
    [() => stream(chunks('ab'), { headers: { 'content-length': 3 } }), /Content-Length/],
    [() => stream(Readable.from(['ab', { row: 1 }, 'cd'])), /text or bytes/],
    [() => stream(spent), /sent already/],
  ];
  for (const [answer, cause] of broken) {
    const { handler } = counted({}, answer);
    const first = await post(handler, 'k');
    t.is(first.status, 500);
    t.regex(first.reports[0].message, cause);
    t.is(await summary(post(handler, 'k')), GONE);
  }
});

test('a stream that stalls is released when the client leaves', async (t) => {
  const body = new PassThrough();
  const client = new AbortController();
  const service = counted({}, () => stream(body));
  const first = post(service.handler, 'k', { signal: client.signal });
  await eventually(() => service.runs === 1);
  client.abort();
  await eventually(async () => (await summary(post(service.handler, 'k'))) === GONE);
  t.true(body.destroyed);
  t.deepEqual((await first).reports, []);
});

test('of twenty requests at once one runs, and the others are told to come back', async (t) => {
  const work = deferred();
  const service = counted({}, () => work.promise);
  const [first, ...others] = Array.from({ length: 20 }, () => post(service.handler, 'k'));
  for (const other of others) t.is(await summary(other), '409 idempotency_key_in_flight');
  t.is((await others[0]).headers.get('retry-after'), '1');
  work.resolve(empty());
  t.deepEqual([await summary(first), service.runs], ['204', 1]);
});

test('a handler that outlives its timeout keeps the key, and its late answer is replayed', async (t) => {
  const [clock, started, work] = [fakeClock(), deferred(), deferred()];
  const stack = chainHandlers(timeout({ ms: 10, clock }), asAnn, idempotency());
  const handler = stack(() => {
    started.resolve();
    return work.promise;
  });
  const first = post(handler, 'k');
  await started.promise;
  clock.advance(10);
  t.is(await summary(first), '504 timeout');
  t.is(await summary(post(handler, 'k')), '409 idempotency_key_in_flight');

  work.resolve(text('paid'));
  await eventually(async () => (await summary(post(handler, 'k'))) === '200 replayed');
});
