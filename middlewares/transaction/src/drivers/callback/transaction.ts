import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Handle, Report, Settings, Unit } from '../../base/driver.js';
import {
  endedEarly,
  ownControl,
  rolledBack,
  swallowed,
  tooLate,
  unavailable,
  unconfirmed,
} from '../../base/failures.js';
import { type Host, Level } from '../../base/level.js';
import { abandon, checkBacklog, defer, ignore, Overdue, within } from '../../base/waits.js';
import { isSerializationConflict, isServerRefusal, serverErrorIn } from '../postgres/errors.js';
import { fence } from './guard.js';
import { NO_PLAIN_SQL, type PlainSql } from './plain-sql.js';

interface Library<Tx> {
  readonly source: object;
  readonly run: (work: (tx: Tx) => Promise<void>) => PromiseLike<unknown>;
  readonly plainSql: (tx: Tx) => PlainSql | undefined;
}

const ABORTED_TRANSACTION = '25P02';
const NO_TRANSACTION = '25P01';

/** One transaction of a library, held open by a callback that waits for the decision. */
export class CallbackUnit<Tx extends object> implements Unit<Tx>, Host {
  doubt: Error | undefined;
  readonly report: Report;
  readonly #library: Library<Tx>;
  readonly #settings: Settings;
  readonly #root: Level = new Level(this);
  readonly #arrival = defer<void>();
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
      await within(this.#arrival.promise, this.#settings, 'acquireTimeoutMs', 'a connection');
    } catch (error) {
      abandon(this.#library.source, this.#outcome);
      if (this.#refusal) throw error;
      if (!(error instanceof Overdue)) this.report(error);
      throw unavailable(error);
    }
    const { isolation } = this.#settings;
    if (isolation) await this.control(`SET TRANSACTION ISOLATION LEVEL ${isolation}`);
    return this.#handleFor(this.#root);
  }

  async seal(): Promise<void> {
    // The check queues behind queries that were not awaited. If those lead to more, it has to be made again.
    do {
      await nextTurn();
      this.#isUsed = false;
      await this.#check();
    } while (this.#isUsed);
    await this.#root.seal();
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
      await within(this.#outcome, this.#settings, 'commitTimeoutMs', 'COMMIT');
    } catch (error) {
      this.#rollback = Promise.resolve();
      if (!isServerRefusal(serverErrorIn(error))) this.doubt = unconfirmed(error);
      throw error;
    }
  }

  rollback(cause: unknown): Promise<void> {
    if (this.#rollback) return this.#rollback;
    this.#refusal = () => rolledBack(cause);
    this.#root.dispose();
    const error = this.#refusal();
    this.#arrival.reject(error);
    this.#decision.reject(error);
    this.#rollback = this.#tx
      ? within(this.#outcome, this.#settings, 'commitTimeoutMs', 'ROLLBACK').then(ignore, ignore)
      : Promise.resolve();
    return this.#rollback;
  }

  hasConflict(error: unknown): boolean {
    return isSerializationConflict(error);
  }

  refusal(): Error | undefined {
    return this.#refusal?.();
  }

  doom(error: unknown): void {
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
      this.#arrival.resolve();
      await this.#decision.promise;
    });
  }

  /** Deals with a library that is done before it was told what to do, as one with its own time limit can be. */
  #onOutcome(failure: { error: unknown } | undefined): void {
    if (this.#refusal) return;
    if (!this.#tx) {
      const advice = "run() ended without calling its work. Return the library's promise from it.";
      this.#arrival.reject(failure ? failure.error : new TypeError(advice));
    } else {
      if (!failure) this.doubt = endedEarly();
      this.doom(failure ? failure.error : this.doubt);
    }
  }

  /** Knex and Drizzle take PostgreSQL's silent ROLLBACK for a commit. A SAVEPOINT fails wherever COMMIT would. */
  async #check(): Promise<void> {
    if (this.#refusal) throw this.#failure ? this.#failure.error : this.#refusal();
    try {
      await this.#plainSql?.('SAVEPOINT plyware_check');
    } catch (error) {
      const code = serverErrorIn(error)?.code;
      if (code === NO_TRANSACTION) this.doubt = endedEarly(error);
      throw code === ABORTED_TRANSACTION ? swallowed(error) : error;
    }
  }

  #handleFor(level: Level): Handle<Tx> {
    return {
      tx: fence(this.#tx as Tx, (name) => this.#objection(level, name)),
      nest: (work) =>
        level.savepoint(async (inner) => {
          await inner.begin();
          return work(this.#handleFor(inner));
        }),
      here: () => level.current(),
    };
  }

  #objection(level: Level, name: string | undefined): Error | undefined {
    this.#isUsed = true;
    const refusal = level.current().refusal();
    if (refusal || (name !== 'commit' && name !== 'rollback')) return refusal;
    const error = ownControl(`${name}()`);
    this.doom(error);
    return error;
  }
}
