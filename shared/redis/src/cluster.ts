import type { EventEmitter } from 'node:events';

/** What a cluster client knows of its nodes. */
export interface Topology {
  /** The address of the master that the client would send this key to. */
  nodeOf(key: string): string;
  /** Makes the client ask again which master has which slots. */
  refresh(): unknown;
}

interface NodeRedisNode {
  readonly isReady: boolean;
  readonly options?: { readonly socket?: object };
  ping(): Promise<unknown>;
}

interface NodeRedisMaster {
  readonly address: string;
  readonly client?: NodeRedisNode;
}

interface NodeRedisCluster extends EventEmitter {
  readonly isOpen: boolean;
  readonly slots: readonly ({ readonly master: NodeRedisMaster } | undefined)[];
  readonly masters: readonly NodeRedisMaster[];
  readonly _slots?: { rediscover?(startWith: unknown): Promise<void> };
  destroy(): void;
}

interface IoRedisCluster {
  readonly slots: readonly (readonly string[] | undefined)[];
  refreshSlotsCache(): void;
}

/**
 * Undefined for one server, or Sentinel. The clients learn of a failover from a MOVED reply, which a dead master never
 * sends. node-redis 5 then stays with it for good, and the others do if its connection has not closed.
 */
export function topologyOf(client: object): Topology | undefined {
  if ('refreshSlotsCache' in client) {
    const cluster = client as IoRedisCluster;
    return {
      nodeOf: (key) => cluster.slots[slotOf(key)]?.[0] ?? '',
      refresh: () => cluster.refreshSlotsCache(),
    };
  }
  if (!('masters' in client)) return undefined;
  const cluster = client as NodeRedisCluster;
  const unanswered = new WeakSet<object>();
  let isDiscovering = false;

  /** A refusal counts as an answer. A node that stays silent is asked only once. */
  async function answering({ client }: NodeRedisMaster): Promise<NodeRedisNode> {
    if (!client?.isReady || unanswered.has(client)) throw new Error('The node does not answer.');
    unanswered.add(client);
    await client.ping().catch(() => {});
    unanswered.delete(client);
    if (!client.isReady) throw new Error('The node has gone.');
    return client;
  }

  return {
    nodeOf: (key) => cluster.slots[slotOf(key)]?.master.address ?? '',
    async refresh() {
      // node-redis runs one discovery at a time, so one that went to a silent master would block all later ones.
      const node = await Promise.any(cluster.masters.map(answering));
      if (isDiscovering || !cluster.isOpen) return;
      isDiscovering = true;
      await rediscover(cluster, node).finally(() => {
        isDiscovering = false;
      });
    },
  };
}

/**
 * node-redis has no public way to ask for this. Version 5 also finishes a discovery after its owner has closed it, by
 * connecting to every master again, which would keep the process alive.
 */
async function rediscover(cluster: NodeRedisCluster, { options }: NodeRedisNode): Promise<void> {
  const closed = new AbortController();
  const abort = (): void => closed.abort();
  cluster.once('disconnect', abort);
  try {
    const socket = { ...options?.socket, signal: closed.signal };
    await cluster._slots?.rediscover?.({ options: { ...options, socket } });
  } finally {
    cluster.off('disconnect', abort);
    // `close()` emits "disconnect" only after the last reply, which can be too late.
    if (!cluster.isOpen && cluster.masters.length > 0) cluster.destroy();
  }
}

/** The cluster specification's hash slot: CRC16 (XMODEM) of the key, or of what is between its first braces. */
function slotOf(key: string): number {
  let crc = 0;
  for (const byte of Buffer.from(/^[^{]*\{([^}]+)\}/.exec(key)?.[1] ?? key)) {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0)) & 0xffff;
  }
  return crc % 16_384;
}
