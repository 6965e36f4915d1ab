import { hasRedis, startRedis } from '../../support/redis.js';
import { cpuPerRequest, load, median, printTable, withServers } from '../rig.js';

const CLIENTS = 10_000;
const ALGORITHMS = ['token-bucket', 'fixed-window', 'sliding-window'];
const STORES = [
  ['No rate limit', undefined],
  ['Memory', 'memory'],
  ['Redis, node-redis', 'redis'],
  ['Redis, ioredis', 'ioredis'],
];

/** What a rate limit costs the server, and what it costs Redis. */
export default async function redis(run) {
  if (!hasRedis) return console.log('\nThe section "redis" is left out: it needs the program redis-server.');
  const server = await startRedis();
  try {
    await costInNode(run, server);
    await costInRedis(run, server);
  } finally {
    await server.stop();
  }
}

async function costInNode({ node, version, effort }, { port }) {
  const specs = STORES.map(([, store]) => ['rate-limited', { store, port, clients: CLIENTS }]);
  const rows = await withServers(node, specs, async (servers) => {
    const costs = await cpuPerRequest(
      servers.map((server) => ({ server, path: '/' })),
      effort,
    );
    const all = [];
    for (const [index, { url }] of servers.entries()) {
      const added = median(costs[index].map((cost, round) => cost - costs[0][round]));
      const { perSecond } = await load(url, { seconds: effort.seconds, connections: 1 });
      all.push([
        STORES[index][0],
        median(costs[index]).toFixed(1),
        added.toFixed(1),
        (1e6 / perSecond).toFixed(0),
      ]);
    }
    return all;
  });
  printTable(
    `A token bucket over ${CLIENTS} clients, with Redis on loopback, Node ${version}`,
    ['Store', 'CPU µs per request', 'Added by the limit', 'µs to answer, one request at a time'],
    rows,
  );
}

/** Under load a client sends many calls in one write, which saves Redis system calls. So both ends are shown. */
async function costInRedis({ node, effort }, redis) {
  const rows = [];
  for (const algorithm of ALGORITHMS) {
    const spec = ['rate-limited', { store: 'redis', port: redis.port, clients: CLIENTS, algorithm }];
    await withServers(node, [spec], async ([{ url }]) => {
      if (effort.warmSeconds > 0) await load(url, { seconds: effort.warmSeconds });
      for (const connections of [1, 50]) {
        const rounds = [];
        for (let round = 0; round < Math.min(effort.rounds, 3); round++) {
          rounds.push(await measure(redis, () => load(url, { seconds: effort.seconds, connections })));
        }
        const [scriptUs, cpuUs] = ['scriptUs', 'cpuUs'].map((name) =>
          median(rounds.map((round) => round[name])),
        );
        rows.push([
          algorithm,
          connections,
          scriptUs.toFixed(1),
          cpuUs.toFixed(1),
          Math.round(1e3 / cpuUs) * 1000,
        ]);
      }
    });
  }
  const [, version] = /redis_version:(\S+)/.exec(await redis.command('info', 'server'));
  printTable(
    `One decision's cost in Redis ${version}`,
    [
      'Algorithm',
      'Requests at once',
      'µs in the script',
      'CPU µs in all',
      'Decisions a second at a full core (derived)',
    ],
    rows,
  );
}

async function measure(redis, work) {
  async function cpuSeconds() {
    const info = await redis.command('info', 'cpu');
    return Number(/used_cpu_sys:(\S+)/.exec(info)[1]) + Number(/used_cpu_user:(\S+)/.exec(info)[1]);
  }
  await redis.command('config', 'resetstat');
  const before = await cpuSeconds();
  await work();
  const seconds = (await cpuSeconds()) - before;
  const [, calls, us] = /cmdstat_evalsha:calls=(\d+),usec=(\d+)/.exec(
    await redis.command('info', 'commandstats'),
  );
  return { scriptUs: us / calls, cpuUs: (seconds * 1e6) / calls };
}
