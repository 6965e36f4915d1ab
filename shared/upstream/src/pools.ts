/// <reference path="./http1/undici.d.ts" />
import type { Socket } from 'node:net';
import requestMethods from 'undici/lib/api/index.js';
import errors from 'undici/lib/core/errors.js';
import Dispatcher from 'undici/lib/dispatcher/dispatcher.js';
import type { Dialer } from './dialer.js';
import { throughProxy } from './forward-proxy.js';
import { http1Pool } from './http1/pool.js';
import { Http2Pool } from './http2/pool.js';
import type { Dial, Handler, OriginPool, Outgoing, PoolLimits } from './transport.js';

/**
 * A pool for each origin in use. undici's Agent forgets a pool that has no open connection even while calls wait in
 * it, and starts a second beside it: the limit on connections then fails, and `close` misses those calls.
 */
export class Pools extends Dispatcher {
  readonly #dialer: Dialer;
  readonly #limits: PoolLimits;
  readonly #isHttp2: boolean;
  readonly #pools = new Map<string, OriginPool>();
  #isClosed = false;

  constructor(dialer: Dialer, limits: PoolLimits, isHttp2: boolean) {
    super();
    this.#dialer = dialer;
    this.#limits = limits;
    this.#isHttp2 = isHttp2;
  }

  override dispatch(options: Outgoing, handler: Handler): boolean {
    let pool: OriginPool;
    let outgoing = options;
    try {
      if (this.#isClosed) throw new errors.ClientClosedError();
      const origin = String(options.origin);
      // Only HTTP/1.1 can upgrade.
      const isHttp2 = this.#isHttp2 && !options.upgrade;
      const proxy = this.#dialer.proxyFor?.(new URL(origin), options.servername);
      // Many proxies allow CONNECT to port 443 alone, so plain requests are handed to them whole.
      const isRelayed = proxy !== undefined && origin.startsWith('http:') && !isHttp2 && !options.upgrade;
      if (isRelayed) outgoing = throughProxy(options, proxy);
      // A request that closes its connection gets a new one, where no limit is in the way.
      const isApart = options.reset === true && !isHttp2 && this.#limits.maxConnections === undefined;
      const key = `${origin} ${options.servername} ${isHttp2} ${isRelayed} ${isApart}`;
      pool =
        this.#pools.get(key) ??
        this.#open(key, origin, isHttp2, (offersHttp2) =>
          isRelayed
            ? this.#dialer.toProxy(proxy)
            : this.#dialer.toOrigin(new URL(origin), options.servername, offersHttp2, proxy),
        );
    } catch (error) {
      handler.onError?.(error as Error);
      return false;
    }
    return pool.dispatch(outgoing, handler);
  }

  override async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#pools.values()].map((pool) => pool.close().catch(ignoreDestroyed)));
  }

  override async destroy(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#pools.values()].map((pool) => pool.destroy()));
  }

  #open(
    key: string,
    origin: string,
    isHttp2: boolean,
    dial: (offersHttp2: boolean) => ReturnType<Dial>,
    connected?: Socket,
  ): OriginPool {
    const spare = connected ? [connected] : [];
    const onUnused = (): unknown => this.#pools.get(key) === pool && this.#pools.delete(key);
    const pool: OriginPool = isHttp2
      ? new Http2Pool(origin, () => dial(true), this.#limits, {
          onUnused,
          fallBack: (socket) => this.#open(key, origin, false, dial, socket),
        })
      : http1Pool(origin, async () => spare.pop() ?? dial(false), this.#limits, onUnused);
    this.#pools.set(key, pool);
    return pool;
  }
}
// `request`, `stream` and the like, which undici's entry point would add to every dispatcher.
Object.assign(Pools.prototype, requestMethods);

function ignoreDestroyed(error: unknown): void {
  if (!(error instanceof errors.ClientDestroyedError)) throw error;
}
