import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { chainHandlers, checkOrder, inject, text } from '@plyware/core';
import { health } from '@plyware/health';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call, start } from '../support/server.js';

const PATHS = ['/livez', '/startupz', '/readyz', '/healthz'];
const app = () => text('app', { status: 202 });

function probing(options) {
  const reports = [];
  const handler = health(options)(app);
  const get = (url, rest) => inject(handler, { url, report: (error) => reports.push(error), ...rest });
  const statuses = () => Promise.all(PATHS.map(async (path) => (await get(path)).status));
  return { get, statuses, reports };
}

test('with no checks the four probes pass, and nothing else is touched', async (t) => {
  const { get, statuses } = probing();
  t.deepEqual(await statuses(), [200, 200, 200, 200]);
  const response = await get('/readyz?verbose');
  t.deepEqual(await response.json(), { status: 'ok', checks: {} });
  t.is(response.headers.get('cache-control'), 'no-store');
  t.is((await get('/livez', { method: 'HEAD' })).status, 200);
  t.is((await get('/livez', { method: 'POST' })).status, 202);
  t.is((await get('/livez/more')).status, 202);
});

test('each kind of check fails its own probes: a lost database never restarts the process', async (t) => {
  const down = { down: () => false };
  t.deepEqual(await probing({ ready: down }).statuses(), [200, 200, 503, 503]);
  t.deepEqual(await probing({ startup: down }).statuses(), [200, 503, 503, 503]);
  t.deepEqual(await probing({ live: down }).statuses(), [503, 200, 503, 503]);
});

test('a failure names the check and hides its error, which is reported once', async (t) => {
  const error = new Error('password "hunter2" was refused');
  const { get, reports } = probing({
    ready: { cache: async () => {}, database: () => Promise.reject(error) },
  });
  await get('/readyz');
  t.deepEqual(await (await get('/readyz')).json(), {
    title: 'Service Unavailable',
    status: 503,
    code: 'not_ready',
    detail: 'Not passing: database.',
    checks: { cache: 'ok', database: 'failed' },
  });
  t.deepEqual(
    reports.map(({ cause }) => cause),
    [error],
  );
});

test('a check that hangs fails at the deadline, is told to stop, and is tried afresh', async (t) => {
  const clock = fakeClock();
  const signals = [];
  const late = deferred();
  const { get } = probing({
    clock,
    ready: { slow: (signal) => (signals.push(signal) === 1 ? late.promise : true) },
  });
  const first = get('/readyz');
  clock.advance(799);
  t.false(signals[0].aborted);
  clock.advance(1);
  t.like(await (await first).json(), { checks: { slow: 'timeout' } });
  t.is(signals[0].reason.name, 'TimeoutError');

  late.reject(new Error('too late to matter'));
  t.is((await get('/readyz')).status, 200);
  t.is(clock.pending, 0);
});

test('checks run side by side, and probes share a run even if the first prober leaves', async (t) => {
  const gate = deferred();
  const signals = [];
  const check = (signal) => signals.push(signal) && gate.promise;
  const { get } = probing({ clock: fakeClock(), ready: { a: check, b: check } });
  const leaving = new AbortController();
  const probes = [get('/readyz', { signal: leaving.signal }), get('/readyz'), get('/healthz')];
  leaving.abort();
  t.deepEqual(
    signals.map(({ aborted }) => aborted),
    [false, false],
  );
  gate.resolve();
  t.deepEqual(
    (await Promise.all(probes)).map(({ status }) => status),
    [499, 200, 200],
  );
});

test('cacheMs uses a result again', async (t) => {
  const clock = fakeClock();
  let runs = 0;
  const { get } = probing({ clock, cacheMs: 1000, ready: { count: () => ++runs } });
  for (const [ms, expected] of [
    [0, 1],
    [999, 1],
    [1, 2],
  ]) {
    clock.advance(ms);
    await get('/readyz');
    t.is(runs, expected);
  }
});

test('a startup check that has passed stays passed', async (t) => {
  const answers = [false, true, false];
  const { get } = probing({ startup: { warm: () => answers.shift() } });
  for (const status of [503, 200, 200]) t.is((await get('/startupz')).status, status);
  t.is(answers.length, 1);
});

test('onStateChange hears of each change, and its failure changes no answer', async (t) => {
  const answers = [true, false, false, true];
  const heard = [];
  function onStateChange({ name, state }) {
    heard.push(`${name} ${state}`);
    throw new Error('observer');
  }
  const { get, reports } = probing({ onStateChange, ready: { queue: () => answers.shift() } });
  for (const status of [200, 503, 503, 200]) t.is((await get('/readyz')).status, status);
  t.deepEqual([heard, reports.length], [['queue failed', 'queue ok'], 2]);
});

test('a draining server is not ready, even to a probe under way, while it lives and serves', async (t) => {
  const [entered, gate] = [deferred(), deferred()];
  function database() {
    entered.resolve();
    return gate.promise;
  }
  const { server, url } = await start(t, health({ clock: fakeClock(), ready: { database } })(app));
  const early = call(`${url}/readyz`);
  await entered.promise;
  server.close({ drainDelayMs: 60_000 });
  t.like((await call(`${url}/readyz`)).json(), { status: 503, code: 'shutting_down' });
  gate.resolve();
  t.is((await early).status, 503);
  t.deepEqual([(await call(`${url}/livez`)).status, (await call(url)).status], [200, 202]);
});

test('probes stay out of the access log unless quiet is off', async (t) => {
  for (const [quiet, count] of [
    [undefined, 1],
    [false, 2],
  ]) {
    const lines = [];
    const log = accessLog({ stream: { write: (line) => lines.push(line) } });
    const handler = chainHandlers(log, health({ quiet }))(app);
    await inject(handler, { url: '/livez' });
    await inject(handler, { url: '/orders' });
    await eventually(() => lines.join('').includes('/orders'));
    t.is(lines.join('').trim().split('\n').length, count);
  }
});

test('a probe can be moved or turned off', async (t) => {
  const { get, statuses } = probing({ paths: { live: '/ping', health: false } });
  t.deepEqual(await statuses(), [202, 200, 200, 202]);
  t.is((await get('/ping')).status, 200);
});

test('mistakes in the options and the order are named', (t) => {
  const check = () => true;
  for (const ready of [check, [check], new Map(), { database: Promise.resolve() }]) {
    t.throws(() => health({ ready }), { message: /"ready".*functions by name/ });
  }
  t.throws(() => health({ live: { a: check }, ready: { a: check } }), {
    message: /two checks are named "a"/,
  });
  t.throws(() => health({ paths: { live: '/readyz' } }), { message: /two probes have the path "\/readyz"/ });
  t.throws(() => health({ paths: { livez: '/x' } }), { message: /Did you mean "live"/ });
  t.regex(checkOrder(basicAuth({ verify: () => false }), health())[0].message, /Put health before auth/);
});
