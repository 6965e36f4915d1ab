import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/async.js';
import { createDaemon, freePort } from '../support/daemon.js';
import { hasRedis, startRedis, startRedisCluster } from '../support/redis.js';

const HOST = '127.0.0.1';
const AT_ONCE = { 'repl-diskless-sync-delay': 0 };

/** Waits until the replica has all that the master has at this moment. */
export async function replicated(master, replica) {
  const offsetOf = async (node, field) =>
    Number((await node.command('info', 'replication')).match(new RegExp(`${field}:(\\d+)`))?.[1] ?? -1);
  await eventually(async () => (await replica.command('info', 'replication')).includes('link_status:up'));
  const written = await offsetOf(master, 'master_repl_offset');
  await eventually(async () => (await offsetOf(replica, 'slave_repl_offset')) >= written);
}

/** A master, its replica and one Sentinel. `failOver` lets Sentinel notice a master that has been struck. */
export async function startSentinel(t) {
  const master = await startRedis({ settings: AT_ONCE });
  t.teardown(master.stop);
  const replica = await startRedis();
  t.teardown(replica.stop);
  await replica.command('replicaof', HOST, master.port);
  await replicated(master, replica);

  const { Redis } = await import('ioredis');
  const daemon = createDaemon('redis', 'SIGKILL');
  const port = await freePort();
  const config = join(daemon.folder, 'sentinel.conf');
  const lines = [`port ${port}`, `bind ${HOST}`, `sentinel monitor main ${HOST} ${master.port} 1`, ''];
  await daemon.run('touch', [config]);
  writeFileSync(config, lines.join('\n'));
  const admin = new Redis({
    host: HOST,
    port,
    protocol: 2,
    retryStrategy: () => 20,
    maxRetriesPerRequest: 0,
  });
  admin.on('error', () => {});
  t.teardown(async () => {
    admin.disconnect();
    await daemon.halt();
    daemon.remove();
  });
  await daemon.start(hasRedis, [config, '--sentinel'], () => admin.ping());
  await eventually(async () => (await admin.call('sentinel', 'replicas', 'main')).flat().includes('ok'));

  return {
    master,
    replica,
    async connect(kind) {
      const library = await import(kind);
      const sentinels = [{ host: HOST, port }];
      const isIoRedis = kind.startsWith('ioredis');
      const client = isIoRedis
        ? new library.Redis({ name: 'main', sentinels, lazyConnect: true, socketTimeout: 2000 })
        : library.createSentinel({ name: 'main', sentinelRootNodes: sentinels });
      t.teardown(() => (isIoRedis ? client.disconnect() : client.destroy()));
      client.on('error', () => {});
      // If a loaded machine makes ioredis's first try time out, it tries again by itself.
      await client.connect().catch((error) => isIoRedis || Promise.reject(error));
      return client;
    },
    async failOver() {
      // Set this late, so that a loaded machine has no failover before the test wants one.
      await admin.call('sentinel', 'set', 'main', 'down-after-milliseconds', 1000, 'failover-timeout', 3000);
      // Sentinel closes the connections of a replica that it promotes.
      await eventually(async () => (await replica.command('role').catch(() => []))[0] === 'master');
    },
  };
}

/** Three masters, of which `master` has a replica. `failOver` lets the others notice that it has been struck. */
export async function startCluster(t) {
  const cluster = await startRedisCluster();
  t.teardown(cluster.stop);
  const busPort = await freePort();
  const replica = await startRedis({
    settings: { 'cluster-enabled': 'yes', 'cluster-port': busPort, 'cluster-replica-validity-factor': 0 },
  });
  t.teardown(replica.stop);
  const [first, master, last] = cluster.nodes;
  await master.command('config', 'set', ...Object.entries(AT_ONCE).flat());
  for (const node of cluster.nodes) await node.command('cluster', 'meet', HOST, replica.port, busPort);
  const id = await master.command('cluster', 'myid');
  await eventually(() => replica.command('cluster', 'replicate', id).catch(() => false));
  await replicated(master, replica);
  for (const node of cluster.nodes) {
    await eventually(async () => (await node.command('cluster', 'replicas', id)).length === 1);
  }

  return {
    master,
    replica,
    connect: (kind) => cluster.connect(kind, kind.startsWith('ioredis') ? { slotsRefreshTimeout: 4000 } : {}),
    async failOver() {
      const survivors = [first, last, replica];
      for (const node of survivors) await node.command('config', 'set', 'cluster-node-timeout', 1000);
      await eventually(async () => (await replica.command('role'))[0] === 'master');
      for (const node of survivors) await node.command('config', 'set', 'cluster-node-timeout', 15_000);
    },
  };
}
