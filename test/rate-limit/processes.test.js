import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import ava from 'ava';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { startService } from '../support/process.js';
import { CLIENTS, hasRedis, startRedis } from '../support/redis.js';
import { call } from '../support/server.js';
import { ALGORITHMS } from './client.js';

const test = needing(ava.serial, 'Redis', hasRedis);

async function startFleet(t, kinds, settings) {
  const redis = await startRedis();
  const agent = new http.Agent({ keepAlive: true, maxSockets: 16 });
  t.teardown(redis.stop);
  t.teardown(() => agent.destroy());
  const program = new URL('programs/worker.js', import.meta.url);
  const workers = await Promise.all(
    kinds.map((kind) =>
      startService(t, program, { args: [JSON.stringify({ kind, port: redis.port, ...settings })] }),
    ),
  );
  const send = async ({ url }, key, algorithm = 'token-bucket') =>
    (await call(`${url}/${algorithm}`, { agent, headers: { 'x-key': key } })).status;

  /** Sends `count` requests to each worker at once, and gives how many got each status. */
  async function burst(count, key, algorithm) {
    const pending = Array.from({ length: count }, () =>
      workers.map((worker) => send(worker, key, algorithm)),
    );
    const totals = {};
    for (const status of await Promise.all(pending.flat())) totals[status] = (totals[status] ?? 0) + 1;
    return totals;
  }
  return { redis, workers, send, burst };
}

test('four processes under concurrent load admit exactly the limit', async (t) => {
  const { workers, burst } = await startFleet(t, [...CLIENTS, ...CLIENTS], { limit: 250, timeoutMs: 30_000 });
  for (const algorithm of ALGORITHMS) t.deepEqual(await burst(150, 'ann', algorithm), { 200: 250, 429: 350 });
  t.is(workers.map(({ output }) => output.stderr).join(''), '');
});

for (const [strike, mend] of [
  ['pause', 'resume'],
  ['kill', 'restart'],
]) {
  test(`Redis under load, ${strike} and ${mend}: only 200s, one report, and then one limit again`, async (t) => {
    const { redis, workers, send, burst } = await startFleet(t, CLIENTS, { limit: 10, timeoutMs: 1000 });
    const statuses = [];
    let clients = 0;
    let isRunning = true;
    t.teardown(() => {
      isRunning = false;
    });
    // Each client keeps within its limit, so a 429 could only come from the outage.
    const load = [...workers, ...workers, ...workers, ...workers].map(async (worker) => {
      for (let sent = 0; isRunning && sent < 20_000; sent++) {
        statuses.push(await send(worker, `client-${clients++ >> 3}`));
        await sleep(5);
      }
    });
    const served = (more, from = statuses.length) => eventually(() => statuses.length >= from + more);
    const printedByAll = (pattern) => Promise.all(workers.map(({ printed }) => printed(pattern, 'stderr')));

    await served(100);
    await redis[strike]();
    await printedByAll(/counts on its own/);
    await served(200);
    t.deepEqual(await burst(15, 'during'), { 200: 20, 429: 10 });

    await redis[mend]();
    await printedByAll(/works again/);
    isRunning = false;
    await Promise.all(load);
    t.deepEqual(new Set(statuses), new Set([200]));
    t.deepEqual(await burst(15, 'after'), { 200: 10, 429: 20 });
    for (const { output } of workers) t.is(output.stderr.match(/^plyware: /gm).length, 2, output.stderr);
  });
}
