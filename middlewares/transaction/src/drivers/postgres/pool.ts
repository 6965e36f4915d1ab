import { AsyncResource } from 'node:async_hooks';
import { inThisContext, warnOnce } from '@plyware/core/kit';
import type { Settings } from '../../base/driver.js';
import { ignore } from '../../base/promises.js';
import type { Untyped } from '../../sql/dialect.js';
import type { PostgresClient, PostgresPool } from './client.js';
import { endsIdle } from './idle.js';

type Callback = (...values: Untyped[]) => unknown;

/** What is used of pg's own pool. Another object with `connect` and `on` is left as it is. */
interface Pool {
  readonly options: { readonly max: number };
  readonly totalCount: number;
  readonly idleCount: number;
  readonly waitingCount: number;
  Client: new (options: unknown) => PostgresClient;
  connect(callback?: Callback): Promise<PostgresClient> | undefined;
  newClient(waiter: unknown): void;
  on(event: 'acquire', listener: (client: PostgresClient) => void): unknown;
}

/** A request that has a connection. */
interface Holder {
  readonly isIdle: boolean;
  readonly settings: Settings;
}

const WARN_AFTER_MS = 1_000;
const EXHAUSTED =
  'Every connection of the pool is held by a request, and none has come back. A request that holds a connection is ' +
  'waiting for a second one from the same pool. Use tx there, move that query to afterCommit(), or give it its own pool.';

/** The async context of this module's import, which is no request's. */
const outside = new AsyncResource('plyware.pool');
const guards = new WeakMap<PostgresPool, PoolGuard>();

export function guardPool(pool: PostgresPool): PoolGuard {
  const guard = guards.get(pool) ?? new PoolGuard(pool);
  guards.set(pool, guard);
  return guard;
}

/** Makes a pool safe to share between transactions and other code. */
export class PoolGuard {
  readonly #pool: PostgresPool;
  readonly #holders = new Set<Holder>();
  /** Connections that were opened before the last `renew()` are not used again. */
  #generation = 0;
  readonly #generations = new WeakMap<PostgresClient, number>();
  #isOwnCall = false;
  #releases = 0;
  #waiters = 0;

  constructor(pool: PostgresPool) {
    this.#pool = pool;
    // An `error` event that nobody listens for ends the process. These come from idle connections, already dropped.
    pool.on('error', ignore);
    pool.on('connect', (client: PostgresClient) => {
      // A new connection can emit an error before the promise from `pool.connect()` has resolved.
      client.on('error', ignore);
      this.#generations.set(client, this.#generation);
    });
    if ('newClient' in pool) this.#patch(pool as unknown as Pool);
  }

  get options(): object | undefined {
    return this.#pool.options;
  }

