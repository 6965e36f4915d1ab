import { PassThrough } from 'node:stream';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { chainHandlers, checkOrder, empty, inject, stream, text } from '@plyware/core';
import { status } from '@plyware/status';
import test from 'ava';
import fc from 'fast-check';
import { deferred, eventually } from '../support/async.js';
import { holds } from '../support/seeded.js';
import { call, connect, start } from '../support/server.js';
import { rig } from './rig.js';

const hello = () => text('hello');

test('GET /.status gives the counts, by route pattern too, and is not itself counted', async (t) => {
  const routes = (request) => {
    if (!request.path.startsWith('/orders')) return empty({ status: 404 });
    request.annotate({ route: request.path.replace(/\d+/, ':id') });
    if (request.method === 'POST') throw new Error('down');
    return hello();
  };
  const stats = status();
  const { url } = await start(t, stats(routes));
  for (const path of ['/orders/1', '/orders/2', '/nowhere', '/.status']) await call(url + path);
  await call(`${url}/orders`, { method: 'POST' });
  await eventually(() => stats.snapshot().inFlight === 0);

  const page = await call(`${url}/.status?pretty`);
  const { routes: byRoute, ...all } = page.json();
  t.like(page.headers, { 'cache-control': 'no-store', 'content-type': 'application/json; charset=utf-8' });
  t.like(all, { pid: process.pid, totalCount: 4, timeUnix: Math.floor(Date.parse(all.time) / 1_000) });
  t.deepEqual(all.statusCodeCount, { 200: 2, 404: 1, 500: 1 });
  t.deepEqual(Object.keys(byRoute), ['/orders', '/orders/:id']);
  t.deepEqual(byRoute['/orders/:id'].statusCodeCount, { 200: 2 });
});

test('before any request every figure is zero', (t) => {
  const { pid, time, timeUnix, ...figures } = rig().stats.snapshot();
  t.deepEqual(figures, {
    upTime: '0ms',
    upTimeSec: 0,
    inFlight: 0,
    totalCount: 0,
    statusCodeCount: {},
    totalResponseTime: '0ms',
    totalResponseTimeSec: 0,
    averageResponseTime: '0ms',
    averageResponseTimeSec: 0,
    p50Ms: 0,
    p90Ms: 0,
    p99Ms: 0,
    routes: {},
  });
});

test('times are given for people and in seconds', async (t) => {
  const { stats, clock, play } = rig();
  await play({ ms: 1.25, route: '/quick' });
  await play({ ms: 64_498.75 });
  clock.advance(2 * 86_400_000 - 60_000);
  t.like(stats.snapshot(), {
    upTime: '2d 0h 0m 4.5s',
    upTimeSec: 172_804.5,
    totalResponseTime: '1m 4.5s',
    totalResponseTimeSec: 64.5,
    averageResponseTime: '32.25s',
    averageResponseTimeSec: 32.25,
    routes: { '/quick': { averageResponseTime: '1.25ms', p50Ms: 1.25, p99Ms: 1.25 } },
  });
});

test('percentiles are within 5% of the true ones, for each route and for all together', async (t) => {
  const ms = fc.integer({ min: -400, max: 699 }).map((exponent) => 10 ** (exponent / 100));
  const requests = fc.array(fc.record({ ms, route: fc.constantFrom('/a', '/b', undefined) }), {
    minLength: 1,
    maxLength: 150,
    size: 'max',
  });
  const agrees = (summary, played) =>
    [50, 90, 99].every((percent) => {
      const sorted = played.map((one) => one.ms).sort((a, b) => a - b);
      const truth = sorted[Math.ceil((sorted.length * percent) / 100) - 1];
      return Math.abs(summary[`p${percent}Ms`] - truth) <= Math.max(truth * 0.05, 0.001) + 1e-6;
    });

  await holds(
    t,
    fc.asyncProperty(requests, async (played) => {
      const { stats, play } = rig();
      for (const one of played) await play(one);
      const snapshot = stats.snapshot();
      const ofRoute = (name) => played.filter(({ route }) => route === name);
      return (
        agrees(snapshot, played) &&
        Object.entries(snapshot.routes).every(([name, summary]) => agrees(summary, ofRoute(name)))
      );
    }),
    100,
  );
});

test('a request that lasts for days is still counted', async (t) => {
  const { stats, play } = rig();
  await play({ ms: 5 * 86_400_000 });
  t.like(stats.snapshot(), { totalCount: 1, p99Ms: 5 * 86_400_000 });
});

