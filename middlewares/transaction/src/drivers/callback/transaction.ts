import { setImmediate as nextTurn } from 'node:timers/promises';
import type { DriverTransaction, Handle, Report, Settings } from '../../base/driver.js';
import {
  controlNotAllowed,
  endedEarly,
  ignoredFailure,
  rolledBack,
  tooLate,
  unavailable,
  unconfirmed,
} from '../../base/failures.js';
import { Level, type LevelOwner } from '../../base/level.js';
import {
  checkBacklog,
  countAbandoned,
  defer,
  ignore,
  WaitTimeout,
  withTimeout,
} from '../../base/promises.js';
import { isSerializationConflict, isStatementError, serverErrorIn } from '../postgres/errors.js';
import { guardUse } from './guard.js';
import { NO_PLAIN_SQL, type PlainSql } from './plain-sql.js';

interface Library<Tx> {
  readonly source: object;
  readonly run: (work: (tx: Tx) => Promise<void>) => PromiseLike<unknown>;
  readonly plainSql: (tx: Tx) => PlainSql | undefined;
}

const ABORTED_TRANSACTION = '25P02';
const NO_TRANSACTION = '25P01';

/** A library's transaction, kept open by a callback that waits until the layer commits or rolls back. */
export class CallbackTransaction<Tx extends object> implements DriverTransaction<Tx>, LevelOwner {
  unknownOutcome: Error | undefined;
  readonly report: Report;
  readonly #library: Library<Tx>;
  readonly #settings: Settings;
  readonly #root: Level = new Level(this);
  readonly #started = defer<void>();
  readonly #decision = defer<void>();
  #tx: Tx | undefined;
  #plainSql: PlainSql | undefined;
  /** The library's own promise, which settles after its COMMIT or ROLLBACK. */
  #outcome: Promise<unknown> = Promise.resolve();
  #refusal: (() => Error) | undefined;
  #rollback: Promise<void> | undefined;
  #failure: { error: unknown } | undefined;
  #isUsed = false;

  constructor(library: Library<Tx>, settings: Settings, report: Report) {
    this.report = report;
    this.#library = library;
    this.#settings = settings;
  }

  async open(): Promise<Handle<Tx>> {
    try {
      checkBacklog(this.#library.source);
      this.#outcome = this.#run();
      this.#outcome.then(
        () => this.#onOutcome(undefined),
        (error) => this.#onOutcome({ error }),
      );
      await withTimeout(this.#started.promise, this.#settings, 'acquireTimeoutMs', 'a connection');
    } catch (error) {
      countAbandoned(this.#library.source, this.#outcome);
      if (this.#refusal) throw error;
      if (!(error instanceof WaitTimeout)) this.report(error);
      throw unavailable(error);
    }
    const { isolation } = this.#settings;
    if (isolation) await this.control(`SET TRANSACTION ISOLATION LEVEL ${isolation}`);
    return this.#handleFor(this.#root);
  }

  async drain(): Promise<void> {
    // The check queues behind queries that were not awaited. If those lead to more, it has to be made again.
    do {
      await nextTurn();
      this.#isUsed = false;
      await this.#check();
    } while (this.#isUsed);
    await this.#root.drain();
    // A savepoint that was still open has sent its last statements since.
    if (this.#isUsed) await this.#check();
    if (this.#failure) throw this.#failure.error;
  }

  async commit(): Promise<void> {
    if (this.#failure) throw this.#failure.error;
    this.#refusal = tooLate;
    this.#root.dispose();
    this.#decision.resolve();
    try {
      await withTimeout(this.#outcome, this.#settings, 'commitTimeoutMs', 'COMMIT');
    } catch (error) {
      this.#rollback = Promise.resolve();
      if (!isStatementError(serverErrorIn(error))) this.unknownOutcome = unconfirmed(error);
      throw error;
    }
  }

  rollback(cause: unknown): Promise<void> {
    if (this.#rollback) return this.#rollback;
    this.#refusal = () => rolledBack(cause);
    this.#root.dispose();
    const error = this.#refusal();
    this.#started.reject(error);
    this.#decision.reject(error);
    this.#rollback = this.#tx
      ? withTimeout(this.#outcome, this.#settings, 'commitTimeoutMs', 'ROLLBACK').then(ignore, ignore)
      : Promise.resolve();
    return this.#rollback;
  }

  hasConflict(error: unknown): boolean {
    return isSerializationConflict(error);
  }

  refusal(): Error | undefined {
    return this.#refusal?.();
  }

  abandon(error: unknown): void {
    this.#failure ??= { error };
    this.rollback(error);
  }

  async control(sql: string): Promise<unknown> {
    if (this.#refusal) throw this.#refusal();
    if (!this.#plainSql) throw new TypeError(NO_PLAIN_SQL);
    return this.#plainSql(sql);
  }

  async #run(): Promise<unknown> {
    return this.#library.run(async (tx) => {
      if (this.#tx)
        throw new Error('run() called its work twice. Use the option retries to run a handler again.');
      if (Object(tx) !== tx) throw new TypeError("run() must pass the library's transaction to its work.");
      this.#tx = tx;
      this.#plainSql = this.#library.plainSql(tx);
      this.#started.resolve();
      await this.#decision.promise;
    });
  }

  /** Handles a library that ends the transaction before the layer does, as one with its own timeout can. */
  #onOutcome(failure: { error: unknown } | undefined): void {
    if (this.#refusal) return;
    if (!this.#tx) {
      const advice = "run() ended without calling its work. Return the library's promise from it.";
      this.#started.reject(failure ? failure.error : new TypeError(advice));
    } else {
      if (!failure) this.unknownOutcome = endedEarly();
      this.abandon(failure ? failure.error : this.unknownOutcome);
    }
  }

  /** Knex and Drizzle take PostgreSQL's silent ROLLBACK for a commit. A SAVEPOINT fails wherever COMMIT would. */
  async #check(): Promise<void> {
    if (this.#refusal) throw this.#failure ? this.#failure.error : this.#refusal();
    try {
      await this.#plainSql?.('SAVEPOINT plyware_check');
    } catch (error) {
      const code = serverErrorIn(error)?.code;
      if (code === NO_TRANSACTION) this.unknownOutcome = endedEarly(error);
      throw code === ABORTED_TRANSACTION ? ignoredFailure(error) : error;
    }
  }

  #handleFor(level: Level): Handle<Tx> {
    return {
      tx: guardUse(this.#tx as Tx, (name) => this.#checkUse(level, name)),
      nest: (work) =>
        level.savepoint(async (inner) => {
          await inner.begin();
          return work(this.#handleFor(inner));
        }),
      currentLevel: () => level.current(),
    };
  }

  #checkUse(level: Level, name: string | undefined): Error | undefined {
    this.#isUsed = true;
    const refusal = level.current().refusal();
    if (refusal || (name !== 'commit' && name !== 'rollback')) return refusal;
    const error = controlNotAllowed(`${name}()`);
    this.abandon(error);
    return error;
  }
}
