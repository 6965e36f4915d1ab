import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { inject, text } from '@plyware/core';
import { status } from '@plyware/status';
import test from 'ava';
import fc from 'fast-check';
import { findProgram, needing } from '../support/needs.js';
import { holds } from '../support/seeded.js';
import { rig } from './rig.js';

const promtool = findProgram('promtool');
const hello = () => text('hello');
const scrape = async (stats, options) =>
  (await inject(stats(hello), { url: '/.status?format=prometheus', ...options })).text();
const linesOf = async (stats, start) =>
  (await scrape(stats)).split('\n').filter((line) => line.startsWith(start));

/** What promtool has to say. It rejects if that is an error or a lint. */
async function check(metrics) {
  const running = promisify(execFile)(promtool, ['check', 'metrics']);
  running.child.stdin.end(metrics);
  const { stdout, stderr } = await running;
  return stdout + stderr;
}

needing(
  test,
  'promtool',
  promtool,
)('promtool accepts the text, whatever routes are called', async (t) => {
  const breaker = circuitBreaker();
  const { stats, play } = rig({ include: () => ({ 'pay"\n': breaker.snapshot(), version: '1' }) });
  t.is(await check(await scrape(stats)), '');

  const odd = fc.sample(fc.string({ unit: 'binary-ascii' }), { seed: 1, numRuns: 100 });
  for (const route of [undefined, '/a"} 1\nfake 2', '\\', '\\n', '/é/💡', ...odd])
    await play({ route, ms: 3 });
  const metrics = await scrape(stats);
  t.is(await check(metrics), '');
  t.notRegex(metrics, /^fake/m);
  await t.throwsAsync(check(metrics.replaceAll('\\"', '"')), { message: /parsing error/ });
});

test('requests are counted by route and status', async (t) => {
  const { stats, play } = rig();
  for (const status of [200, 200, 500]) await play({ route: '/orders/:id', status });
  await play({ status: 404 });
  t.deepEqual(await linesOf(stats, 'plyware_requests_total'), [
    'plyware_requests_total{route="",status="404"} 1',
    'plyware_requests_total{route="/orders/:id",status="200"} 2',
    'plyware_requests_total{route="/orders/:id",status="500"} 1',
  ]);
});

test('each bucket holds exactly the requests that took no longer than its limit', async (t) => {
  const duration = fc.oneof(
    fc.integer({ min: 0, max: 160_000 }).map((eighths) => eighths / 8),
    fc.constantFrom(1, 2.5, 2.625, 25, 25.125, 7_500, 10_000, 10_000.125),
  );
  const property = fc.asyncProperty(fc.array(duration, { maxLength: 20 }), async (times) => {
    const { stats, play } = rig();
    for (const ms of times) await play({ ms });
    const values = await linesOf(stats, 'plyware_request_duration_seconds');
    const [sum, count] = values.splice(-2).map((line) => Number(line.split(' ')[1]));
    t.deepEqual([sum, count], [times.reduce((a, b) => a + b, 0) / 1_000, times.length]);
    t.is(values.length, 17);
    for (const line of values) {
      const [, limit, value] = /le="(.+)"} (\d+)$/.exec(line);
      t.is(Number(value), times.filter((ms) => limit === '+Inf' || ms / 1_000 <= Number(limit)).length, line);
    }
  });
  await holds(t, property, 50);
});

test('an included breaker is there, without its keys', async (t) => {
  const breaker = circuitBreaker({ key: ({ path }) => path, failureThreshold: 1 });
  const guarded = breaker(({ path }) => text('', { status: path === '/up' ? 200 : 500 }));
  for (const url of ['/up', '/down', '/down', '/down']) await inject(guarded, { url });
  t.deepEqual(await linesOf(status({ include: () => ({ pay: breaker.snapshot() }) }), 'plyware_breaker'), [
    'plyware_breaker_requests_total{breaker="pay",result="success"} 1',
    'plyware_breaker_requests_total{breaker="pay",result="failure"} 1',
    'plyware_breaker_requests_total{breaker="pay",result="refused"} 2',
    'plyware_breaker_opened_total{breaker="pay"} 1',
    'plyware_breaker_circuits{breaker="pay",state="closed"} 1',
    'plyware_breaker_circuits{breaker="pay",state="half-open"} 0',
    'plyware_breaker_circuits{breaker="pay",state="open"} 1',
  ]);
});

test('an include that keeps failing is reported once, and scrapes go on', async (t) => {
  const reports = [];
  const stats = status({ include: () => JSON.parse('') });
  for (const _ of [1, 2]) t.regex(await scrape(stats, { report: (error) => reports.push(error) }), /uptime/);
  t.is(reports.length, 1);
});
