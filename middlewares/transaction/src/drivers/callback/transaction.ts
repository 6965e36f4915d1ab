import { AsyncResource } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { warnOnce } from '@plyware/core/kit';
import type { DriverTransaction, Handle, Isolation, Report, Settings } from '../../base/driver.js';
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
import { databaseErrorIn, isClientTimeout, isConflict, isStatementError } from './errors.js';
import { guardUse } from './guard.js';
import { type Database, databaseOf, type Library, libraryOf } from './libraries.js';
import { hasLeftover } from './tap.js';
import { OWN, Traffic } from './traffic.js';

interface Runner<Tx> {
  readonly source: object;
  readonly run: (work: (tx: Tx) => Promise<void>) => PromiseLike<unknown>;
  readonly execute: ((tx: Tx, sql: string) => PromiseLike<unknown>) | undefined;
}

const ABORTED_TRANSACTION = '25P02';
const NO_TRANSACTION = '25P01';
const MYSQL_NO_SAVEPOINT = 1305;

const NO_PLAIN_SQL =
  '@plyware/transaction callback(): cannot tell how this library runs plain SQL. Add the option execute(tx, sql).';

/** A library's transaction, kept open by a callback that waits until the layer commits or rolls back. */
export class CallbackTransaction<Tx extends object> implements DriverTransaction<Tx>, LevelOwner {
  unknownOutcome: Error | undefined;
  readonly report: Report;
  readonly #runner: Runner<Tx>;
  readonly #settings: Settings;
  readonly #root: Level = new Level(this);
  readonly #started = defer<void>();
  readonly #decision = defer<void>();
  #tx: Tx | undefined;
  #library: Library | undefined;
  #database: Database;
  #plainSql: ((sql: string) => PromiseLike<unknown>) | undefined;
  #traffic: Traffic = new Traffic(this, false);
  /** The async context of the library's callback, until the handler has been called in it. */
  #context: AsyncResource | undefined;
  #restoreSession: () => void = ignore;
  /** The library's own promise, which settles after its COMMIT or ROLLBACK. */
  #outcome: Promise<unknown> = Promise.resolve();
  #refusal: (() => Error) | undefined;
  #rollback: Promise<void> | undefined;
  #failure: { error: unknown } | undefined;
  #isUsed = false;
  #hasEnded = false;

  constructor(runner: Runner<Tx>, settings: Settings, report: Report) {
    this.report = report;
    this.#runner = runner;
    this.#settings = settings;
  }

