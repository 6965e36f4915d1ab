import { Readable } from 'node:stream';
import {
  chainHandlers,
  checkOrder,
  defineMiddleware,
  empty,
  inject,
  problem,
  stream,
  text,
} from '@plyware/core';
import { retry } from '@plyware/retry';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call, start } from '../support/server.js';
import { eagerClock, scripted } from './support.js';

const quick = (options) => retry({ clock: eagerClock(), ...options });

async function attemptsFor(options, step, request) {
  const handler = scripted(step);
  await inject(quick(options)(handler), request);
  return handler.requests.length;
}

test('a failure that passes is not seen, and the attempts are annotated', async (t) => {
  const events = [];
  const onRetry = ({ attempt, response }) => events.push([attempt, response.status]);
  const result = await inject(quick({ onRetry })(scripted(503, 502, 200)));
  t.is(await result.text(), 'attempt 3');
  t.deepEqual(events, [
    [1, 503],
    [2, 502],
  ]);
  t.is((await result.outcome).annotations.attempts, 3);
});

test('when the attempts run out, the last response stands', async (t) => {
  const result = await inject(quick({ attempts: 4 })(scripted(504)));
  t.deepEqual([result.status, await result.text()], [504, 'attempt 4']);
});

test('only 502, 503 and 504 are retried, unless retryOn says otherwise', async (t) => {
  for (const status of [200, 404, 429, 500, 501]) t.is(await attemptsFor({}, status), 1);
  t.is(await attemptsFor({ retryOn: [429] }, 429), 3);
  t.is(await attemptsFor({ retryOn: [429] }, 503), 1);
  t.is(await attemptsFor({ retryOn: ({ status }) => status === 202 }, 202), 3);
});

test('a connection failure is retried, and a failure that would only repeat is not', async (t) => {
  const failing = (code) => attemptsFor({}, problem(502, 'No.', { code }));
  for (const code of ['upstream_unreachable', 'upstream_reset', 'upstream_timeout'])
    t.is(await failing(code), 3);
  for (const code of ['upstream_tls', 'upstream_too_large', 'circuit_open']) t.is(await failing(code), 1);
});

test('a POST or PATCH is repeated only with an Idempotency-Key, or if methods names it', async (t) => {
  for (const method of ['GET', 'HEAD', 'PUT', 'DELETE', 'OPTIONS'])
    t.is(await attemptsFor({}, 503, { method }), 3);
  for (const method of ['POST', 'PATCH']) t.is(await attemptsFor({}, 503, { method }), 1);
  t.is(await attemptsFor({}, 503, { method: 'POST', headers: { 'idempotency-key': 'k' } }), 3);
  t.is(await attemptsFor({}, 503, { method: 'POST', headers: { 'idempotency-key': '' } }), 1);
  t.is(await attemptsFor({ methods: ['POST'] }, 503, { method: 'POST' }), 3);
  t.is(await attemptsFor({ methods: ['POST'] }, 503), 1);
  t.is(await attemptsFor({ skip: ({ path }) => path === '/once' }, 503, { url: '/once' }), 1);
});

test('a synchronous success stays synchronous', async (t) => {
  const inner = retry()(() => empty());
  const { status } = await inject((request) => empty({ status: inner(request).status }));
  t.is(status, 204);
});

test('each attempt reads the whole body, as a stream too', async (t) => {
  const bodies = [];
  const read = (status) => async (request) => {
    bodies.push(Buffer.concat(await request.body.toArray()).toString());
    return empty({ status });
  };
  const { url } = await start(t, quick()(scripted(read(503), read(204))));
  const body = 'abc'.repeat(100_000);
  t.is((await call(url, { method: 'PUT', body })).status, 204);
  t.deepEqual(bodies, [body, body]);
});

test('a body over the buffer is sent once, whole', async (t) => {
  for (const body of ['0123456789', Readable.from(['012', '3456', '789'])]) {
    const handler = scripted(async (request) =>
      text((await request.body.toArray()).join(''), { status: 503 }),
    );
    const result = await inject(quick({ maxBufferBytes: 4 })(handler), { method: 'PUT', body });
    t.deepEqual([await result.text(), handler.requests.length], ['0123456789', 1]);
  }
});

