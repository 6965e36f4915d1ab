import ava from 'ava';
import { eventually } from '../support/async.js';
import { startLoad } from '../support/load.js';
import { needing } from '../support/needs.js';
import { startService } from '../support/process.js';
import { CLIENTS, hasRedis, startRedis } from '../support/redis.js';
import { call } from '../support/server.js';

const test = needing(ava.serial, 'Redis', hasRedis);
const read = async ({ url }) => (await call(`${url}/.status`)).json();
const namesIn = ({ fleet }) => fleet.instances.map(({ name }) => name).join();

async function startFleet(t) {
  const redis = await startRedis();
  t.teardown(() => redis.stop());
  const program = new URL('programs/worker.js', import.meta.url);
  const workers = await Promise.all(
    ['a', 'b', 'c'].map((name, at) =>
      startService(t, program, { args: [name, CLIENTS[at % 2], redis.port] }),
    ),
  );
  const all = (check) => eventually(async () => (await Promise.all(workers.map(read))).every(check));
  await all((page) => namesIn(page) === 'a,b,c');
  return { redis, workers, all };
}

test('a process that is killed ages out, and the keys go with the last one', async (t) => {
  const { redis, workers } = await startFleet(t);
  await workers[2].stop('SIGKILL');
  await eventually(async () => namesIn(await read(workers[0])) === 'a,b');
  await eventually(async () => (await redis.command('hlen', 'plyware:status:v1:{default}:reports')) === 2);
  for (const { stop } of workers) await stop('SIGKILL');
  await eventually(async () => (await redis.command('dbsize')) === 0);
  t.deepEqual(await redis.command('keys', '*'), []);
});

for (const [fault, begin, end] of [
  ['paused', 'pause', 'resume'],
  ['killed', 'kill', 'restart'],
]) {
  test(`with Redis ${fault} under load, each process shows itself, and no count is lost`, async (t) => {
    const { redis, workers, all } = await startFleet(t);
    const traffic = startLoad(
      t,
      workers.map(({ url }) => url),
    );
    await traffic.more(20);
    await redis[begin]();
    await traffic.more(50);
    const alone = await read(workers[1]);
    t.deepEqual([alone.fleet.complete, namesIn(alone)], [false, 'b']);
    await all(({ outages }) => outages > 0);

    await redis[end]();
    await traffic.more(20);
    const { 200: served, ...others } = await traffic.stop();
    t.deepEqual(others, {});
    await all(({ fleet, recoveries }) => fleet.complete && fleet.totalCount === served && recoveries > 0);
    for (const worker of workers) {
      t.like(await read(worker), { outages: 1, recoveries: 1 });
      t.is(worker.output.stderr, '');
    }
  });
}
