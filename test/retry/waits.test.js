import { empty, inject } from '@plyware/core';
import { retry } from '@plyware/retry';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { eagerClock, scripted } from './support.js';

async function waitsFor(options, headers = {}) {
  const clock = eagerClock();
  const report = (error) => clock.waits.push(error);
  await inject(
    retry({ clock, attempts: 2, ...options })(() => empty({ status: 503, headers })),
    { report },
  );
  return clock.waits;
}

test('the waits double up to a limit, each drawn from the upper half of its range', async (t) => {
  const options = { attempts: 5, backoff: { firstMs: 1_000, maxMs: 5_000 } };
  const runs = await Promise.all(Array.from({ length: 30 }, () => waitsFor(options)));
  for (const [at, most] of [1_000, 2_000, 4_000, 5_000].entries()) {
    const waits = runs.map((run) => run[at]);
    t.true(waits.every((ms) => ms >= most / 2 && ms <= most));
    t.true(new Set(waits).size > 1);
  }
});

test('a function gives the waits exactly', async (t) => {
  t.deepEqual(await waitsFor({ attempts: 4, backoff: (attempt) => attempt * 7 }), [7, 14, 21]);
});

test('Retry-After is waited out, in seconds or as a date in any of its three forms', async (t) => {
  t.deepEqual(await waitsFor({}, { 'retry-after': 3 }), [3_000]);
  const date = 'Sun, 06 Nov 1994 08:49:30 GMT';
  for (const until of [
    'Sun, 06 Nov 1994 08:49:37 GMT',
    'Sunday, 06-Nov-94 08:49:37 GMT',
    'Sun Nov  6 08:49:37 1994',
  ])
    t.deepEqual(await waitsFor({}, { date, 'retry-after': until }), [7_000]);
});

test('a Retry-After that is too long is returned, not cut short', async (t) => {
  t.deepEqual(await waitsFor({}, { 'retry-after': 11 }), []);
  t.deepEqual(await waitsFor({}, { 'retry-after': '9'.repeat(100_000) }), []);
  t.deepEqual(await waitsFor({}, { 'retry-after': new Date(Date.now() + 86_400_000).toUTCString() }), []);
  t.deepEqual(await waitsFor({ maxRetryAfterMs: 60_000 }, { 'retry-after': 11 }), [11_000]);
});

test('a Retry-After that is past or makes no sense leaves the backoff', async (t) => {
  for (const value of [
    '0',
    '-5',
    '1.5',
    'soon 2999',
    'Sun, 06 Nov 1994 08:49:37 GMT',
    `Sun${' '.repeat(100_000)}x`,
  ])
    t.deepEqual(await waitsFor({ backoff: () => 5 }, { 'retry-after': value }), [5]);
});

test('no Retry-After gives an error, or a wait outside the limits', async (t) => {
  const text = fc.oneof(
    fc.string(),
    fc.string({ minLength: 20, maxLength: 32 }).map((rest) => `Mon${rest}`),
    fc.nat(20).map(String),
  );
  await holds(
    t,
    fc.asyncProperty(text, text, async (value, date) => {
      const waits = await waitsFor({ backoff: () => 5 }, { 'retry-after': value, date });
      return waits.every((ms) => ms >= 5 && ms <= 10_000);
    }),
  );
});

test('an outage adds only the budget to the load, which comes back with time', async (t) => {
  const clock = eagerClock();
  const handler = scripted(503);
  const stack = retry({ clock })(handler);
  for (let sent = 0; sent < 200; sent++) await inject(stack);
  t.is(handler.requests.length, 200 + 10 + 40);
  clock.time += 10_000;
  await inject(stack);
  t.is(handler.requests.length, 253);
});

test('successes earn retries, and with no budget there is no limit', async (t) => {
  for (const [budget, retries] of [
    [{ ratio: 0.5, minRetries: 0 }, 5],
    [false, 19],
  ]) {
    const handler = scripted(...Array(9).fill(200), 503);
    const stack = retry({ attempts: 20, budget, clock: eagerClock() })(handler);
    for (let sent = 0; sent < 10; sent++) await inject(stack);
    t.is(handler.requests.length, 10 + retries);
  }
});
