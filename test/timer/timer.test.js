import { chainHandlers, inject, json, text } from '@plyware/core';
import { timeout } from '@plyware/timeout';
import { timer } from '@plyware/timer';
import test from 'ava';
import fc from 'fast-check';
import { deferred, fakeClock } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';

/** Runs `work(timer, clock)` in a request. What it returns is the response, or else there is an empty one. */
async function timed(work, options) {
  const clock = fakeClock();
  const reports = [];
  clock.advance(5_000);
  const handler = timer({ clock, ...options })(
    async ({ context }) => (await work(context.timer, clock)) ?? text(''),
  );
  const { status, headers } = await inject(handler, { report: (error) => reports.push(error) });
  return { status, headers, reports, timing: headers.get('server-timing') };
}

test('a client gets the total time, and no X-Response-Time unless asked for', async (t) => {
  const constant = text('hello');
  const { url } = await start(
    t,
    timer()(() => constant),
  );
  for (const { headers } of [await call(url), await call(url)]) {
    t.regex(headers['server-timing'], /^total;dur=\d+\.\d{3}$/);
    t.is(headers['x-response-time'], undefined);
  }
});

test('both headers give the same time, to the microsecond', async (t) => {
  await holds(
    t,
    fc.asyncProperty(fc.nat(10_000_000), async (micros) => {
      const { timing, headers } = await timed((_, clock) => clock.advance(micros / 1_000), {
        responseTime: true,
      });
      const expected = (micros / 1_000).toFixed(3);
      return timing === `total;dur=${expected}` && headers.get('x-response-time') === `${expected}ms`;
    }),
  );
});

test('the context has the start and the elapsed time', async (t) => {
  const before = Date.now();
  await timed((watch, clock) => {
    clock.advance(12);
    t.is(watch.elapsedMs, 12);
    t.true(watch.startTime >= before && watch.startTime <= Date.now());
  });
});

test('synchronous work and a synchronous handler stay synchronous', async (t) => {
  const handler = timer()(({ context }) => json(context.timer.measure('sum', () => 1 + 1)));
  await inject((request) => {
    t.is(handler(request).body, '2');
    return text('');
  });
});

test('spans are listed in order, and those of one name add up even when they overlap', async (t) => {
  const { timing } = await timed(async (watch, clock) => {
    const query = deferred();
    const both = [watch.measure('db', () => query.promise)];
    clock.advance(2);
    both.push(watch.measure('db', () => query.promise));
    clock.advance(3);
    query.resolve('row');
    t.deepEqual(await Promise.all(both), ['row', 'row']);
    watch.measure('render', () => clock.advance(1.5));
  });
  t.is(timing, 'db;dur=8.000, render;dur=1.500, total;dur=6.500');
});

test('work that fails is timed, and its error goes on', async (t) => {
  const error = new Error('down');
  const result = await timed(async (watch, clock) => {
    const fail = () => {
      clock.advance(1);
      throw error;
    };
    t.throws(() => watch.measure('sync', fail), { is: error });
    await watch.measure('async', async () => fail());
  });
  t.like(result, { status: 500, timing: 'sync;dur=1.000, async;dur=1.000, total;dur=2.000' });
  t.deepEqual(result.reports, [error]);
});

test('a query builder runs once', async (t) => {
  let runs = 0;
  // biome-ignore lint/suspicious/noThenProperty: this is how Knex and Drizzle start a query
  const builder = { then: (resolve) => resolve(++runs) };
  await timed(async (watch) => {
    t.is(await watch.measure('db', () => builder), 1);
  });
  t.is(runs, 1);
});

test('a timeout shows which span was still running', async (t) => {
  const clock = fakeClock();
  const stack = chainHandlers(timer({ clock }), timeout({ ms: 100, clock }));
  const answer = inject(stack(({ context }) => context.timer.measure('db', () => deferred().promise)));
  clock.advance(100);
  t.is(
    (await answer).headers.get('server-timing'),
    'db;dur=100.000;desc="db (unfinished)", total;dur=100.000',
  );
});

test('metrics that the response has already are kept', async (t) => {
  const { timing } = await timed(() => text('', { headers: { 'Server-Timing': 'cache;desc=hit' } }));
  t.is(timing, 'cache;desc=hit, total;dur=0.000');
});

test('spans past the limit still run, and are left out of the header', async (t) => {
  const { timing } = await timed(
    (watch, clock) => {
      for (const name of ['a', 'b', 'c', 'a']) watch.measure(name, () => clock.advance(1));
    },
    { maxSpans: 2 },
  );
  t.is(timing, 'a;dur=2.000, b;dur=1.000, total;dur=4.000');
});

test('any name either gives one well-formed metric or is refused before the work runs', async (t) => {
  const names = fc.oneof(
    fc.string(),
    fc.string({ unit: 'binary' }),
    fc.constantFrom('total', 'x'.repeat(1e6), 7),
  );
  await holds(
    t,
    fc.asyncProperty(names, async (name) => {
      let hasRun = false;
      const { timing, reports } = await timed((watch) =>
        watch.measure(name, () => {
          hasRun = true;
        }),
      );
      if (hasRun) return /^[^\s,;="]{1,64};dur=0.000, total;dur=0.000$/.test(timing) && name !== 'total';
      return timing === 'total;dur=0.000' && reports[0].message.includes('a span cannot be named');
    }),
  );
});

test('a promise in place of a function gets an error that shows the right form', async (t) => {
  const { reports } = await timed((watch) => watch.measure('db', Promise.reject(new Error('started'))));
  t.regex(reports[0].message, /measure\('db', \(\) => query\(\)\)/);
});

test('skip limits the headers by what inner layers found out, and the context is always there', async (t) => {
  const skip = ({ annotations }) => annotations.user !== 'admin';
  const handler = timer({ skip, responseTime: true })((request) => {
    request.annotate({ user: request.path.slice(1) });
    return request.context.timer.measure('work', () => text(''));
  });
  const names = async (url) => [...(await inject(handler, { url })).headers].map(([name]) => name).sort();
  t.deepEqual(await names('/guest'), ['content-length', 'content-type']);
  t.deepEqual(await names('/admin'), ['content-length', 'content-type', 'server-timing', 'x-response-time']);
});

test('a broken skip is reported, hides the times and leaves the answer alone', async (t) => {
  for (const skip of [() => JSON.parse(''), async () => JSON.parse('')]) {
    const result = await timed(() => text('', { status: 201 }), { skip });
    t.like(result, { status: 201, timing: null });
    t.is(result.reports.length, 1);
  }
});

test('bad options are refused by name', (t) => {
  t.throws(() => timer({ responseTime: 'yes' }), { message: /"responseTime" is "yes"/ });
  t.throws(() => timer({ xResponseTime: true }), { message: /Did you mean "responseTime"/ });
});