  async open(): Promise<Handle<Tx>> {
    try {
      checkBacklog(this.#runner.source);
      this.#outcome = this.#run();
      this.#outcome.then(
        () => this.#onOutcome(undefined),
        (error) => this.#onOutcome({ error }),
      );
      await withTimeout(this.#started.promise, this.#settings, 'acquireTimeoutMs', 'a connection');
    } catch (error) {
      countAbandoned(this.#runner.source, this.#outcome);
      if (this.#refusal) throw error;
      if (!(error instanceof WaitTimeout)) this.report(error);
      throw unavailable(error);
    }
    const { isolation } = this.#settings;
    if (isolation) await this.#setIsolation(isolation);
    await this.#followStatements(this.#tx as Tx);
    return { ...this.#handleFor(this.#root), enter: (work) => this.#enter(work) };
  }

  async drain(): Promise<void> {
    this.#traffic.hasHandlerReturned = true;
    if (!this.#refusal) await this.#library?.flush?.(this.#tx);
    // The check queues behind queries that were not awaited. If those lead to more, it has to be made again.
    do {
      await nextTurn();
      await this.#traffic.settled();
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
    this.#restoreSession();
    const traffic = this.#traffic;
    traffic.isCommitting = true;
    this.#decision.resolve();
    try {
      await withTimeout(this.#outcome, this.#settings, 'commitTimeoutMs', 'COMMIT');
    } catch (error) {
      this.#rollback = Promise.resolve();
      // What fails after COMMIT, such as a subscriber of the library, does not undo it.
      if (traffic.isCommitted) return this.report(error);
      if (!isStatementError(error)) this.unknownOutcome = unconfirmed(error);
      throw error;
    }
  }

  rollback(cause: unknown): Promise<void> {
    if (this.#rollback) return this.#rollback;
    this.#refusal = () => rolledBack(cause);
    this.#root.dispose();
    const error = this.#refusal();
    this.#started.reject(error);
    this.#restoreSession();
    this.#quiet().then(() => {
      this.#traffic.untap();
      this.#decision.reject(error);
    });
    this.#rollback = this.#tx
      ? withTimeout(this.#outcome, this.#settings, 'commitTimeoutMs', 'ROLLBACK').then(ignore, ignore)
      : Promise.resolve();
    return this.#rollback;
  }

  hasConflict(error: unknown): boolean {
    return this.#traffic.hadConflict || isConflict(error);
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
    return this.#runner.run(async (tx) => {
      if (this.#tx)
        throw new Error('run() called its work twice. Use the option retries to run a handler again.');
      if (Object(tx) !== tx) throw new TypeError("run() must pass the library's transaction to its work.");
      this.#tx = tx;
      this.#context = new AsyncResource('plyware');
      this.#recognise(tx);
      this.#started.resolve();
      await this.#decision.promise;
    });
  }

  #recognise(tx: Tx): void {
    this.#library = libraryOf(tx);
    this.#database = databaseOf(this.#library, tx);
    this.#traffic = new Traffic(this, this.#database === 'mysql');
    const execute = this.#runner.execute ?? this.#library?.execute;
    if (execute) this.#plainSql = (sql) => execute(tx, sql);
    else warnOnce(`${NO_PLAIN_SQL} Until then, a COMMIT that turns into ROLLBACK may pass for success.`);
  }

  async #setIsolation(isolation: Isolation): Promise<void> {
    // SQLite is always serializable.
    if (this.#database === 'sqlite') return;
    // MySQL takes the level only before a transaction, so the library's, which is still empty, is begun again.
    const isMysql = this.#database === 'mysql';
    if (isMysql) await this.control('ROLLBACK');
    await this.control(`SET TRANSACTION ISOLATION LEVEL ${isolation}`);
    if (isMysql) await this.control('START TRANSACTION');
  }

  async #followStatements(tx: Tx): Promise<void> {
    const connection = await this.#library?.connection?.(tx);
    if (this.#refusal) throw this.#refusal();
    if (hasLeftover(connection)) {
      const error = new Error(
        'Other code had left a transaction open on the connection. It was rolled back.',
      );
      this.report(error);
      throw unavailable(error);
    }
    this.#traffic.tap(connection);

    const member = this.#library?.session as keyof Tx | undefined;
    if (!member) return;
    // Query builders and nested transactions copy the member, and so keep the guard after the end.
    const session = tx[member];
    tx[member] = guardUse(session as typeof session & object, () => this.refusal());
    this.#restoreSession = () => {
      tx[member] = session;
    };
  }

  /** Sequelize and MikroORM find the current transaction in the async context of their callback. */
  #enter<Result>(work: () => Result): Result {
    const context = this.#context;
    // A layer further in is in that context already, and in others that must not be lost.
    this.#context = undefined;
    const enter = this.#library?.enter;
    return context ? context.runInAsyncScope(() => (enter ? enter(this.#tx, work) : work())) : work();
  }

  /**
   * Waits until the library may send ROLLBACK. Sent sooner, it would be followed by the rest of a call, each statement
   * of which is then committed by itself. Or the library would give up on it while it waits behind a statement, and
   * hand the open transaction to the next request.
   */
  async #quiet(): Promise<void> {
    const traffic = this.#traffic;
    await traffic.settled();
    while (traffic.isUncertain && !this.#hasEnded) {
      try {
        await this.#plainSql?.(OWN.probe);
        break;
      } catch (error) {
        if (!isClientTimeout(error)) break;
        await nextTurn();
      }
    }
    // An error must not tell the client that nothing was stored if a part was. A deadlock ends a transaction too.
    if (traffic.mayHaveCommitted && !traffic.hadConflict && !this.#hasEnded)
      await this.#sendCheck().catch(ignore);
  }

  /** Handles a library that ends the transaction before the layer does, as one with its own timeout can. */
  #onOutcome(failure: { error: unknown } | undefined): void {
    this.#hasEnded = true;
    this.#traffic.untap();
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
    await this.#sendCheck();
  }

  async #sendCheck(): Promise<void> {
    try {
      await this.#plainSql?.(OWN.check);
      // MySQL takes a SAVEPOINT with no transaction, but does not keep it.
      if (this.#database === 'mysql') await this.#plainSql?.(OWN.release);
    } catch (error) {
      const { code, errno } = databaseErrorIn(error) ?? {};
      this.#traffic.isUncertain ||= isClientTimeout(error);
      if (code === NO_TRANSACTION || errno === MYSQL_NO_SAVEPOINT) this.unknownOutcome = endedEarly(error);
      if (this.#failure) throw this.#failure.error;
      throw code === ABORTED_TRANSACTION ? ignoredFailure(error) : error;
    }
  }

  #handleFor(level: Level): Handle<Tx> {
    const traffic = this.#traffic;
    const follow = traffic.isTapped ? undefined : (call: PromiseLike<unknown>) => traffic.follow(call);
    return {
      tx: guardUse(this.#tx as Tx, (name) => this.#checkUse(level, name), follow),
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
    // After a deadlock on MySQL, Sequelize calls this itself, and has no other way left to release its connection.
    const isAfterDeadlock = this.#database === 'mysql' && this.#traffic.hadConflict && !this.#hasEnded;
    if (name === 'rollback' && isAfterDeadlock) return undefined;
    const refusal = level.current().refusal();
    if (refusal || (name !== 'commit' && name !== 'rollback')) return refusal;
    const error = controlNotAllowed(`${name}()`);
    this.abandon(error);
    return error;
  }
}
