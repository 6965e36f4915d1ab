import { describe, setupError } from '@plyware/core/kit';
import type { Driver } from '../base/driver.js';
import type { MysqlPool } from '../drivers/mysql/mysql.js';
import type { PostgresPool } from '../drivers/postgres/client.js';
import type { PostgresTx } from '../drivers/postgres/postgres.js';
import type { Untyped } from '../sql/dialect.js';
import { bind } from './joining/bound.js';
import { joinMysql } from './pools/mysql.js';
import { joinPostgres } from './pools/postgres.js';
import type { Joined } from './pools/stand-in.js';

/** What each adapter gives. */
export interface Adapter<Db, Pool = PostgresPool> {
  /** For `transaction({ driver })`. Its `context.tx` is `db` bound to one request, and has plain SQL as `$sql`. */
  driver: Driver<Pool extends PostgresPool ? Db & { $sql: PostgresTx } : Db>;
  /** The library's client. It joins the current request's transaction, and is an ordinary client outside a request. */
  db: Db;
  /** Runs work in which `db` joins no transaction, such as an audit row that must survive a rollback. */
  outside<Result>(work: () => Result | PromiseLike<Result>): Promise<Result>;
}

/** Makes the library's client on the pool that it is called with. */
export type CreateClient<Pool, Db> = (pool: Pool) => Db | PromiseLike<Db>;

export type SqlPool = PostgresPool | MysqlPool;

const joinedPools = new WeakMap<object, Joined>();

/** One adapter's set-up. */
export class Setup {
  readonly joined: Joined;
  readonly #name: string;
  /** The stand-in, in the form that the app's pool has. */
  readonly #pool: unknown;

  constructor(name: string, pool: Untyped, { takesMysql = false } = {}) {
    this.#name = name;
    const isPromisePool = typeof pool?.pool?.getConnection === 'function';
    const core = isPromisePool ? pool.pool : pool;
    const isMysql = typeof core?.getConnection === 'function' && typeof core.promise === 'function';
    const isPostgres = typeof core?.connect === 'function' && typeof core.totalCount === 'number';
    if (!isPostgres && !(isMysql && takesMysql)) throw this.error(whyNot(core, isMysql, takesMysql));

    this.joined = joinedPools.get(core) ?? (isMysql ? joinMysql(core) : joinPostgres(core));
    joinedPools.set(core, this.joined).set(this.joined.pool, this.joined);
    this.#pool = isPromisePool ? this.joined.pool.promise() : this.joined.pool;
  }

  error(message: string): Error {
    return setupError(`transaction ${this.#name}()`, message);
  }

  /** @param isRight Whether the client is of the library, in a version whose parts the adapter knows. */
  async create(create: unknown, library: string, isRight: (db: Untyped) => unknown): Promise<Untyped> {
    // A Knex instance is a function too.
    if (typeof create !== 'function' || 'client' in create) {
      throw this.error(
        `needs a function that makes the client, as in ${this.#name}(pool, (pool) => client).`,
      );
    }
    const db = await this.joined.joint.in(undefined, () => create(this.#pool));
    try {
      if (Object(db) === db && isRight(db)) return db;
    } catch {
      // In Sequelize 7, to read a part of version 6 throws.
    }
    throw this.error(
      `its function must return ${library}, and returned ${Object(db) === db ? 'another version or something else' : describe(db)}.`,
    );
  }

  /** Fails unless the query reaches the stand-in. It ends there, so no database is needed. */
  async checkWiring(query: () => PromiseLike<unknown>, example: string): Promise<void> {
    const { joint, probe } = this.joined;
    if (await joint.in(undefined, () => probe.reaches(query))) return;
    throw this.error(
      `the client does not use the pool that its function was called with, so it would bypass the transaction. Write ${example}.`,
    );
  }

  /** For a library that has connection settings of its own, which the pool replaces. */
  async checkDatabase(wanted: unknown): Promise<void> {
    if (!wanted) return;
    const { rows } = await this.joined.real.query('select current_database() as name');
    if (rows[0].name === wanted) return;
    throw this.error(
      `the client names the database "${wanted}", but would use the pool, which is on "${rows[0].name}".`,
    );
  }

  /** Marks the calls of a method as the library's `transaction(callback)`. */
  markCallbacks(
    owner: Untyped,
    method: string,
    hasCallback: (...args: unknown[]) => boolean = () => true,
  ): void {
    const { joint } = this.joined;
    const original = owner[method];
    owner[method] = function (this: unknown, ...args: unknown[]) {
      const call = (): unknown => original.apply(this, args);
      return hasCallback(...args) ? joint.inCallback(call) : call();
    };
  }

  finish(db: object, isRecord?: (value: Untyped) => boolean): Adapter<Untyped, Untyped> {
    const { joint, pool, database } = this.joined;
    const driver = joint.driverWith((visit) => {
      const enter = <Result>(work: () => Result): Result => joint.inVisit(visit, work);
      const query = (...args: unknown[]): unknown => enter(() => pool.query(...args));
      return bind(
        db,
        { enter, isRecord },
        database === 'postgres' ? { $sql: { ...visit.tx, query } } : undefined,
      );
    });
    return { driver, db, outside: (work) => joint.outside(work) };
  }
}

/** Does not show the value: a pool's settings and a URL hold a password. */
function whyNot(pool: Untyped, isMysql: boolean, takesMysql: boolean): string {
  if (typeof pool?.prepare === 'function' && typeof pool.exec === 'function') {
    return (
      'cannot keep the promise on SQLite. Its libraries run statements synchronously on one connection, so they cannot ' +
      "wait for their turn, and would join another request's transaction. Use sqlite(db) and context.tx."
    );
  }
  if (isMysql)
    return 'works on a pg pool only. On mysql2 use withDrizzle, withKysely, withKnex or mysql(pool).';
  return `needs a pool of ${takesMysql ? 'pg or mysql2' : 'pg'} first, such as new pg.Pool(), not a client or a URL.`;
}

/**
 * For code that uses `pg` itself. `db` is a pg Pool, callbacks included.
 * @example const { driver, db } = withPg(new pg.Pool());
 */
export function withPg<Pool extends PostgresPool>(pool: Pool): Adapter<Pool> {
  const setup = new Setup('withPg', pool);
  return setup.finish(setup.joined.pool);
}