test('a discarded response is released and its work told to stop, before the wait', async (t) => {
  const clock = fakeClock();
  const body = new Readable({ read() {} });
  const handler = scripted(stream(body, { status: 503 }), 200);
  const result = inject(retry({ clock })(handler));
  await eventually(() => clock.pending === 1);
  t.true(body.destroyed);
  t.is(handler.requests[0].signal.reason.code, 'attempt_discarded');
  clock.advance(100);
  t.is((await result).status, 200);
  t.false(handler.requests[1].signal.aborted);
});

test('a request past a point of no return is never run again', async (t) => {
  const commit = (request) => request.scope.finalize() && empty({ status: 503 });
  t.is(await attemptsFor({ retryOn: () => true }, commit), 1);
});

test('a point of no return that was withdrawn allows a retry', async (t) => {
  const rollBack = (request) => request.scope.finalize()() ?? empty({ status: 503 });
  t.is(await attemptsFor({}, rollBack), 3);
});

test('work that a discarded attempt left running cannot commit', async (t) => {
  const handler = scripted(503, 200);
  await inject(quick()(handler));
  t.is(handler.requests[0].scope.finalize(), undefined);
});

test('the error of each discarded attempt is reported once', async (t) => {
  const errors = [new Error('first'), new Error('second')];
  const reports = [];
  const handler = scripted(...errors.map((error) => () => Promise.reject(error)), 200);
  const result = await inject(quick({ retryOn: [500] })(handler), { report: (error) => reports.push(error) });
  t.is(result.status, 200);
  t.deepEqual(reports, errors);
});

test('a broken callback is reported, and the response stands', async (t) => {
  const broken = () => {
    throw new Error('broken');
  };
  for (const [options, status, message] of [
    [{ retryOn: broken }, 503, /broken/],
    [{ retryOn: async () => true }, 503, /"retryOn" returned a promise/],
    [{ backoff: () => -1 }, 503, /"backoff" returned -1/],
    [{ onRetry: broken }, 200, /broken/],
  ]) {
    const reports = [];
    const result = await inject(quick(options)(scripted(503, 200)), {
      report: (error) => reports.push(error),
    });
    t.is(result.status, status);
    t.regex(reports[0].message, message);
  }
});

test('a client that leaves during the wait ends the retries', async (t) => {
  const clock = fakeClock();
  const leave = new AbortController();
  const handler = scripted(503);
  const result = inject(retry({ clock })(handler), { signal: leave.signal });
  await eventually(() => clock.pending === 1);
  leave.abort();
  await eventually(() => clock.pending === 0);
  t.deepEqual([(await result).status, handler.requests.length], [499, 1]);
});

test('a timeout inside limits each attempt, and one outside limits them all', async (t) => {
  const clock = fakeClock();
  const handler = scripted(() => deferred().promise);
  const layers = [
    timeout({ ms: 250, clock }),
    retry({ attempts: 9, backoff: () => 10, clock }),
    timeout({ ms: 100, clock }),
  ];
  const result = inject(chainHandlers(...layers)(handler));
  for (const ms of [100, 10, 100, 10, 30]) {
    await eventually(() => clock.pending === 2);
    clock.advance(ms);
  }
  t.deepEqual([(await result).status, handler.requests.length, clock.pending], [504, 3, 0]);
});

test('retry inside a transaction is named as a mistake', (t) => {
  const transaction = defineMiddleware({ name: 'transaction' }, (next) => next);
  t.regex(checkOrder(transaction, retry())[0].message, /^Put retry before transaction/);
  t.deepEqual(checkOrder(retry(), transaction), []);
});

test('a bad option is named', (t) => {
  t.throws(() => retry({ attempts: 0 }), { message: /"attempts" is 0/ });
  t.throws(() => retry({ retries: 2 }), { message: /no option "retries"/ });
  t.throws(() => retry({ backoff: { first: 5 } }), { message: /Did you mean "firstMs"/ });
  t.throws(() => retry({ budget: { ratio: -1 } }), { message: /"ratio" is -1/ });
  t.throws(() => retry({ methods: ['post'] }), { message: /in capitals/ });
});
