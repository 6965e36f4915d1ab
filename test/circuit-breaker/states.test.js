import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, checkOrder, inject, text } from '@plyware/core';
import { abortReason } from '@plyware/core/kit';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call, connect, start } from '../support/server.js';
import { recovering, rig } from './rig.js';

test('five failures in a row open the circuit, and thirty seconds later one success closes it', async (t) => {
  const clock = fakeClock();
  let calls = 0;
  const handler = circuitBreaker({ clock })(() => {
    if (++calls <= 5) throw new Error('down');
    return text('up');
  });
  const { url } = await start(t, handler);
  for (let round = 0; round < 5; round++) t.is((await call(url)).status, 500);

  const refused = await call(url);
  t.like(refused.headers, { 'retry-after': '30', 'content-type': 'application/problem+json' });
  t.like(refused.json(), { status: 503, code: 'circuit_open' });
  clock.advance(29_999);
  t.like(await call(url), { status: 503, headers: { 'retry-after': '1' } });
  t.is(calls, 5);

  clock.advance(1);
  t.is((await call(url)).text, 'up');
  t.is((await call(url)).text, 'up');
});

test('any answer below 500 ends a run of failures', async (t) => {
  const { send, state } = rig({ failureThreshold: 2 });
  await send([500, 404, 502, 200, 504, 429, 429]);
  t.is(state(), 'closed');
});

test('a synchronous handler stays synchronous, refused or not', async (t) => {
  const handler = circuitBreaker({ failureThreshold: 1 })(() => text('no', { status: 500 }));
  await inject((request) => {
    t.deepEqual([handler(request).status, handler(request).status], [500, 503]);
    return text('');
  });
});

test('a failed trial opens the circuit for a whole recovery again', async (t) => {
  const { send, clock, changes } = await recovering();
  t.deepEqual(await send([500, 200]), [500, 503]);
  clock.advance(999);
  t.deepEqual(await send([200]), [503]);
  clock.advance(1);
  t.deepEqual(await send([200]), [200]);
  t.deepEqual(changes[0], { key: 'default', from: 'closed', to: 'open' });
  t.deepEqual(
    changes.map(({ to }) => to),
    ['open', 'half-open', 'open', 'half-open', 'closed'],
  );
});

test('only as many trials run at once as are allowed, and the rest are refused without waiting', async (t) => {
  const { begin, state } = await recovering({ trials: 2, successThreshold: 3 });
  const [first, second, third] = [begin(), begin(), begin()];
  t.is((await third.answer).headers.get('retry-after'), '1');
  await first.end(200);
  await second.end(200);
  t.is(state(), 'half-open');
  await begin().end(200);
  t.is(state(), 'closed');
});

test('a trial that hangs loses its slot, and cannot free the slot of the next', async (t) => {
  const { begin, clock } = await recovering({ successThreshold: 5 });
  const hung = begin();
  clock.advance(999);
  t.false(begin().isAdmitted);
  clock.advance(1);
  t.true(begin().isAdmitted);
  await hung.end(200);
  t.false(begin().isAdmitted);
});

test('a trial whose client leaves frees its slot at once and decides nothing', async (t) => {
  const { begin, state } = await recovering();
  const left = begin();
  left.leave();
  t.true(begin().isAdmitted);
  await left.end(500);
  t.is(state(), 'half-open');
});

test('results from an earlier state change nothing', async (t) => {
  const { begin, send, clock, state } = rig({ failureThreshold: 1, recoveryMs: 1_000 });
  const [whileOpen, whileHalfOpen, whileClosedAgain] = [begin(), begin(), begin()];
  await send([500]);
  clock.advance(500);
  await whileOpen.end(500);
  clock.advance(500);
  t.is(state(), 'half-open');
  await whileHalfOpen.end(200);
  t.is(state(), 'half-open');
  await send([200]);
  await whileClosedAgain.end(500);
  t.is(state(), 'closed');
});

