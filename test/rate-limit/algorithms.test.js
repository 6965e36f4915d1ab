import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { ALGORITHMS, limited } from './client.js';

const traffic = fc.array(fc.tuple(fc.nat(4000), fc.integer({ min: 1, max: 6 })), {
  maxLength: 25,
  size: 'max',
});
const limits = fc.integer({ min: 1, max: 12 });

test('by default a burst of the limit passes, and tokens come back evenly, up to the limit', async (t) => {
  const { clock, admitted } = limited({ limit: 6 });
  t.is(await admitted(9), 6);
  clock.advance(9999);
  t.is(await admitted(1), 0);
  clock.advance(1);
  t.is(await admitted(3), 1);
  clock.advance(3_600_000);
  t.is(await admitted(9), 6);
});

test('a token bucket loses nothing to rounding', async (t) => {
  const { clock, admitted } = limited({ limit: 7, windowMs: 100 });
  let total = await admitted(7);
  for (let ms = 0; ms < 1000; ms++) {
    clock.advance(1);
    total += await admitted(1);
  }
  t.is(total, 77);
});

test('a fixed window starts at the first request, and gives everything back at its end', async (t) => {
  const { clock, admitted } = limited({ limit: 5, windowMs: 1000, algorithm: 'fixed-window' });
  clock.advance(700);
  t.is(await admitted(1), 1);
  clock.advance(999);
  t.is(await admitted(9), 4);
  clock.advance(1);
  t.is(await admitted(9), 5);
});

test('a sliding window gives each request back one window later', async (t) => {
  const { clock, admitted } = limited({ limit: 5, windowMs: 1000, algorithm: 'sliding-window' });
  t.is(await admitted(1), 1);
  clock.advance(999);
  t.is(await admitted(9), 4);
  clock.advance(1);
  t.is(await admitted(9), 1);
  clock.advance(999);
  t.is(await admitted(9), 4);
});

test('a sliding window never holds more than the limit, and errs by at most a tenth of its length', async (t) => {
  const property = fc.asyncProperty(limits, traffic, async (limit, bursts) => {
    const { clock, admitted } = limited({ limit, windowMs: 10_000, algorithm: 'sliding-window' });
    const times = [];
    const within = (ms) => times.filter((time) => time > clock.now() - ms).length;
    for (const [pause, count] of bursts) {
      clock.advance(pause);
      const passed = await admitted(count);
      times.push(...Array(passed).fill(clock.now()));
      if (within(10_000) > limit || (passed < count && within(11_000) < limit)) return false;
    }
    return true;
  });
  await holds(t, property, 60);
});

for (const algorithm of ALGORITHMS) {
  test(`${algorithm}: what is said to remain is admitted, and Retry-After is neither early nor late`, async (t) => {
    const property = fc.asyncProperty(limits, traffic, async (limit, bursts) => {
      const { clock, get, admitted } = limited({ limit, windowMs: 10_000, algorithm });
      for (const [pause, count] of bursts) {
        clock.advance(pause);
        await admitted(count);
      }
      const remaining = Number(/r=(\d+)/.exec((await get()).headers.get('ratelimit'))[1]);
      if ((await admitted(remaining + 1)) !== remaining) return false;
      clock.advance(((await get()).headers.get('retry-after') - 1) * 1000);
      if ((await admitted(1)) !== 0) return false;
      clock.advance(1000);
      return (await admitted(1)) === 1;
    });
    await holds(t, property, 40);
  });

  test(`${algorithm}: a client whose limit is lowered keeps its count, and is told the right wait`, async (t) => {
    let limit = 6;
    const { clock, get, admitted } = limited({ limit: () => limit, algorithm });
    for (let round = 0; round < 3; round++) {
      t.is(await admitted(2), 2);
      clock.advance(7000);
    }
    limit = 1;
    const { status, headers } = await get();
    t.is(status, 429);
    t.regex(headers.get('ratelimit'), /;r=0;/);
    clock.advance(headers.get('retry-after') * 1000);
    t.is(await admitted(3), 1);
  });
}