  async connect({ clock, acquireTimeoutMs }: Settings): Promise<PostgresClient> {
    for (;;) {
      const client = (await this.#ownConnect()) as PostgresClient;
      if (!client._poolUseCount) return client;
      const isCurrent = (this.#generations.get(client) ?? 0) === this.#generation;
      // Other code may have given it back inside a transaction, whose work our COMMIT would store.
      const isClean = isCurrent && endsIdle(client, clock, acquireTimeoutMs);
      if (isClean === true || (await isClean)) return client;
      client.release(true);
    }
  }

  /** After a failover, all connections lead to a server that has become read-only. New ones may reach the primary. */
  renew(): void {
    this.#generation++;
  }

  hold(holder: Holder): void {
    this.#holders.add(holder);
  }

  free(holder: Holder): void {
    this.#holders.delete(holder);
    this.#releases++;
  }

  #ownConnect(): Promise<unknown> {
    this.#isOwnCall = true;
    try {
      return this.#pool.connect();
    } finally {
      this.#isOwnCall = false;
    }
  }

  /**
   * pg calls a callback in the async context that opened the socket, or that gave a connection back. Code that goes on
   * from there would find another request's transaction. `pool.query` is built on the two methods that are bound here.
   */
  #patch(pool: Pool): void {
    const { connect, newClient } = pool;
    const bound = new WeakSet<PostgresClient>();
    // The pool has no hook between making a client and connecting it, other than the class that it is made from.
    pool.newClient = (waiter) => {
      const { Client } = pool;
      pool.Client = new Proxy(Client, { construct: (_, [options]) => connectOutside(new Client(options)) });
      try {
        newClient.call(pool, waiter);
      } finally {
        pool.Client = Client;
      }
    };
    pool.on('acquire', (client) => {
      if (!bound.has(client)) bindCallbacks(client);
      bound.add(client);
    });
    pool.connect = (given) => {
      const callback = given && inThisContext(given);
      const mayBeStuck =
        !this.#isOwnCall &&
        this.#holders.size > 0 &&
        pool.totalCount >= pool.options.max &&
        pool.idleCount <= pool.waitingCount;
      if (!mayBeStuck) return connect.call(pool, callback);
      const start = (done: Callback): unknown => connect.call(pool, done);
      if (callback) return void this.#waitWarily(pool, start, callback);
      return new Promise((resolve, reject) =>
        this.#waitWarily(pool, start, (error, client) => (error ? reject(error) : resolve(client))),
      );
    };
  }

  /**
   * Who is calling cannot be told without AsyncLocalStorage. But if requests hold all connections, each that runs no
   * statement has a waiter, and none gives one back for a whole `acquireTimeoutMs`, they are waiting for themselves.
   */
  #waitWarily(pool: Pool, start: (done: Callback) => unknown, callback: Callback): void {
    const { clock, acquireTimeoutMs } = ([...this.#holders].at(-1) as Holder).settings;
    let releases = this.#releases;
    let isOver = false;
    let stopTimer = ignore;

    const isStuck = (): boolean => {
      const idle = [...this.#holders].filter(({ isIdle }) => isIdle).length;
      return (
        releases === this.#releases &&
        this.#holders.size >= pool.options.max &&
        idle > 0 &&
        this.#waiters >= idle
      );
    };
    // A request's own timeout may come first, and would say nothing of the cause.
    const stopWarning = clock.after(
      WARN_AFTER_MS,
      () => isStuck() && warnOnce(`@plyware/transaction: ${EXHAUSTED}`),
    );
    const finish = (...values: unknown[]): void => {
      isOver = true;
      this.#waiters--;
      stopTimer();
      stopWarning();
      callback(...values);
    };
    const check = (): void => {
      if (isStuck()) finish(exhausted(), undefined, ignore);
      else stopTimer = clock.after(acquireTimeoutMs, check);
      releases = this.#releases;
    };

    this.#waiters++;
    stopTimer = clock.after(acquireTimeoutMs, check);
    start((error, client, release) => {
      if (isOver) client?.release();
      else finish(error && isStuck() ? exhausted(error) : error, client, release);
    });
  }
}

function exhausted(cause?: unknown): Error {
  return Object.assign(new Error(EXHAUSTED, cause ? { cause } : undefined), { code: 'pool_exhausted' });
}

/** Only the socket is opened outside, so that a tracer's span for the connect stays in its request's trace. */
function connectOutside(client: PostgresClient): PostgresClient {
  const opener: { connect: Callback } = client.connection ?? client;
  const { connect } = opener;
  opener.connect = (...values) => outside.runInAsyncScope(connect, opener, ...values);
  return client;
}

function bindCallbacks(client: PostgresClient): void {
  const query: Callback = client.query;
  const bind = (value: unknown): unknown =>
    typeof value === 'function' ? inThisContext(value as Callback) : value;
  client.query = (...values: Untyped[]): Untyped => {
    const [config] = values;
    if (config?.callback && !config.submit)
      values[0] = Object.assign(Object.create(config), { callback: bind(config.callback) });
    return query.apply(client, values.map(bind));
  };
}
