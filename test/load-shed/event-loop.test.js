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
