/** What a cluster client knows of its nodes. */
export interface Topology {
  /** The address of the master that the client would send this key to. */
  nodeOf(key: string): string;
  /** Makes the client ask again which master has which slots. */
  refresh(): unknown;
}

interface NodeRedisMaster {
  readonly address: string;
  readonly client?: { readonly isReady: boolean; ping(): Promise<unknown> };
}

interface NodeRedisCluster {
  readonly slots: readonly ({ readonly master: NodeRedisMaster } | undefined)[];
  readonly masters: readonly NodeRedisMaster[];
  readonly _slots?: { rediscover?(startWith: unknown): Promise<void> };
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

  /** A refusal counts as an answer. A node that stays silent is asked only once. */
  async function answering({ client }: NodeRedisMaster): Promise<object> {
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
      // node-redis runs one discovery at a time, so one that went to a silent master would block all later ones. It has
      // no public way to ask for this.
      const node = await Promise.any(cluster.masters.map(answering));
      return cluster._slots?.rediscover?.(node);
    },
  };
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
