import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Place, Report } from './driver.js';
import { rolledBack, tooLate } from './failures.js';
import { reportUnheard, watch } from './watched.js';

/** The transaction that levels belong to. */
export interface Host {
  readonly report: Report;
  control(sql: string): Promise<unknown>;
  /** Why the transaction takes no more queries, if it does not. */
  refusal(): Error | undefined;
  /** Makes sure that nothing is committed. */
  doom(error: unknown): void;
}

/**
 * The savepoints that the calling code is in, innermost first. This tells a query of the savepoint's own work
 * from one that runs beside it, which must wait or it would be undone too. Before Node 24 the storage slows
 * every promise in the process, so it is on only while a transaction that has used a savepoint is open.
 */
const ambient = new AsyncLocalStorage<readonly Level[]>();
const ambientUsers = new Set<Host>();

/** A transaction or a savepoint: a queue in which each statement, and each inner savepoint, has its turn. */
export class Level implements Place {
  readonly #host: Host;
  readonly #parent: Level | undefined;
  readonly #depth: number;
  #state: 'open' | 'draining' | 'sealed' | 'released' | 'undone' = 'open';
  #undoneBy: unknown;
  #isBegun = false;
  #tail: Promise<void> = Promise.resolve();
  #pending = 0;
  readonly #faults: { error: unknown; promise?: { isHeard: boolean } }[] = [];

  constructor(host: Host, parent?: Level) {
    this.#host = host;
    this.#parent = parent;
    this.#depth = parent ? parent.#depth + 1 : 0;
  }

  get isUndone(): boolean {
    return this.#state === 'undone' || this.#parent?.isUndone === true;
  }

  /** The level that a call through this one's `tx` belongs to. */
  current(): Level {
    const own = this.#heir();
    const inner = ambient.getStore()?.find((level) => level.#isWithin(own));
    return inner ? inner.#heir() : own;
  }

  refusal(): Error | undefined {
    const refusal = this.#host.refusal();
    if (refusal) return refusal;
    if (this.isUndone) return rolledBack(this.#undoneBy, 'The savepoint was rolled back');
    return this.#state === 'sealed' ? tooLate() : undefined;
  }

  /** Runs a task when all before it have ended. */
  submit<Result>(task: (level: Level) => Promise<Result>): Promise<Result> {
    return this.current().#enqueue(task);
  }

  /** Sends SAVEPOINT, if this is one and nothing has run in it yet. */
  async begin(): Promise<void> {
    if (this.#isBegun || !this.#parent) return;
    await this.#parent.begin();
    await this.#host.control(`SAVEPOINT ${this.#name}`);
    this.#isBegun = true;
  }

  savepoint<Result>(work: (inner: Level) => Result | PromiseLike<Result>): Promise<Result> {
    return this.submit(async (parent) => {
      const inner = new Level(this.#host, parent);
      ambientUsers.add(this.#host);
      try {
        const result = await ambient.run([inner, ...(ambient.getStore() ?? [])], async () => work(inner));
        await inner.seal();
        if (inner.#isBegun) await this.#host.control(`RELEASE SAVEPOINT ${inner.#name}`);
        inner.#state = 'released';
        return result;
      } catch (error) {
        await inner.#undo(error);
        throw error;
      }
    });
  }

  /** Waits for what was left un-awaited, then refuses more. Rejects with a failure that nobody dealt with. */
  async seal(): Promise<void> {
    this.#state = 'draining';
    while (this.#pending > 0) {
      await this.#tail;
      // Code that awaited that query gets to send its next one, so its work is not stored by half.
      await nextTurn();
    }
    this.#state = 'sealed';
    const fault = this.#faults.find(({ promise }) => !promise?.isHeard);
    if (fault) throw fault.error;
  }

  /** To be called when the transaction has ended. */
  dispose(): void {
    if (ambientUsers.delete(this.#host) && ambientUsers.size === 0) ambient.disable();
  }

  get #name(): string {
    return `plyware_${this.#depth}`;
  }

  #enqueue<Result>(task: (level: Level) => Promise<Result>): Promise<Result> {
    const refusal = this.refusal();
    if (refusal) return watch(Promise.reject(refusal), reportUnheard(this.#host.report));

    const work = this.#tail.then(() => {
      const overtaken = this.refusal();
      return overtaken ? Promise.reject(overtaken) : task(this);
    });
    const leave = (): void => {
      this.#pending--;
    };
    this.#pending++;
    this.#tail = work.then(leave, leave);
    // Whoever hears of a failure after the answer was chosen can no longer change that answer.
    return watch(work, (error, promise) =>
      this.#faults.push(this.#state === 'open' ? { error, promise } : { error }),
    );
  }

  async #undo(cause: unknown): Promise<void> {
    this.#state = 'undone';
    this.#undoneBy = cause;
    await this.#tail;
    if (!this.#isBegun) return;
    try {
      await this.#host.control(`ROLLBACK TO SAVEPOINT ${this.#name}`);
      await this.#host.control(`RELEASE SAVEPOINT ${this.#name}`);
    } catch (error) {
      this.#host.doom(error);
    }
  }

  /** What a released savepoint did belongs to its parent. */
  #heir(): Level {
    return this.#state === 'released' && this.#parent ? this.#parent.#heir() : this;
  }

  #isWithin(level: Level): boolean {
    if (this === level) return true;
    return this.#parent ? this.#parent.#isWithin(level) : false;
  }
}
