import { HttpError } from '@plyware/core';
import type { Handle, Report, Settings, Unit } from '../base/driver.js';
import { endedEarly, rolledBack, swallowed, tooLate, unconfirmed } from '../base/failures.js';
import { type Host, Level } from '../base/level.js';
import { within } from '../base/waits.js';
import type { Dialect, Link, Work } from './dialect.js';
import { Lease } from './lease.js';

/** One transaction, which takes its connection at the first statement. */
export class Session<Connection extends Link, Tx> implements Unit<Tx>, Host {
  doubt: Error | undefined;
  readonly report: Report;
  readonly #dialect: Dialect<Connection, Tx>;
  readonly #settings: Settings;
  readonly #lease: Lease<Connection>;
  readonly #root: Level = new Level(this);
  #link: Connection | undefined;
  #refusal: (() => Error) | undefined;
  #rollback: Promise<void> | undefined;
  /** Why the transaction was given up while the handler still ran. */
  #failure: { error: unknown } | undefined;
  /** The first error since the last statement that worked. */
  #blame: unknown;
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

  async seal(): Promise<void> {
    await this.#root.seal();
    if (this.#failure) throw this.#failure.error;
  }

  async commit(): Promise<void> {
    this.#refusal = tooLate;
    this.#root.dispose();
    if (!this.#link) return;
    if (!this.#lease.isSound) throw new Error('The connection to the database was lost before COMMIT.');

    let isStored: boolean;
    try {
      const answer = this.#lease.send((link) => link.commit());
      isStored = await within(answer, this.#settings, 'commitTimeoutMs', 'COMMIT');
    } catch (error) {
      if (!this.#dialect.isRefusal(error)) {
        this.doubt = unconfirmed(error);
        this.#lease.destroy();
      }
      throw error;
    }
    this.#lease.release();
    if (!isStored) throw swallowed(this.#blame);
  }

  rollback(cause: unknown): Promise<void> {
    // The 503 for a missing connection stays the answer, however often the handler tries.
    const isUnavailable = cause instanceof HttpError && cause.code === 'database_unavailable';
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

  doom(error: unknown): void {
    this.#failure ??= { error };
    this.rollback(error);
  }

  control(sql: string): Promise<unknown> {
    return this.#send((link) => link.control(sql));
  }

  #handleFor(level: Level): Handle<Tx> {
    return {
      tx: this.#dialect.createTx(
        (sql, work) => level.submit((current) => this.#statement(current, sql, work)),
        (work) => level.savepoint((inner) => work(this.#handleFor(inner).tx)),
      ),
      nest: (work) => level.savepoint((inner) => work(this.#handleFor(inner))),
      here: () => level.current(),
    };
  }

  async #statement<Result>(level: Level, sql: string, work: Work<Connection, Result>): Promise<Result> {
    const objection = this.#dialect.objection(sql, true);
    // A handler that catches this must not have the work committed that it meant to roll back.
    if (objection) this.#fail(objection);
    await level.begin();
    return this.#send(work);
  }

  async #send<Result>(work: Work<Connection, Result>): Promise<Result> {
    if (this.#refusal) throw this.#refusal();
    this.#link ??= await this.#lease
      .open(this.#dialect.begin(this.#settings.isolation), this.report)
      .catch((error) => this.#fail(error));

    let result: Result;
    try {
      result = await this.#lease.send(work);
    } catch (error) {
      await this.#assess(error);
      throw error;
    }
    this.#blame = undefined;
    if (this.#refusal || this.#link.isStill(true, result)) return result;
    this.doubt = endedEarly();
    this.#lease.destroy();
    return this.#fail(this.doubt);
  }

  /** If the transaction is gone, the next statement would be stored by itself. So there must be none. */
  async #assess(error: unknown): Promise<void> {
    if (this.#refusal) return;
    this.#blame ??= error;
    this.#hadConflict ||= this.#dialect.isConflict(error);
    const state = this.#lease.isSound
      ? await this.#lease.send((link) => link.stateAfter(error)).catch(() => 'rolledBack')
      : 'rolledBack';
    if (state === 'unknown') this.doubt = endedEarly(error);
    if (state !== 'open') this.doom(error);
  }

  #fail(error: unknown): never {
    this.doom(error);
    throw error;
  }
}