test('requests are in flight, under their route, until they end in whatever order', async (t) => {
  const routes = ['/a', '/a', '/b', '/c', '/c', '/d'];
  const orders = fc.shuffledSubarray([...routes.keys()], { minLength: routes.length });
  await holds(
    t,
    fc.asyncProperty(orders, async (order) => {
      const stats = status();
      const work = routes.map(() => deferred());
      const answers = routes.map((route, at) =>
        inject(stats((request) => request.annotate({ route }) ?? work[at].promise)),
      );
      let agrees = true;
      for (const [done, at] of order.entries()) {
        const snapshot = stats.snapshot();
        const shown = Object.entries(snapshot.routes).flatMap(([name, one]) =>
          Array(one.inFlight).fill(name),
        );
        const running = order.slice(done).map((index) => routes[index]);
        agrees &&= snapshot.inFlight === running.length && String(shown) === String(running.sort());
        work[at].resolve(hello());
        await answers[at];
      }
      return agrees && stats.snapshot().inFlight === 0;
    }),
    50,
  );
});

test('a stream is in flight, and timed, until its last byte', async (t) => {
  const { stats, clock } = rig();
  const source = new PassThrough();
  const response = await inject(stats(() => stream(source)));
  t.like(stats.snapshot(), { inFlight: 1, totalCount: 0 });
  clock.advance(250);
  source.end('done');
  await response.outcome;
  t.like(stats.snapshot(), { inFlight: 0, totalCount: 1, p50Ms: 250 });
});

test('a client that leaves is a 499, even if the handler never returns', async (t) => {
  const stats = status();
  const { port } = await start(
    t,
    stats(() => deferred().promise),
  );
  const client = await connect(t, port);
  client.send('GET / HTTP/1.1\r\nHost: a\r\n\r\n');
  await eventually(() => stats.snapshot().inFlight === 1);
  client.socket.destroy();
  await eventually(() => stats.snapshot().inFlight === 0);
  t.deepEqual(stats.snapshot().statusCodeCount, { 499: 1 });
});

test('routes past the limit, and overlong ones, share one entry, and no request is lost', async (t) => {
  const { stats, play } = rig({ maxRoutes: 2 });
  await play({ route: '/'.repeat(10_000) });
  await play({ route: '__proto__' });
  for (let count = 0; count < 500; count++) await play({ route: `/${count}` });
  const { totalCount, routes } = stats.snapshot();
  t.is(totalCount, 502);
  t.deepEqual(Object.keys(routes), ['(other)', '/0', '__proto__']);
  t.is(routes['(other)'].totalCount, 500);
});

test('the path can be moved or turned off, and only GET and HEAD are taken', async (t) => {
  const moved = status({ path: '/ops' })(hello);
  t.is((await (await inject(moved, { url: '/ops' })).json()).pid, process.pid);
  t.regex((await inject(moved, { url: '/ops', method: 'HEAD' })).headers.get('content-type'), /json/);
  t.is(await (await inject(moved, { url: '/ops', method: 'POST' })).text(), 'hello');
  t.is(await (await inject(moved, { url: '/.status' })).text(), 'hello');
  t.is(await (await inject(status({ path: false })(hello), { url: '/.status' })).text(), 'hello');
});

test('a synchronous handler stays synchronous', async (t) => {
  const handler = status()(hello);
  await inject((request) => {
    t.is(handler(request).body, 'hello');
    return hello();
  });
});

test('an open breaker shows on the page, and the other order is named as a mistake', async (t) => {
  const breaker = circuitBreaker();
  const stats = status({ include: () => ({ breaker: breaker.snapshot() }) });
  const handler = chainHandlers(stats, breaker)(hello);
  breaker.open();
  await inject(handler);
  const expected = { statusCodeCount: { 503: 1 }, breaker: { state: 'open', refusedCount: 1 } };
  t.like(await (await inject(handler, { url: '/.status' })).json(), expected);
  t.like(stats.snapshot(), expected);
  t.regex(checkOrder(breaker, stats)[0].message, /^Put status before circuitBreaker/);
});

for (const [fault, include, message] of [
  ['throws', () => JSON.parse(''), /JSON/],
  ['is async', async () => JSON.parse(''), /cannot be async/],
  ['returns nothing', () => {}, /returned undefined/],
  ['cannot be serialised', () => ({ size: 1n }), /BigInt/],
  ['takes a name in use', () => ({ pid: 1 }), /"pid", which is taken/],
]) {
  test(`an include that ${fault} is reported, and the page still has the figures`, async (t) => {
    const reports = [];
    const page = await inject(status({ include })(hello), {
      url: '/.status',
      report: (error) => reports.push(error),
    });
    t.like(await page.json(), { pid: process.pid, includeFailed: true });
    t.regex(reports[0].message, message);
  });
}

test('bad options are refused by name', (t) => {
  t.throws(() => status({ path: 'status' }), { message: /"path" is "status"/ });
  t.throws(() => status({ guard: true }), { message: /"guard" is true. It must be a middleware/ });
  t.throws(() => status({ guard: ({ ip }) => ip === '::1' }), { message: /status: option "guard"/ });
  t.throws(() => status({ include: {} }), { message: /such as \(\) => \({ breaker/ });
});
