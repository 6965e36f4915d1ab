import { inject, text } from '@plyware/core';
import { loadShed } from '@plyware/load-shed';
import test from 'ava';
import { eventually, fakeClock } from '../support/async.js';
import { call, start } from '../support/server.js';

/** A service on a made-up event loop: `block` passes time with no timers, and `idle` lets them fire. */
function service(options) {
  const timers = fakeClock();
  let time = 0;
  const clock = { now: () => time, after: timers.after };
  const handler = loadShed({ maxEventLoopDelayMs: 50, clock, ...options })(() => text('ok'));
  return {
    timers,
    status: async () => (await inject(handler)).status,
    block(ms) {
      time += ms;
    },
    idle(ms) {
      for (let passed = 0; passed < ms; passed++) {
        time++;
        timers.advance(1);
      }
    },
  };
}

test('stalls that are far apart cost no request, however long they are', async (t) => {
  const { status, block, idle } = service();
  for (let round = 0; round < 3; round++) {
    await status();
    block(3000);
    t.is(await status(), 200);
    idle(5);
    t.is(await status(), 200);
    idle(600);
    await status();
    idle(600);
  }
});

test('a second stall is cut short, its backlog is refused, and then service resumes', async (t) => {
  const { status, block, idle } = service();
  await status();
  block(60);
  idle(5);
  block(50);
  t.is(await status(), 200);
  block(10);
  t.is(await status(), 503);
  idle(5);
  t.is(await status(), 503);
  idle(5);
  t.is(await status(), 200);
});

test('no timer runs before the first request, long after the last, or when turned off', async (t) => {
  const { status, idle, timers } = service();
  t.is(timers.pending, 0);
  await status();
  t.is(timers.pending, 1);
  idle(2000);
  t.is(timers.pending, 0);
  const off = service({ maxEventLoopDelayMs: false });
  await off.status();
  t.is(off.timers.pending, 0);
});

test('a real server whose handler blocks sheds bursts, and recovers', async (t) => {
  const blocking = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 15) && text('ok');
  const { url } = await start(t, loadShed({ maxEventLoopDelayMs: 5 })(blocking));
  const burst = () => Promise.all(Array.from({ length: 8 }, () => call(url)));
  const refused = await eventually(async () => (await burst()).find(({ status }) => status !== 200));
  t.like(refused.json(), { status: 503, code: 'overloaded' });
  t.true(await eventually(async () => (await call(url)).status === 200));
});

test('in a model of the loop at three times capacity, latency stays bounded and the CPU stays in use', async (t) => {
  const [workMs, refusalMs, gapMs, endMs] = [2, 0.05, 2 / 3, 3000];
  let [time, nextArrival, timer] = [0, 0];
  const after = (ms, callback) => {
    timer = { dueAt: time + ms, callback };
  };
  const handler = loadShed({ maxEventLoopDelayMs: 20, clock: { now: () => time, after } })(() => text('ok'));
  const latencies = [];
  // Each turn runs a timer that is due, and then all the requests that had arrived by its start.
  while (time < endMs) {
    time = Math.max(time, nextArrival);
    if (timer?.dueAt <= time) timer.callback();
    for (const polledAt = time; nextArrival <= polledAt; nextArrival += gapMs) {
      const isAccepted = (await inject(handler)).status === 200;
      time += isAccepted ? workMs : refusalMs;
      if (isAccepted) latencies.push(time - nextArrival);
    }
  }
  // The first stall is let pass, so the start is slower than the rest.
  const [worst, settled] = [Math.max(...latencies), Math.max(...latencies.slice(100))];
  t.true(worst < 100 && settled < 60, `${worst} ms at first, then ${settled} ms`);
  t.true(latencies.length * workMs > 0.8 * endMs, `${latencies.length} accepted`);
});
