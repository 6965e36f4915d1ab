import ava from 'ava';
import { eventually } from '../support/async.js';
import { startLoad } from '../support/load.js';
import { needing } from '../support/needs.js';
import { startService } from '../support/process.js';
import { CLIENTS, hasRedis, startRedis } from '../support/redis.js';
import { call } from '../support/server.js';

const test = needing(ava.serial, 'Redis', hasRedis);

/** Three processes, with both kinds of client, on a Redis of their own. */
async function startFleet(t, options, timeoutMs = 30_000) {
  const redis = await startRedis();
  t.teardown(() => redis.stop());
  const workers = await Promise.all(
    [...CLIENTS, CLIENTS[0]].map(async (kind) => {
      const args = [JSON.stringify({ kind, port: redis.port, timeoutMs, options })];
      const worker = await startService(t, new URL('programs/worker.js', import.meta.url), { args });
      return { ...worker, get: (path) => call(worker.url + path) };
    }),
  );
  const ask = (path) => Promise.all(workers.map(async ({ get }) => (await get(path)).json()));
  return {
    redis,
    workers,
    ask,
    all: (check) => eventually(async () => (await ask('/')).every(check)),
    admitted: async () => (await ask('/')).reduce((sum, { admitted }) => sum + admitted, 0),
    load: () =>
      startLoad(
        t,
        workers.map(({ url }) => `${url}/work`),
      ),
  };
}

async function trip({ get }) {
  await get('/mode?500');
  await eventually(async () => (await get('/work')).status === 503);
  await get('/mode?200');
}

test('under load the fleet sends only the set number of trials, and their successes close it for all', async (t) => {
  const options = {
    failureThreshold: 1,
    recoveryMs: 300,
    trials: 2,
    successThreshold: 2,
    trialTimeoutMs: 600_000,
  };
  const { workers, ask, all, admitted, load } = await startFleet(t, options);
  await workers[0].get('/mode?500');
  await workers[0].get('/work');
  await ask('/mode?hang');
  await all(({ state }) => state === 'half-open');

  // Each process has more lanes than the fleet has slots, so that hanging trials do not end its load.
  const loads = [load(), load()];
  const refusals = (await ask('/')).map(({ refusedCount }) => refusedCount);
  await eventually(async () => (await admitted()) >= 3);
  await all(({ refusedCount }, at) => refusedCount > refusals[at] + 200);
  t.is(await admitted(), 1 + 2);

  await ask('/mode?200');
  await all(({ state }) => state === 'closed');
  for (const { stop } of loads) await stop();
  for (const { get } of workers) t.is((await get('/work')).status, 200);
});

test('the slot of a process that dies in its trial is freed', async (t) => {
  const { workers, all } = await startFleet(t, { failureThreshold: 1, recoveryMs: 100, trialTimeoutMs: 500 });
  const [doomed, survivor] = workers;
  await doomed.get('/mode?500');
  await doomed.get('/work');
  await doomed.get('/mode?hang');
  await all(({ state }) => state === 'half-open');
  await eventually(async () => {
    doomed.get('/work').catch(() => {});
    return (await doomed.get('/')).json().admitted >= 2;
  });
  await doomed.stop('SIGKILL');
  await eventually(async () => (await survivor.get('/work')).status === 200);
  t.is((await survivor.get('/')).json().state, 'closed');
});

for (const [fault, begin, end] of [
  ['paused', 'pause', 'resume'],
  ['killed', 'kill', 'restart'],
]) {
  test(`with Redis ${fault} under load, each process carries on alone, and shares again after`, async (t) => {
    const { redis, workers, ask, all, load } = await startFleet(t, { recoveryMs: 600_000 }, 1_000);
    const traffic = load();
    await traffic.more(20);
    await redis[begin]();
    await all(({ outages }) => outages > 0);
    await traffic.more(50);
    t.deepEqual(Object.keys(traffic.statuses), ['200']);

    await trip(workers[0]);
    t.deepEqual(
      (await ask('/')).map(({ state }) => state),
      ['open', 'closed', 'closed'],
    );
    await redis[end]();
    await all(({ state, recoveries }) => state === 'open' && recoveries > 0);
    await workers[1].get('/reset');
    await all(({ state }) => state === 'closed');

    t.deepEqual(Object.keys(await traffic.stop()), ['200', '500', '503']);
    for (const { outages, recoveries } of await ask('/')) t.deepEqual([outages, recoveries], [1, 1]);
    for (const { output } of workers) t.is(output.stderr, '');
  });

  test(`with Redis ${fault} under load, an open circuit still recovers`, async (t) => {
    const options = { failureThreshold: 1, recoveryMs: 200 };
    const { redis, ask, all, load } = await startFleet(t, options, 1_000);
    await ask('/mode?500');
    const traffic = load();
    await all(({ refusedCount }) => refusedCount > 20);
    await redis[begin]();
    await ask('/mode?200');
    await all(({ state, successCount }) => state === 'closed' && successCount > 20);

    await redis[end]();
    await all(({ state, recoveries }) => state === 'closed' && recoveries > 0);
    await eventually(async () => (await redis.command('hlen', 'plyware:circuit-breaker:v1:{default}')) === 2);
    t.deepEqual(Object.keys(await traffic.stop()), ['200', '500', '503']);
  });
}
