import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '../../base/driver.js';
import { unavailable } from '../../base/failures.js';
import { defer } from '../../base/promises.js';
import type { PooledConnection, Untyped } from '../../sql/dialect.js';
import { EndedElsewhere, isBusy } from './errors.js';

/** A `Database` of `better-sqlite3`, or a `DatabaseSync` of `node:sqlite`. */
export interface SqliteDatabase {
  readonly inTransaction?: boolean;
  readonly isTransaction?: boolean;
  exec(sql: string): unknown;
  prepare(sql: string): unknown;
}

const MAX_PAUSE_MS = 20;
/** A COMMIT gives up before the layer's own limit, since then it is still known that nothing was stored. */
const COMMIT_SHARE = 0.8;

/** For each database, a promise that resolves when the last request in its queue releases the connection. */
const queueTails = new WeakMap<SqliteDatabase, Promise<void>>();

/** One request's turn on the database's only connection. */
export class SqliteConnection implements PooledConnection {
  readonly isLost = false;
  readonly release: () => void;
  readonly #db: SqliteDatabase;
  readonly #settings: Settings;
  #isCancelled = false;

  static async take(db: SqliteDatabase, settings: Settings): Promise<SqliteConnection> {
    const previous = queueTails.get(db);
    const { promise: released, resolve: release } = defer<void>();
    queueTails.set(db, released);
    await previous;

    try {
      if (hasTransaction(db))
        throw new Error('Code outside transaction() has left a transaction open on the database.');
    } catch (error) {
      release();
      throw error;
    }
    return new SqliteConnection(db, settings, release);
  }

  private constructor(db: SqliteDatabase, settings: Settings, release: () => void) {
    this.#db = db;
    this.#settings = settings;
    this.release = release;
  }

  async control(sql: string): Promise<unknown> {
    const send = (): unknown => this.#db.exec(sql);
    // The wait for BEGIN is part of the wait for a connection, whose limit ends it.
    return hasTransaction(this.#db) ? send() : this.#whenFree(send, Number.POSITIVE_INFINITY);
  }

  async run<Result>(statement: () => Result): Promise<Result> {
    // A transaction has had the write lock from its start.
    if (hasTransaction(this.#db)) return statement();
    try {
      return await this.#whenFree(statement, this.#settings.acquireTimeoutMs);
    } catch (error) {
      throw isBusy(error) ? unavailable(error) : error;
    }
  }

  commit(): Promise<boolean> {
    // Without WAL, a COMMIT waits for the readers in other processes.
    return this.#whenFree(() => {
      if (!hasTransaction(this.#db))
        throw new EndedElsewhere('Code outside transaction() has ended the transaction.');
      this.#db.exec('COMMIT');
      return true;
    }, this.#settings.commitTimeoutMs * COMMIT_SHARE);
  }

  hasState(inTransaction: boolean): boolean {
    return hasTransaction(this.#db) === inTransaction;
  }

  async stateAfter(): Promise<'open' | 'rolledBack'> {
    return hasTransaction(this.#db) ? 'open' : 'rolledBack';
  }

  cancel(): void {
    this.#isCancelled = true;
  }

  destroy(): void {
    this.cancel();
    try {
      if (hasTransaction(this.#db)) this.#db.exec('ROLLBACK');
    } catch {
      // The database is closed or broken. The next request to use it reports that.
    }
    this.release();
  }

  /** Tries again while another process holds the lock. SQLite's own wait would stop the event loop. */
  async #whenFree<Result>(attempt: () => Result, limitMs: number): Promise<Result> {
    const { clock } = this.#settings;
    const deadline = clock.now() + limitMs;
    for (let pauseMs = 1; ; pauseMs = Math.min(pauseMs * 2, MAX_PAUSE_MS)) {
      try {
        return withoutWaiting(this.#db, attempt);
      } catch (error) {
        const leftMs = deadline - clock.now();
        if (!isBusy(error) || leftMs <= 0) throw error;
        await sleep(Math.min(Math.random() * pauseMs, leftMs));
        if (this.#isCancelled) throw error;
      }
    }
  }
}

export function hasTransaction(db: SqliteDatabase): boolean | undefined {
  return db.inTransaction ?? db.isTransaction;
}

/** The app's own busy timeout is put back at once, for its direct use of the database. */
function withoutWaiting<Result>(db: SqliteDatabase, attempt: () => Result): Result {
  const timeout = (db.prepare('PRAGMA busy_timeout') as Untyped).all()[0]?.timeout ?? 0;
  if (Number(timeout) === 0) return attempt();
  db.exec('PRAGMA busy_timeout = 0');
  try {
    return attempt();
  } finally {
    db.exec(`PRAGMA busy_timeout = ${timeout}`);
  }
}
