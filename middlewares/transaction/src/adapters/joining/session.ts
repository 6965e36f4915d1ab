import { ISOLATIONS, type Isolation, type Settings } from '../../base/driver.js';
import { ignore } from '../../base/promises.js';
import type { Control } from './control.js';
import { PATIENCE_MS, type Savepoint } from './savepoint.js';

/** Where a session's statements go, and what its database allows. */
export interface SessionOwner<Tx> {
  readonly defaultIsolation: Isolation;
  /** The savepoint that the code which took the connection is in. */
  base(): Savepoint<Tx>;
  /** Is called at BEGIN. True if the transaction has a callback, whose other queries then join it. */
  claim(session: Session<Tx>): boolean;
  makeReadOnly(tx: Tx): Promise<unknown>;
}

/**
 * What a library takes for a connection of its own. It holds none: its statements go to the request's transaction, in
 * order, and its transactions become savepoints there.
 */
export class Session<Tx> {
  readonly #owner: SessionOwner<Tx>;
  /** The library's transaction, and then its savepoints. */
  readonly #open: { name?: string; savepoint: Savepoint<Tx> }[] = [];
  /** For a transaction that is not a savepoint. The driver reads them at its first statement, so SET can still change them. */
  #settings: Settings | undefined;
  #tail: Promise<unknown> = Promise.resolve();
  #patienceMs = PATIENCE_MS.manual;
  #wasRolledBack = false;
  #isReleased = false;

  constructor(owner: SessionOwner<Tx>) {
    this.#owner = owner;
  }

  get current(): Savepoint<Tx> {
    return this.#open.at(-1)?.savepoint ?? this.#owner.base();
  }

  get isOpen(): boolean {
    return this.#open.length > 0;
  }

  run<Result>(sql: string, work: (tx: Tx) => Result | PromiseLike<Result>): Promise<Result> {
    return this.#inTurn(() => {
      if (this.#isReleased && this.#wasRolledBack) {
        throw new Error(
          "The library's transaction was rolled back, so its connection takes no more queries.",
        );
      }
      return this.current.run(sql, work);
    });
  }

  control(control: Control): Promise<void> {
    return this.#inTurn(() => this.#apply(control));
  }

  /** A transaction that is still open is rolled back, and never left for the next user. */
  release(): void {
    this.#inTurn(() => {
      this.#isReleased = true;
      return this.#open.length > 0 ? this.#apply({ kind: 'rollback' }) : undefined;
    });
  }

  #inTurn<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = this.#tail.then(task);
    this.#tail = result.catch(ignore);
    return result;
  }

  async #apply(control: Control): Promise<void> {
    switch (control.kind) {
      case 'begin':
      case 'set':
        return this.#setModes(control);
      case 'commit':
        this.#settings = undefined;
        return this.#releaseFrom(0);
      case 'rollback':
        this.#settings = undefined;
        this.#wasRolledBack ||= this.#open.length > 0;
        return this.#undoFrom(0);
      case 'savepoint':
        if (this.#open.length === 0) throw new Error('SAVEPOINT can only be used in a transaction.');
        return this.#push(control.name);
      case 'release':
        return this.#releaseFrom(this.#indexOf(control.name));
      case 'rollbackTo':
        await this.#undoFrom(this.#indexOf(control.name));
        return this.#push(control.name);
    }
  }

  async #setModes({ kind, isolation, isReadOnly }: Control & { kind: 'begin' | 'set' }): Promise<void> {
    const { settings, isOutsideTransaction, isUnused } = this.current;
    const beginsTransaction = this.isOpen
      ? this.#settings && this.#open.length === 1 && isUnused
      : isOutsideTransaction;
    if (beginsTransaction) {
      this.#settings ??= { ...settings };
      Object.assign(this.#settings, isolation && { isolation }, isReadOnly && { isReadOnly });
    } else {
      checkIsolation(isolation, settings.isolation ?? this.#owner.defaultIsolation);
    }
    if (kind === 'begin' && !this.isOpen) await this.#begin();
    if (isReadOnly && !beginsTransaction) await this.#makeReadOnly();
  }

  async #begin(): Promise<void> {
    this.#wasRolledBack = false;
    this.#patienceMs = this.#owner.claim(this) ? PATIENCE_MS.callback : PATIENCE_MS.manual;
    this.#open.push({ savepoint: await this.current.open(this.#patienceMs, this.#settings) });
  }

  async #push(name: string): Promise<void> {
    this.#open.push({ name, savepoint: await this.current.open(this.#patienceMs) });
  }

  async #makeReadOnly(): Promise<void> {
    await this.current.run('', (tx) => this.#owner.makeReadOnly(tx));
  }

  async #releaseFrom(index: number): Promise<void> {
    try {
      for (const { savepoint } of this.#open.slice(index).reverse()) await savepoint.release();
      this.#open.length = Math.min(index, this.#open.length);
    } catch (error) {
      // A failed COMMIT ends the transaction. After a failed RELEASE, the library still rolls back to that name.
      if (index === 0) await this.#apply({ kind: 'rollback' });
      throw error;
    }
  }

  async #undoFrom(index: number): Promise<void> {
    for (const { savepoint } of this.#open.splice(index).reverse()) await savepoint.undo();
  }

  #indexOf(name: string): number {
    const index = this.#open.findLastIndex((entry) => entry.name === name);
    if (index === -1) throw new Error(`The savepoint ${name} does not exist.`);
    return index;
  }
}

function checkIsolation(wanted: Isolation | undefined, given: Isolation): void {
  if (wanted === undefined || ISOLATIONS.indexOf(wanted) <= ISOLATIONS.indexOf(given)) return;
  throw new TypeError(
    `@plyware/transaction: inside a request the library's transaction is a savepoint, and cannot raise the isolation to "${wanted}". ` +
      `Give this route transaction({ driver, isolation: '${wanted}' }).`,
  );
}