test('a client that hangs up does not count, even if the handler then fails', async (t) => {
  const breaker = circuitBreaker({ failureThreshold: 1 });
  const arrived = deferred();
  const handler = breaker(async (request) => {
    arrived.resolve();
    await new Promise((resolve) => request.scope.onAbort(resolve));
    throw new Error('query cancelled');
  });
  const { port, reports } = await start(t, handler);
  const client = await connect(t, port);
  client.send('GET / HTTP/1.1\r\nHost: a\r\n\r\n');
  await arrived.promise;
  client.socket.destroy();
  await eventually(() => reports.length > 0);
  t.like(breaker.snapshot(), { state: 'closed', failureCount: 0, successCount: 0 });
});

test("a forced shutdown does not count, but the caller's own deadline does", async (t) => {
  const { begin, state } = rig({ failureThreshold: 1 });
  const [stopped, late] = [begin(), begin()];
  stopped.request.scope.abort(abortReason.shutdown());
  await stopped.end(503);
  t.is(state(), 'closed');
  late.request.scope.abort(new DOMException('Too slow', 'TimeoutError'));
  await late.end(504);
  t.is(state(), 'open');
});

test('timeouts inside the breaker open it, and the other order is named as a mistake', async (t) => {
  const layers = [circuitBreaker({ failureThreshold: 1 }), timeout({ ms: 1 })];
  const handler = chainHandlers(...layers)(() => deferred().promise);
  t.is((await inject(handler)).status, 504);
  t.is((await inject(handler)).status, 503);
  t.deepEqual(checkOrder(...layers), []);
  t.regex(checkOrder(...layers.reverse())[0].message, /^Put circuitBreaker before timeout/);
});

test('a failure rate waits for its minimum, then opens without a run of failures', async (t) => {
  const { send, state } = rig({ failureRate: { threshold: 0.7, minRequests: 10 } });
  await send([500, 500, 500, 500, 500, 500, 200, 200, 200]);
  t.is(state(), 'closed');
  await send([500]);
  t.is(state(), 'open');
});

test('old results leave the window', async (t) => {
  const { send, clock, state } = rig({ failureRate: { threshold: 0.5, windowMs: 1_000, minRequests: 2 } });
  await send([500]);
  clock.advance(1_000);
  await send([500]);
  t.is(state(), 'closed');
  clock.advance(900);
  await send([500]);
  t.is(state(), 'open');
});

test('isFailure decides what counts', async (t) => {
  const isFailure = ({ status }, { path }) => status === 429 && path === '/pay';
  const { send, state } = rig({ failureThreshold: 1, isFailure });
  await send([500], '/pay');
  await send([429], '/other');
  t.is(state(), 'closed');
  await send([429], '/pay');
  t.is(state(), 'open');
});

const broken = {
  throws() {
    throw new Error('bug');
  },
  rejects: () => Promise.reject(new Error('bug')),
};

for (const [how, callback] of Object.entries(broken)) {
  test(`an isFailure that ${how} is reported, the answer stands, and the default decides`, async (t) => {
    const { send, reports } = rig({ failureThreshold: 1, isFailure: callback });
    t.deepEqual(await send([201, 500, 201]), [201, 500, 503]);
    t.is(reports.length, 2);
  });

  test(`an observer that ${how} is reported and changes nothing`, async (t) => {
    const { send, reports } = rig({ failureThreshold: 1, onStateChange: callback });
    t.deepEqual(await send([502, 200]), [502, 503]);
    await eventually(() => reports.length > 0);
    t.is(reports[0].message, 'bug');
  });

  test(`a key that ${how} is a reported 500, and nothing runs`, async (t) => {
    const { begin, reports } = rig({ key: callback });
    const attempt = begin();
    t.is((await attempt.answer).status, 500);
    t.false(attempt.isAdmitted);
    t.is(reports.length, 1);
  });
}

test('bad options are refused by name', (t) => {
  const refuses = (options, message) => t.throws(() => circuitBreaker(options), { message });
  refuses({ failureThreshold: 0 }, /"failureThreshold" is 0/);
  refuses({ recovery: 1 }, /Did you mean "recoveryMs"/);
  refuses({ failureRate: 0.5 }, /such as { threshold: 0.5 }/);
  refuses({ failureRate: { threshold: 50 } }, /failureRate: option "threshold" is 50/);
  refuses({ failureRate: {} }, /"threshold" is missing/);
  refuses({ maxKeys: 5 }, /Without "key"/);
});
