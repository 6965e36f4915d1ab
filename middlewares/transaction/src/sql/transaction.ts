import { HttpError } from '@plyware/core';
import { CODES } from '@plyware/core/kit';
import type { DriverTransaction, Handle, Report, Settings } from '../base/driver.js';
import { endedEarly, ignoredFailure, rolledBack, tooLate, unconfirmed } from '../base/failures.js';
import { Level, type LevelOwner } from '../base/level.js';
import { withTimeout } from '../base/promises.js';
import { type CallSite, callSite, pointTo } from './call-site.js';
import type { Dialect, PooledConnection, Work } from './dialect.js';
import { Lease } from './lease.js';

/** One transaction, which takes its connection at the first statement. */
export class SqlTransaction<Connection extends PooledConnection, Tx>
  implements DriverTransaction<Tx>, LevelOwner
{
  unknownOutcome: Error | undefined;
  readonly report: Report;
  readonly #dialect: Dialect<Connection, Tx>;
  readonly #settings: Settings;
  readonly #lease: Lease<Connection>;
  readonly #root: Level = new Level(this);
  #connection: Connection | undefined;
  #atCommit: [callback: (connection: Connection) => void, level: Level][] | undefined;
  #refusal: (() => Error) | undefined;
  #rollback: Promise<void> | undefined;
  /** Why the transaction was given up while the handler still ran. */
  #failure: { error: unknown } | undefined;
  /** The first error since the last successful statement: the cause, should COMMIT turn into ROLLBACK. */
  #firstError: unknown;
  #hadConflict = false;

  constructor(dialect: Dialect<Connection, Tx>, settings: Settings, report: Report) {
    this.report = report;
    this.#dialect = dialect;
    this.#settings = settings;
    this.#lease = new Lease(dialect, settings);
  }

  open(): Handle<Tx> {
    return this.#handleFor(this.#root);
  }

  get isIdle(): boolean {
    return this.#root.isIdle;
  }

  async drain(): Promise<void> {
    await this.#root.drain();
    if (this.#failure) throw this.#failure.error;
  }

  async commit(): Promise<void> {
    this.#refusal = tooLate;
    this.#root.dispose();
    const connection = this.#connection;
    if (!connection) return;
    if (!this.#lease.isReusable) throw new Error('The connection to the database was lost before COMMIT.');

    for (const [callback, level] of this.#atCommit ?? []) if (!level.isUndone) callback(connection);

    let isStored: boolean;
    try {
      const answer = this.#lease.send(() => connection.commit());
      isStored = await withTimeout(answer, this.#settings, 'commitTimeoutMs', 'COMMIT');
    } catch (error) {
      if (this.#dialect.isStatementError(error)) throw error;
      this.#lease.destroy();
      const wasStored = await connection.findOutcome?.();
      if (wasStored) return;
      if (wasStored === undefined) this.unknownOutcome = unconfirmed(error);
      throw error;
    }
    this.#lease.release();
    if (!isStored) throw ignoredFailure(this.#firstError);
  }

  rollback(cause: unknown): Promise<void> {
    // The 503 for a missing connection stays the answer, however often the handler tries.
    const isUnavailable = cause instanceof HttpError && cause.code === CODES.databaseUnavailable;
    this.#refusal ??= () => (isUnavailable ? cause : rolledBack(cause));
    this.#root.dispose();
    this.#rollback ??= this.#lease.abort(this.#refusal);
    return this.#rollback;
  }

  hasConflict(error: unknown): boolean {
    return this.#hadConflict || this.#dialect.isConflict(error);
  }

  refusal(): Error | undefined {
    return this.#refusal?.();
  }

  abandon(error: unknown): void {
    this.#failure ??= { error };
    this.rollback(error);
  }

  control(sql: string): Promise<unknown> {
    return this.#send((connection) => connection.control(sql));
  }

  #handleFor(level: Level): Handle<Tx> {
    return {
      tx: this.#dialect.createTx(
        (sql, work) => {
          const site = callSite();
          return level.submit((current) => this.#statement(current, sql, work, site));
        },
        (work) => level.savepoint((inner) => work(this.#handleFor(inner).tx)),
        (callback) => {
          this.#atCommit ??= [];
          this.#atCommit.push([callback, level.current()]);
        },
      ),
      nest: (work) => level.savepoint((inner) => work(this.#handleFor(inner))),
      currentLevel: () => level.current(),
    };
  }

  async #statement<Result>(
    level: Level,
    sql: string,
    work: Work<Connection, Result>,
    site: CallSite,
  ): Promise<Result> {
    const error = this.#dialect.checkStatement(sql, true);
    // This ends the transaction: a handler that catches the error must not commit work that it meant to roll back.
    if (error) this.#fail(error);
    if (level !== this.#root) await level.begin();
    return await this.#send(work, site);
  }

  async #send<Result>(work: Work<Connection, Result>, site?: CallSite): Promise<Result> {
    if (this.#refusal) throw this.#refusal();
    let statement = work;
    try {
      if (!this.#connection) statement = await this.#lease.open('request', work, this.report);
    } catch (error) {
      this.#fail(error);
    }
    this.#connection ??= this.#lease.connection;

    let result: Result;
    try {
      result = await this.#lease.send(statement);
    } catch (error) {
      if (site && this.#dialect.isStatementError(error)) pointTo(site, error);
      await this.#checkAfterError(error);
      throw error;
    }
    this.#firstError = undefined;
    if (this.#refusal || this.#connection?.hasState(true, result)) return result;
    this.unknownOutcome = endedEarly();
    this.#lease.destroy();
    return this.#fail(this.unknownOutcome);
  }

  /** Refuses further statements if the error ended the transaction: each would be committed by itself. */
  async #checkAfterError(error: unknown): Promise<void> {
    if (this.#refusal) return;
    this.#firstError ??= error;
    this.#hadConflict ||= this.#dialect.isConflict(error);
    const state = this.#lease.isReusable
      ? await this.#lease.send((connection) => connection.stateAfter(error)).catch(() => 'rolledBack')
      : 'rolledBack';
    if (state === 'unknown') this.unknownOutcome = endedEarly(error);
    if (state !== 'open') this.abandon(error);
  }

  #fail(error: unknown): never {
    this.abandon(error);
    throw error;
  }
}
