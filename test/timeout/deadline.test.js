import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { chainHandlers, inject, json, stream, text } from '@plyware/core';
import { abortReason } from '@plyware/core/kit';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call, connect, start } from '../support/server.js';

/** Starts one request whose handler waits for the test. `seen.outer` is the request outside the timeout. */
function begin(options, injected) {
  const clock = fakeClock();
  const work = deferred();
  const seen = { reports: [] };
  const spy = (next) => (request) => {
    seen.outer = request;
    seen.result = next(request);
    return seen.result;
  };
  const handler = chainHandlers(
    spy,
    timeout({ ms: 100, clock, ...options }),
  )((request) => {
    seen.request = request;
    return work.promise;
  });
  const answer = inject(handler, { report: (error) => seen.reports.push(error), ...injected });
  return { clock, work, seen, answer, ...seen };
}

test('a slow request gets a 504 problem, and its signal says why', async (t) => {
  const { clock, request, outer, answer } = begin();
  clock.advance(99);
  t.false(request.signal.aborted);
  clock.advance(1);
  const response = await answer;
  t.is(response.headers.get('content-type'), 'application/problem+json');
  t.like(await response.json(), { status: 504, code: 'timeout' });
  t.like(request.signal.reason, { name: 'TimeoutError', code: 'timeout' });
  t.false(outer.signal.aborted);
});

test('it works on a socket with real time, and the connection stays usable', async (t) => {
  const handler = timeout({ ms: 10 })((request) =>
    request.path === '/slow' ? sleep(600_000, text('late'), { signal: request.signal }) : text('quick'),
  );
  const { port, reports } = await start(t, handler);
  const client = await connect(t, port);
  client.send('GET /slow HTTP/1.1\r\nHost: a\r\n\r\n');
  t.regex(await client.until(/"timeout".*}/), /^HTTP\/1.1 504/);
  client.send('GET / HTTP/1.1\r\nHost: a\r\n\r\n');
  t.regex(await client.until(/quick/), /HTTP\/1.1 200/);
  t.deepEqual(reports, []);
});

test('a client that stalls in its upload is answered', async (t) => {
  const { port, reports } = await start(
    t,
    timeout({ ms: 10, status: 408 })(async (request) => json(await request.json())),
  );
  const client = await connect(t, port);
  client.send('POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 100\r\n\r\n{');
  t.regex(await client.until(/"timeout"/), /^HTTP\/1.1 408/);
  t.deepEqual(reports, []);
});

test('an answer in time leaves no timer, and the signal never fires', async (t) => {
  const { clock, work, request, answer } = begin();
  work.resolve(text('done'));
  t.is(await (await answer).text(), 'done');
  t.is(clock.pending, 0);
  t.false(request.signal.aborted);
});

test('a synchronous answer stays synchronous and starts no timer', async (t) => {
  const clock = { now: () => 0, after: () => t.fail('a timer was started') };
  const response = text('now');
  const inner = timeout({ ms: 1, idleMs: 1, clock })(() => response);
  await inject((request) => {
    t.is(inner(request), response);
    return response;
  });
});

test('time spent before the first await counts', async (t) => {
  const clock = fakeClock();
  const answer = inject(
    timeout({ ms: 100, clock })(() => {
      clock.advance(70);
      return deferred().promise;
    }),
  );
  clock.advance(30);
  t.is((await answer).status, 504);
});

test('a function gives each request its own limit, or none', async (t) => {
  const ms = ({ path }) => ({ '/report': 500, '/export': false })[path];
  const report = begin({ ms }, { url: '/report' });
  report.clock.advance(499);
  t.false(report.request.signal.aborted);
  report.clock.advance(1);
  t.is((await report.answer).status, 504);

  const unlimited = begin({ ms }, { url: '/export' });
  t.is(unlimited.clock.pending, 0);
  unlimited.work.resolve(text('done'));
  t.is((await unlimited.answer).status, 200);
});

