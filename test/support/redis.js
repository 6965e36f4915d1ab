import { eventually } from './async.js';
import { createDaemon, freePort } from './daemon.js';
import { findProgram } from './needs.js';

/** The path of `redis-server`, or undefined without it: `needing(test, 'Redis', hasRedis)`. */
export const hasRedis = findProgram('redis-server');

/** The libraries that every store is tested with. "redis5" and "ioredis5" are their previous majors. */
export const CLIENTS = ['redis', 'ioredis'];

const RECONNECT_MS = 20;

/**
 * A connected client of one of `CLIENTS`, with no `error` listener. It reconnects quickly, to keep tests short.
 * Programs that a test starts can use this too. `closeClient` ends it.
 */
export async function connectClient(kind, port, { cluster = false, ...options } = {}) {
  const library = await import(kind);
  const address = { host: '127.0.0.1', port };
  if (kind.startsWith('ioredis')) {
    const settings = { lazyConnect: true, ...options };
    const client = cluster
      ? new library.Cluster([address], settings)
      : new library.Redis({ ...address, retryStrategy: () => RECONNECT_MS, ...settings });
    await client.connect();
    return client;
  }
  const socket = { reconnectStrategy: RECONNECT_MS };
  const client = cluster
    ? library.createCluster({ rootNodes: [{ socket: address }], defaults: { socket }, ...options })
    : library.createClient({ socket: { ...address, ...socket }, ...options });
  await client.connect();
  return client;
}

export function closeClient(client) {
  client.on('error', () => {});
  if (!client.destroy) client.disconnect();
  else if (client.isOpen) client.destroy();
}

/**
 * Starts a private Redis on a free loopback port. `stop()` ends it and the clients that `connect` made.
 * @param settings More server settings, such as `{ appendonly: 'yes' }` for data that outlives `kill()`.
 */
export async function startRedis({ settings = {} } = {}) {
  const { Redis } = await import('ioredis');
  const daemon = createDaemon('redis', 'SIGKILL');
  const port = await freePort();
  const flags = Object.entries({
    port,
    bind: '127.0.0.1',
    save: '',
    loglevel: 'warning',
    ...settings,
  }).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const clients = [];
  let pid;

  async function command(...args) {
    const once = { lazyConnect: true, retryStrategy: null, enableReadyCheck: false, protocol: 2 };
    const client = new Redis({ host: '127.0.0.1', port, ...once }).on('error', () => {});
    try {
      await client.connect();
      return await client.call(...args);
    } finally {
      if (client.status !== 'end') client.disconnect();
    }
  }

  async function start() {
    await daemon.start(hasRedis, flags, () => command('ping'));
    pid = Number((await command('info', 'server')).match(/process_id:(\d+)/)[1]);
  }
  await start();

  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    /** Runs one command on a connection of its own: `command('keys', '*')`. */
    command,
    async connect(kind = 'redis', options = {}) {
      const client = await connectClient(kind, port, options);
      clients.push(client);
      return client;
    },
    /** Freezes the server. Its connections stay open, and nothing is answered until `resume()`. */
    pause: () => process.kill(pid, 'SIGSTOP'),
    resume: () => process.kill(pid, 'SIGCONT'),
    /** A crash. */
    kill: () => daemon.halt(),
    /** Kills it if it runs, and starts it on the same port, without its data and scripts. */
    async restart() {
      await daemon.halt();
      await start();
    },
    async stop() {
      for (const client of clients.splice(0)) closeClient(client);
      await daemon.halt();
      daemon.remove();
    },
  };
}

/** A Redis Cluster of three masters. `nodes` are as from `startRedis`, and `connect` gives a cluster client. */
export async function startRedisCluster() {
  const nodes = [];
  const stop = () => Promise.all(nodes.map((node) => node.stop()));
  const slots = [0, 5461, 10922, 16384];
  try {
    for (let index = 0; index < 3; index++) {
      const busPort = await freePort();
      const node = await startRedis({ settings: { 'cluster-enabled': 'yes', 'cluster-port': busPort } });
      const others = [...nodes];
      nodes.push(node);
      await node.command('cluster', 'addslotsrange', slots[index], slots[index + 1] - 1);
      for (const other of others) await other.command('cluster', 'meet', '127.0.0.1', node.port, busPort);
    }
    for (const node of nodes) {
      await eventually(async () => (await node.command('cluster', 'info')).includes('cluster_state:ok'));
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    nodes,
    port: nodes[0].port,
    connect: (kind, options) => nodes[0].connect(kind, { ...options, cluster: true }),
    stop,
  };
}
