import { Agent } from 'node:http';
import ava from 'ava';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { startExample, startProcess } from '../support/process.js';
import { hasRedis, startRedis } from '../support/redis.js';
import { call } from '../support/server.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const times = (count, send) => Promise.all(Array.from({ length: count }, send));

async function startFleet(t, redis, env) {
  const example = await startExample(t, 'fleet', { env: { REDIS_URL: redis.url, WORKERS: '3', ...env } });
  const read = async () => (await call(`${example.url}/.status`)).json();
  return {
    ...example,
    read,
    joined: () => eventually(async () => (await read()).fleet.instances.length === 3),
  };
}

test('the workers share one limit, one circuit and one view, and all stop on Ctrl-C', async (t) => {
  const redis = await startRedis();
  t.teardown(() => redis.stop());
  const { url, read, joined, stop } = await startFleet(t, redis, { REDIS_TIMEOUT_MS: '30000' });
  await joined();

  const quotes = await times(30, () => call(`${url}/quote`));
  const served = quotes.filter(({ status }) => status === 200);
  t.is(served.length, 20);
  t.true(new Set(served.map(({ json }) => json().worker)).size > 1);
  await eventually(async () => (await read()).fleet.routes['/quote']?.totalCount === 30);

  // One connection is one worker, so the others can only have heard of it.
  const agent = new Agent({ keepAlive: true });
  t.teardown(() => agent.destroy());
  for (let count = 0; count < 5; count++) await call(`${url}/pay?fail`, { method: 'POST', agent });
  const told = new Set();
  await eventually(async () => {
    const { pid, payments } = await read();
    if (payments.state !== 'closed') told.add(pid);
    return told.size === 3;
  });

  t.deepEqual(await stop(), { code: 0, signal: null });
  t.deepEqual(await redis.command('keys', '*:status:*'), []);
});

test('the workers start while Redis is down, and find each other when it is up', async (t) => {
  const redis = await startRedis();
  t.teardown(() => redis.stop());
  await redis.kill();
  const { url, read, joined, stop } = await startFleet(t, redis);
  t.is((await call(`${url}/quote`)).status, 200);
  t.false((await read()).fleet.complete);
  await redis.restart();
  await joined();
  t.deepEqual(await stop(), { code: 0, signal: null });
});

ava('without REDIS_URL it says what to do', async (t) => {
  const main = new URL('../../examples/fleet/dist/main.js', import.meta.url);
  const { exited, output } = startProcess(t, main, { env: { REDIS_URL: undefined } });
  t.is((await exited).code, 1);
  t.regex(output.stderr, /set REDIS_URL/);
});
