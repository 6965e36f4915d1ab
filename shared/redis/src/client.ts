import { createHash } from 'node:crypto';
import { is, setupError } from '@plyware/core/kit';
import { type Topology, topologyOf } from './cluster.js';
import { masked, untraced } from './tracing.js';

export interface Script {
  readonly source: string;
  readonly sha: string;
}

/** What a script returns. Lua's `false` is null, and Redis cuts the fraction off a number. */
export type Reply = string | number | null | readonly Reply[];

/** A Lua script. It must name each key that it touches in KEYS, or it fails on a cluster. */
export function defineScript(source: string): Script {
  return { source, sha: createHash('sha1').update(source).digest('hex') };
}

/** Lua that sets `now` to the server's time in whole milliseconds: the one clock that all processes share. */
export const LUA_NOW = `local time = redis.call('TIME')
local now = time[1] * 1000 + math.floor(time[2] / 1000)`;

interface NodeRedis {
  readonly isReady?: boolean;
  evalSha(sha: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
  eval(source: string, options: { keys: string[]; arguments: string[] }): Promise<unknown>;
  on(event: 'error', listener: (error: unknown) => void): unknown;
}

interface IoRedis {
  readonly status: string;
  evalsha(sha: string, keyCount: number, ...rest: (string | Buffer)[]): Promise<unknown>;
  eval(source: string, keyCount: number, ...rest: (string | Buffer)[]): Promise<unknown>;
  on(event: 'error', listener: (error: unknown) => void): unknown;
}

/** A client of node-redis (`redis`) or `ioredis`, for one server, Sentinel or a cluster. */
export type RedisClient = NodeRedis | IoRedis;

/** One interface for node-redis and ioredis. */
export interface Driver {
  bySha(sha: string, keys: string[], args: string[]): Promise<unknown>;
  bySource(source: string, keys: string[], args: string[]): Promise<unknown>;
  /** Whether the client says that it has no connection. It would then queue a command, to run at any later time. */
  isOffline(): boolean;
  /** What the client last said was wrong with its connection. */
  lastError(): unknown;
  readonly topology: Topology | undefined;
}

const NODE_REDIS = is.withMethods('node-redis', 'evalSha', 'eval', 'on');
const IO_REDIS = is.withMethods('ioredis', 'evalsha', 'eval', 'on');

/** One for each client, so that many stores add one listener. */
const drivers = new WeakMap<RedisClient, Driver>();

export function driverFor(subject: string, client: RedisClient): Driver {
  if (!NODE_REDIS.accepts(client) && !IO_REDIS.accepts(client)) {
    // The value is not shown: it may be a URL with a password.
    const hint = client instanceof Promise ? ' This is a promise: await it.' : '';
    throw setupError(subject, `the first argument must be a client of node-redis or ioredis.${hint}`);
  }
  const driver = drivers.get(client) ?? createDriver(client);
  drivers.set(client, driver);
  return driver;
}

function createDriver(client: RedisClient): Driver {
  let latest: unknown;
  // Without a listener, node-redis ends the process when its connection drops.
  client.on('error', (error) => {
    latest = error;
  });
  const lastError = (): unknown => latest;
  const topology = topologyOf(client);

  if ('evalSha' in client) {
    return {
      bySha: (sha, keys, args) => untraced(() => client.evalSha(sha, { keys, arguments: args })),
      bySource: (source, keys, args) => untraced(() => client.eval(source, { keys, arguments: args })),
      isOffline: () => client.isReady === false,
      lastError,
      topology,
    };
  }
  return {
    bySha: (sha, keys, args) => untraced(() => client.evalsha(sha, keys.length, ...keys, ...masked(args))),
    bySource: (source, keys, args) =>
      untraced(() => client.eval(source, keys.length, ...keys, ...masked(args))),
    isOffline: () => client.status !== 'ready',
    lastError,
    topology,
  };
}

/** A client can be set to give buffers in place of strings. */
export function toReply(value: unknown): Reply {
  if (Array.isArray(value)) return value.map(toReply);
  return Buffer.isBuffer(value) ? value.toString() : (value as Reply);
}
