import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LevelState, Report } from './driver.js';
import { rolledBack, tooLate } from './failures.js';
import { reportUnawaited, watch } from './promises.js';

/** What a level needs from its transaction. */
export interface LevelOwner {
  readonly report: Report;
  control(sql: string): Promise<unknown>;
  /** The error for any further query, or undefined while the transaction takes queries. */
  refusal(): Error | undefined;
  /** Rolls back, and makes the request fail with this error even if the handler succeeds. */
  abandon(error: unknown): void;
}

/**
 * The savepoints that the calling code is in, innermost first. A query from outside a savepoint's callback must wait
 * for that savepoint to end, or its rollback would undo the query too. Before Node 24 AsyncLocalStorage slows every
 * promise in the process, so it is enabled only while a transaction that has used a savepoint is open.
 */
const activeSavepoints = new AsyncLocalStorage<readonly Level[]>();
const savepointUsers = new Set<LevelOwner>();

/** The transaction itself, or a savepoint. It runs its statements and inner savepoints one at a time. */
export class Level implements LevelState {
  readonly #owner: LevelOwner;
  readonly #parent: Level | undefined;
  readonly #depth: number;
  #state: 'open' | 'draining' | 'sealed' | 'released' | 'undone' = 'open';
  #undoneBy: unknown;
  #isBegun = false;
  #tail: Promise<void> = Promise.resolve();
  #pending = 0;
  readonly #failures: { error: unknown; promise?: { isAwaited: boolean } }[] = [];

  constructor(owner: LevelOwner, parent?: Level) {
    this.#owner = owner;
    this.#parent = parent;
    this.#depth = parent ? parent.#depth + 1 : 0;
  }

  get isUndone(): boolean {
    return this.#state === 'undone' || this.#parent?.isUndone === true;
  }

  get isSealed(): boolean {
    return this.#parent ? this.#parent.isSealed : this.#state === 'sealed';
  }

  /** Whether no query or savepoint is running or waiting. */
  get isIdle(): boolean {
    return this.#pending === 0;
  }

  /** The level that a call through this one's `tx` belongs to. */
  current(): Level {
    const own = this.#nearestUnreleased();
    const inner = activeSavepoints.getStore()?.find((level) => level.#isWithin(own));
    return inner ? inner.#nearestUnreleased() : own;
  }

  refusal(): Error | undefined {
    const refusal = this.#owner.refusal();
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
    await this.#owner.control(`SAVEPOINT ${this.#name}`);
    this.#isBegun = true;
  }

  savepoint<Result>(work: (inner: Level) => Result | PromiseLike<Result>): Promise<Result> {
    return this.submit(async (parent) => {
      const inner = new Level(this.#owner, parent);
      savepointUsers.add(this.#owner);
      try {
        const result = await activeSavepoints.run([inner, ...(activeSavepoints.getStore() ?? [])], async () =>
          work(inner),
        );
        await inner.drain();
        if (inner.#isBegun) await this.#owner.control(`RELEASE SAVEPOINT ${inner.#name}`);
        inner.#state = 'released';
        return result;
      } catch (error) {
        await inner.#undo(error);
        throw error;
      }
    });
  }

  /** Waits for queries that were not awaited, then refuses new ones. Rejects if one failed and nobody handled that. */
  async drain(): Promise<void> {
    this.#state = 'draining';
    while (this.#pending > 0) {
      await this.#tail;
      // Lets the code that awaited that query send its next one, so that its work is not committed half done.
      await nextTurn();
    }
    this.#state = 'sealed';
    const failure = this.#failures.find(({ promise }) => !promise?.isAwaited);
    if (failure) throw failure.error;
  }

  /** To be called when the transaction has ended. */
  dispose(): void {
    if (savepointUsers.delete(this.#owner) && savepointUsers.size === 0) activeSavepoints.disable();
  }

  get #name(): string {
    return `plyware_${this.#depth}`;
  }

  #enqueue<Result>(task: (level: Level) => Promise<Result>): Promise<Result> {
    const refusal = this.refusal();
    if (refusal) return watch(Promise.reject(refusal), reportUnawaited(this.#owner.report));

    const work = this.#tail.then(() => {
      const laterRefusal = this.refusal();
      return laterRefusal ? Promise.reject(laterRefusal) : task(this);
    });
    const leave = (): void => {
      this.#pending--;
    };
    this.#pending++;
    this.#tail = work.then(leave, leave);
    // Once the handler has returned, catching a failure cannot change its response, so the failure counts as unhandled.
    return watch(work, (error, promise) =>
      this.#failures.push(this.#state === 'open' ? { error, promise } : { error }),
    );
  }

  async #undo(cause: unknown): Promise<void> {
    this.#state = 'undone';
    this.#undoneBy = cause;
    await this.#tail;
    if (!this.#isBegun) return;
    try {
      await this.#owner.control(`ROLLBACK TO SAVEPOINT ${this.#name}`);
      await this.#owner.control(`RELEASE SAVEPOINT ${this.#name}`);
    } catch (error) {
      this.#owner.abandon(error);
    }
  }

  /** This level, or the closest outer one that is not released: a released savepoint's work belongs to its parent. */
  #nearestUnreleased(): Level {
    return this.#state === 'released' && this.#parent ? this.#parent.#nearestUnreleased() : this;
  }

  #isWithin(level: Level): boolean {
    if (this === level) return true;
    return this.#parent ? this.#parent.#isWithin(level) : false;
  }
}
