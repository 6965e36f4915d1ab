import { systemClock } from '@plyware/core/kit';
import type { Report, Settings } from '../base/driver.js';
import { tooLate, unavailable } from '../base/failures.js';
import {
  checkBacklog,
  countAbandoned,
  ignore,
  WaitTimeout,
  waitTimeout,
  withTimeout,
} from '../base/promises.js';
import type { Dialect, PooledConnection, Work } from './dialect.js';

type Source<Connection extends PooledConnection> = Pick<
  Dialect<Connection, unknown>,
  'source' | 'connect' | 'begin' | 'isStatementError'
>;

/** A request's transaction, one statement with none, or one statement in a transaction that holds its settings. */
type Purpose = 'request' | 'statement' | 'settings';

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
  #timeout: Error | undefined;
  #interrupt: ((error: Error) => void) | undefined;

  constructor(dialect: Source<Connection>, settings: Settings) {
    this.#dialect = dialect;
    this.#settings = settings;
  }

  get isReusable(): boolean {
    return this.#connection?.isLost === false && !this.#unansweredFailure;
  }

  get connection(): Connection | undefined {
    return this.#connection;
  }

  /**
   * Gets the connection, and begins a transaction if the purpose needs one. Any failure is a 503: nothing has been
   * done yet. Gives what to `send` for the result of `first`, which may be under way already.
   */
  async open<Result>(
    purpose: Purpose,
    first: Work<Connection, Result>,
    report: Report,
  ): Promise<Work<Connection, Result>> {
    const ms = this.#settings.acquireTimeoutMs;
    const stopTimer = this.#settings.clock.after(ms, () => {
      this.#timeout = waitTimeout(this.#settings, 'acquireTimeoutMs', 'a connection');
      this.#interrupt?.(this.#timeout);
    });
    try {
      checkBacklog(this.#dialect.source);
      const connection = await this.#wait(this.#connect());
      if (connection.prepare) await this.send(async () => connection.prepare?.());
      if (purpose === 'statement') return first;
      if (!connection.begin) {
        for (const sql of this.#dialect.begin?.(this.#settings.isolation, this.#settings.isReadOnly) ?? [])
          await this.send(() => connection.control(sql));
        return first;
      }
      if (this.#refusal) throw this.#refusal();
      const { begun, result } = connection.begin(() => first(connection), purpose === 'request');
      this.#running = result;
      await this.#wait(begun);
      return () => result;
    } catch (error) {
      if (this.#connecting) countAbandoned(this.#dialect.source, this.#connecting);
      if (this.#refusal) throw error;
      if (!(error instanceof WaitTimeout)) report(error);
      this.destroy();
      throw unavailable(error);
    } finally {
      stopTimer();
      this.#timeout = undefined;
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
    if (connection && connection.mayBeRunning !== false && (this.#running || this.#unansweredFailure)) {
      const answer = connection.lateAnswer?.();
      if (answer) return void this.#cancel(connection, answer);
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

  #connect(): Promise<Connection> {
    const connecting = this.#dialect.connect(this.#settings).then((connection) => {
      if (this.#refusal) connection.release();
      else this.#connection = connection;
      return connection;
    });
    this.#connecting = connecting;
    return connecting;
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

  /** The connection stays open meanwhile: PgBouncer passes on a cancel only for a client that is still there. */
  async #cancel(connection: Connection, running: Promise<unknown>): Promise<void> {
    const stopRepeating = this.#keepCancelling(connection);
    const answer = running.catch((error) => connection.lateAnswer?.() ?? Promise.reject(error));
    try {
      await withTimeout(answer, this.#settings, 'commitTimeoutMs', 'a cancelled statement');
      stopRepeating();
    } catch (error) {
      if (connection.mayBeRunning === false || !connection.mayOutlastCancel?.(error)) stopRepeating();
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

  /** Settles as `work` does, unless an abort or the end of `acquireTimeoutMs` comes first. */
  #wait<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#interrupt = reject;
      work.then(resolve, reject);
      if (this.#timeout) reject(this.#timeout);
    });
  }
}