test('a function that gives no limit is a reported 500, and the handler does not run', async (t) => {
  for (const value of [undefined, 0, Number.NaN, '5', 2 ** 31, Promise.resolve(5)]) {
    const { request, seen, answer } = begin({ ms: () => value });
    t.is((await answer).status, 500);
    t.is(request, undefined);
    t.regex(seen.reports[0].message, /^@plyware\/timeout: "ms" returned .* or false\.$/s);
  }
});

test('the shorter of two nested limits wins', async (t) => {
  for (const [outerMs, innerMs, status] of [
    [50, 100, 503],
    [100, 50, 504],
  ]) {
    const clock = fakeClock();
    const stack = chainHandlers(
      timeout({ ms: outerMs, status: 503, clock }),
      timeout({ ms: innerMs, clock }),
    );
    const answer = inject(stack(() => deferred().promise));
    clock.advance(50);
    t.is((await answer).status, status);
    t.is(clock.pending, 0);
  }
});

test('a late stream is released even while the request is still open', async (t) => {
  const clock = fakeClock();
  const work = deferred();
  const late = new Readable({ read() {} });
  const inner = timeout({ ms: 100, clock })(() => work.promise);
  const answer = inject(async (request) => {
    const response = await inner(request);
    work.resolve(stream(late));
    await eventually(() => late.destroyed);
    return response;
  });
  clock.advance(100);
  t.is((await answer).status, 504);
});

test('a late error is reported once', async (t) => {
  const { clock, work, seen, answer } = begin();
  clock.advance(100);
  await answer;
  const error = new Error('late');
  work.reject(error);
  await eventually(() => seen.reports.length > 0);
  t.deepEqual(seen.reports, [error]);
});

test('past a point of no return the real answer is sent', async (t) => {
  const { clock, work, request, answer } = begin();
  request.scope.finalize();
  clock.advance(1_000);
  await sleep(1);
  work.resolve(json({}, { status: 201 }));
  t.is((await answer).status, 201);
  t.false(request.signal.aborted);
});

test('an overdue timeout fires when the point of no return is withdrawn', async (t) => {
  const { clock, request, answer } = begin();
  const withdraw = request.scope.finalize();
  clock.advance(100);
  withdraw();
  t.is((await answer).status, 504);
});

test('after the timeout nothing can be made final', async (t) => {
  const { clock, request, answer } = begin();
  clock.advance(100);
  t.is(request.scope.finalize(), undefined);
  t.is((await answer).status, 504);
});

test('a forced shutdown is answered at once, except past a point of no return', async (t) => {
  const early = begin();
  early.outer.scope.abort(abortReason.shutdown());
  t.like(await (await early.answer).json(), { status: 503, code: 'shutting_down' });

  const committing = begin();
  committing.request.scope.finalize();
  committing.outer.scope.abort(abortReason.shutdown());
  committing.work.resolve(json({}, { status: 201 }));
  t.is((await committing.answer).status, 201);
});

test('a disconnect fires the inner signal, frees the outer layers and stops the timer', async (t) => {
  const client = new AbortController();
  const { clock, request, result, seen } = begin({}, { signal: client.signal });
  client.abort();
  t.is((await result).status, 499);
  t.is(request.signal.reason.code, 'client_closed');
  t.is(clock.pending, 0);
  t.deepEqual(seen.reports, []);
});

test('outer layers can still add to the timeout answer', async (t) => {
  const mark = (next) => async (request) => (await next(request)).with({ headers: { 'x-outer': 'yes' } });
  const { url } = await start(
    t,
    chainHandlers(mark, timeout({ ms: 1 }))(() => deferred().promise),
  );
  t.like(await call(url), { status: 504, headers: { 'x-outer': 'yes' } });
});

test('bad options are refused by name', (t) => {
  t.throws(() => timeout(), { message: /"ms" is missing/ });
  t.throws(() => timeout(5_000), { message: /one object of options/ });
  t.throws(() => timeout({ ms: 0 }), { message: /"ms" is 0/ });
  t.throws(() => timeout({ ms: '5s' }), { message: /"ms" is "5s"/ });
  t.throws(() => timeout({ ms: 1, status: 200 }), { message: /"status" is 200.*400 to 599/ });
  t.throws(() => timeout({ ms: 1, idle: 1 }), { message: /Did you mean "idleMs"/ });
});
