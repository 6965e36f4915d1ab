import { Dispatcher, errors, Pool } from 'undici';

/**
 * A pool for each origin in use. undici's Agent forgets a pool that has no open connection even while calls wait in
 * it, and starts a second beside it: the limit on connections then fails, and `close` misses those calls.
 */
export class Pools extends Dispatcher {
  readonly #options: Pool.Options;
  readonly #pools = new Map<string, Pool>();
  #isClosed = false;

  constructor(options: Pool.Options) {
    super();
    this.#options = options;
  }

  override dispatch(options: Dispatcher.DispatchOptions, handler: Dispatcher.DispatchHandler): boolean {
    const origin = String(options.origin);
    let pool: Pool;
    try {
      if (this.#isClosed) throw new errors.ClientClosedError();
      pool = this.#pools.get(origin) ?? this.#open(origin);
    } catch (error) {
      handler.onError?.(error as Error);
      return false;
    }
    return pool.dispatch(options, handler);
  }

  override async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#pools.values()].map((pool) => pool.destroyed || pool.close()));
  }

  override async destroy(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#pools.values()].map((pool) => pool.destroy()));
  }

  #open(origin: string): Pool {
    const pool = new Pool(origin, this.#options);
    const forgetIfUnused = (): void => {
      const { size, connected } = pool.stats;
      if (size === 0 && connected === 0 && this.#pools.get(origin) === pool) this.#pools.delete(origin);
    };
    // The pool's own listener would stop counting a client that failed to connect, which still takes calls from its queue.
    pool.removeAllListeners('connectionError');
    pool.on('disconnect', forgetIfUnused).on('connectionError', forgetIfUnused);
    this.#pools.set(origin, pool);
    return pool;
  }
}
