import { HttpError } from '@plyware/core';
import { CODES } from '@plyware/core/kit';
import type { DriverTransaction, Handle, Report, Settings } from '../base/driver.js';
import { endedEarly, ignoredFailure, rolledBack, tooLate, unconfirmed } from '../base/failures.js';
import { Level, type LevelOwner } from '../base/level.js';
import { withTimeout } from '../base/promises.js';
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

  async drain(): Promise<void> {
    await this.#root.drain();
    if (this.#failure) throw this.#failure.error;
  }

  async commit(): Promise<void> {
    this.#refusal = tooLate;
    this.#root.dispose();
    if (!this.#connection) return;
    if (!this.#lease.isReusable) throw new Error('The connection to the database was lost before COMMIT.');

    let isStored: boolean;
    try {
      const answer = this.#lease.send((connection) => connection.commit());
      isStored = await withTimeout(answer, this.#settings, 'commitTimeoutMs', 'COMMIT');
    } catch (error) {
      if (!this.#dialect.isStatementError(error)) {
        this.unknownOutcome = unconfirmed(error);
        this.#lease.destroy();
      }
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
        (sql, work) => level.submit((current) => this.#statement(current, sql, work)),
        (work) => level.savepoint((inner) => work(this.#handleFor(inner).tx)),
      ),
      nest: (work) => level.savepoint((inner) => work(this.#handleFor(inner))),
      currentLevel: () => level.current(),
    };
  }

  async #statement<Result>(level: Level, sql: string, work: Work<Connection, Result>): Promise<Result> {
    const error = this.#dialect.checkStatement(sql, true);
    // This ends the transaction: a handler that catches the error must not commit work that it meant to roll back.
    if (error) this.#fail(error);
    await level.begin();
    return this.#send(work);
  }

  async #send<Result>(work: Work<Connection, Result>): Promise<Result> {
    if (this.#refusal) throw this.#refusal();
    this.#connection ??= await this.#lease
      .open(this.#dialect.begin(this.#settings.isolation), this.report)
      .catch((error) => this.#fail(error));

    let result: Result;
    try {
      result = await this.#lease.send(work);
    } catch (error) {
      await this.#checkAfterError(error);
      throw error;
    }
    this.#firstError = undefined;
    if (this.#refusal || this.#connection.hasState(true, result)) return result;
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
