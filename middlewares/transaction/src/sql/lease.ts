import { systemClock } from '@plyware/core/kit';
import type { Report, Settings } from '../base/driver.js';
import { tooLate, unavailable } from '../base/failures.js';
import { checkBacklog, countAbandoned, ignore, WaitTimeout, withTimeout } from '../base/promises.js';
import type { Dialect, PooledConnection, Work } from './dialect.js';

type Source<Connection extends PooledConnection> = Pick<
  Dialect<Connection, unknown>,
  'source' | 'connect' | 'isStatementError'
>;

const GRACE_MS = 50;
const FIRST_RECANCEL_MS = 100;

/**
 * One checkout of a connection, running one statement at a time. The connection returns to the pool once, and only if
 * its state is known. After a cancel it is always destroyed, so that a late cancel cannot stop another request's
 * statement.
 */
export class Lease<Connection extends PooledConnection> {
  readonly #dialect: Source<Connection>;
  readonly #settings: Settings;
  #connection: Connection | undefined;
  #connecting: Promise<unknown> | undefined;
  #running: Promise<unknown> | undefined;
  /** Set when a statement failed with no answer from the database, so that it may still be running. */
  #unansweredFailure: { error: unknown } | undefined;
  #refusal: (() => Error) | undefined;
  #interrupt: ((error: Error) => void) | undefined;

  constructor(dialect: Source<Connection>, settings: Settings) {
    this.#dialect = dialect;
    this.#settings = settings;
  }

  get isReusable(): boolean {
    return this.#connection?.isLost === false && !this.#unansweredFailure;
  }

  /** Gets the connection and sends the opening statements. Any failure is a 503: nothing has been done yet. */
  async open(statements: string[], report: Report): Promise<Connection> {
    try {
      checkBacklog(this.#dialect.source);
      return await withTimeout(this.#connect(statements), this.#settings, 'acquireTimeoutMs', 'a connection');
    } catch (error) {
      if (this.#connecting) countAbandoned(this.#dialect.source, this.#connecting);
      if (this.#refusal) throw error;
      if (!(error instanceof WaitTimeout)) report(error);
      this.destroy();
      throw unavailable(error);
    }
  }

  async send<Result>(work: Work<Connection, Result>): Promise<Result> {
    if (this.#refusal || !this.#connection) throw (this.#refusal ?? tooLate)();
    const running = work(this.#connection);
    this.#running = running;
    try {
      return await this.#wait(running);
    } catch (error) {
      if (!this.#dialect.isStatementError(error)) this.#unansweredFailure = { error };
      throw error;
    } finally {
      this.#running = undefined;
    }
  }

  /** Gives back a connection that is in no transaction. */
  release(): void {
    if (this.isReusable) this.#take(tooLate)?.release();
    else this.destroy();
  }

  destroy(): void {
    const connection = this.#take(tooLate);
    if (connection && (this.#running || this.#unansweredFailure)) {
      const stopRepeating = this.#keepCancelling(connection);
      if (!connection.mayOutlastCancel?.(this.#unansweredFailure?.error)) stopRepeating();
    }
    connection?.destroy();
  }

  /** Stops whatever is under way, which rejects with `refusal()`, and undoes the transaction if there is one. */
  async abort(refusal: () => Error): Promise<void> {
    const running = this.#running;
    if (!running && this.#connection && !this.isReusable) return this.destroy();
    const connection = this.#take(refusal);
    this.#interrupt?.(refusal());
    if (!connection) return;
    if (running && !(await this.#endsSoon(connection, running))) return this.#cancel(connection, running);
    try {
      await withTimeout(connection.control('ROLLBACK'), this.#settings, 'commitTimeoutMs', 'ROLLBACK');
    } catch {
      return connection.destroy();
    }
    connection.release();
  }

  async #connect(statements: string[]): Promise<Connection> {
    const connecting = this.#dialect.connect().then((connection) => {
      if (this.#refusal) connection.release();
      else this.#connection = connection;
      return connection;
    });
    this.#connecting = connecting;
    const connection = await this.#wait(connecting);
    if (connection.prepare) await this.send(async () => connection.prepare?.());
    for (const sql of statements) await this.send(() => connection.control(sql));
    return connection;
  }

  /**
   * Whether the statement ends by itself within `GRACE_MS`, in a known state. A cancel costs the server two new
   * connections, so cancelling every quick statement would make an overload worse.
   */
  #endsSoon(connection: Connection, running: Promise<unknown>): Promise<boolean> {
    return new Promise((resolve) => {
      const stopTimer = systemClock.after(GRACE_MS, () => resolve(false));
      running.finally(stopTimer).then(
        () => resolve(!connection.isLost),
        (error) => resolve(this.#dialect.isStatementError(error)),
      );
    });
  }

  async #cancel(connection: Connection, running: Promise<unknown>): Promise<void> {
    const stopRepeating = this.#keepCancelling(connection);
    try {
      await withTimeout(running, this.#settings, 'commitTimeoutMs', 'a cancelled statement');
      stopRepeating();
    } catch (error) {
      if (!connection.mayOutlastCancel?.(error)) stopRepeating();
    }
    connection.destroy();
  }

  /**
   * Closing the socket does not stop a statement, and a cancel that arrives before the statement is ignored. So the
   * cancel is repeated, with growing pauses, until the returned function is called or `commitTimeoutMs` is over.
   */
  #keepCancelling(connection: Connection): () => void {
    const { clock, commitTimeoutMs } = this.#settings;
    let stop = ignore;
    function cancel(pauseMs: number, leftMs: number): void {
      connection.cancel?.(commitTimeoutMs);
      if (pauseMs < leftMs) stop = clock.after(pauseMs, () => cancel(pauseMs * 2, leftMs - pauseMs));
    }
    cancel(FIRST_RECANCEL_MS, commitTimeoutMs);
    return () => stop();
  }

  #take(refusal: () => Error): Connection | undefined {
    const connection = this.#connection;
    this.#connection = undefined;
    this.#refusal ??= refusal;
    return connection;
  }

  async #wait<Result>(work: Promise<Result>): Promise<Result> {
    try {
      return await new Promise((resolve, reject) => {
        this.#interrupt = reject;
        work.then(resolve, reject);
      });
    } finally {
      this.#interrupt = undefined;
    }
  }
}
