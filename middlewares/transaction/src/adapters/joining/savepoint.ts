import { warnOnce } from '@plyware/core/kit';
import type { Handle, LevelState, Settings } from '../../base/driver.js';
import { type Deferred, defer, ignore } from '../../base/promises.js';
import { preventCommit, type Visit } from '../../layer/ambient.js';
import { mayWrite, startOfWrite } from './control.js';
import { lostTransaction, lostWrite, UNKNOWN_OWNER } from './overlap.js';

/** How long a savepoint may be idle while queries wait for it, before they are let in. */
export const PATIENCE_MS = {
  /** A transaction with a callback. Its own queries are known by their async context, so the others can wait. */
  callback: 1000,
  /** A transaction that is begun and ended by separate calls. Its own code may be what is waiting. */
  manual: 25,
};

interface Waiter<Tx> {
  /** Undefined for another transaction. */
  readonly sql: string | undefined;
  start(savepoint: Savepoint<Tx>, isGuest: boolean): void;
}

/** What the savepoints of one request share. */
interface Line<Tx> {
  readonly visit: Visit<Tx>;
  root?: Savepoint<Tx>;
  /** What each statement waits for. */
  readonly ready: Promise<void> | undefined;
  running: number;
  isUsed?: boolean;
  timer?: NodeJS.Timeout | undefined;
}

/**
 * A library's transaction as a savepoint, or the request's transaction at the root of those.
 *
 * A query from outside an open savepoint waits for it to end, since its rollback would undo that query too. But the
 * savepoint's own code may be waiting for that query, which on a pool would have had another connection. So once the
 * savepoint has been idle for a while, such queries run in it as guests. If it is then rolled back with a guest's
 * write, the whole request fails.
 */
export class Savepoint<Tx> {
  handle: Handle<Tx>;
  readonly #line: Line<Tx>;
  #parent: Savepoint<Tx> | undefined;
  #child: Savepoint<Tx> | undefined;
  #waiters: Waiter<Tx>[] = [];
  #patienceMs = 0;
  #isGuest = false;
  #takesGuests = false;
  /** Set once a rollback would undo a guest's work. Makes the error for that. */
  #loss: typeof lostWrite | undefined;
  /** Whether other queries or transactions of the request have run or waited beside it. */
  #isOverlapped = false;
  #hasFollowers = false;
  #hasFailed = false;
  #firstWrite: string | undefined;
  #isClosing = false;
  #isReleased = false;
  #verdict: Deferred<void> | undefined;
  #ended: Promise<void> | undefined;

  private constructor(handle: Handle<Tx>, line: Line<Tx>) {
    this.handle = handle;
    this.#line = line;
  }

  static root<Tx>(visit: Visit<Tx>, handle: Handle<Tx>, ready?: Promise<void>): Savepoint<Tx> {
    const line: Line<Tx> = { visit, ready, running: 0 };
    line.root = new Savepoint(handle, line);
    return line.root;
  }

  get settings(): Settings {
    return this.#line.visit.settings;
  }

  /** True at the root in a request with no transaction. There, each of the library's has a connection of its own. */
  get isOutsideTransaction(): boolean {
    return !this.#line.visit.handle && !this.#parent;
  }

  /** Whether nothing has been sent on its connection yet. */
  get isUnused(): boolean {
    return !this.#line.isUsed;
  }

  get #isManual(): boolean {
    return this.#patienceMs === PATIENCE_MS.manual;
  }

  /** The driver's own level does not know when a whole transaction has failed. */
  level(): LevelState {
    const level = this.handle.currentLevel();
    return undoneWhen(() => level.isUndone || (this.#line.root as Savepoint<Tx>).#hasFailed);
  }

  /**
   * No async context tells whose code runs while a transaction with no callback is open. It counts as that
   * transaction's, unless the request is seen to do other work at the same time.
   */
  levelWithManual(): LevelState {
    if (this.#isReleased && this.#parent) return this.#parent.levelWithManual();
    const own = this.level();
    const child = this.#child;
    if (!child) return own;
    // While a statement runs, the transaction's own code is waiting for it.
    if (!child.#isManual || child.#isClosing || this.#line.running > 0) return own;
    child.#hasFollowers = true;
    const inner = child.levelWithManual();
    return undoneWhen(() => own.isUndone || (inner.isUndone && !child.#isOverlapped));
  }

  describeOpen(): string | undefined {
    const child = this.#child;
    if (!child || child.#isClosing) return undefined;
    // One that was committed may only be waiting for a guest.
    if (child.#hasOpenGuest) return child.describeOpen();
    const write = child.#firstWrite ? ` (it sent "${child.#firstWrite} ...")` : '';
    return `a transaction of the library that was left open${write}`;
  }

  run<Result>(sql: string, work: (tx: Tx) => Result | PromiseLike<Result>): Promise<Result> {
    if (this.#isManual) this.#firstWrite ??= startOfWrite(sql);
    return new Promise((resolve, reject) => {
      this.#submit({ sql, start: (savepoint) => savepoint.#send(work).then(resolve, reject) }, false);
    });
  }

  /** Begins a savepoint in this one. That sends nothing until its first statement. */
  open(patienceMs: number, settings?: Settings): Promise<Savepoint<Tx>> {
    return new Promise((resolve, reject) => {
      const start = (parent: Savepoint<Tx>, isGuest: boolean): unknown =>
        parent.#nest(patienceMs, isGuest, resolve, settings).catch(reject);
      this.#submit({ sql: undefined, start }, false);
    });
  }

  async release(): Promise<void> {
    this.#verdict?.resolve();
    // A guest's transaction may be ended only after this call has returned. The release then follows that.
    if (this.#hasOpenGuest)
      return void this.#ended?.catch((error) => this.#failRequest(lostTransaction(error)));
    this.#isReleased = true;
    await this.#close();
  }

  async undo(): Promise<void> {
    this.#verdict?.reject(this.#loss?.() ?? new Error('The library rolled its transaction back.'));
    if (!this.#hasOpenGuest) await this.#close().catch(ignore);
  }

  /** From here on, queries from outside wait for the end, however long the database takes. */
  async #close(): Promise<void> {
    this.#isClosing = true;
    this.#takesGuests = false;
    this.#stopWatching();
    this.#watchForStall();
    await this.#ended;
  }

  get #hasOpenGuest(): boolean {
    return this.#child !== undefined && (this.#child.#isGuest || this.#child.#hasOpenGuest);
  }

  #submit(waiter: Waiter<Tx>, isGuest: boolean): void {
    const child = this.#child;
    if (child) child.#isOverlapped = true;
    if (this.#isReleased && this.#parent) {
      this.#parent.#submit(waiter, isGuest);
    } else if (!child) {
      waiter.start(this, isGuest);
    } else if (child.#takesGuests) {
      if (waiter.sql === undefined) child.#loss = lostTransaction;
      else if (mayWrite(waiter.sql)) child.#loss ??= lostWrite;
      child.#submit(waiter, true);
    } else {
      this.#waiters.push(waiter);
      this.#watchForStall();
    }
  }

  async #send<Result>(work: (tx: Tx) => Result | PromiseLike<Result>): Promise<Result> {
    const line = this.#line;
    line.running++;
    line.isUsed = true;
    this.#stopWatching();
    try {
      if (line.ready) await line.ready;
      return await work(this.handle.tx);
    } finally {
      line.running--;
      this.#watchForStall();
    }
  }

  #nest(
    patienceMs: number,
    isGuest: boolean,
    onOpen: (child: Savepoint<Tx>) => void,
    settings = this.settings,
  ): Promise<void> {
    const { visit, ready } = this.#line;
    // Nothing waits for a transaction that has a connection of its own.
    const isApart = this.isOutsideTransaction;
    // The driver gives the child's own handle only when the statements before it have ended.
    const child = isApart
      ? Savepoint.root({ ...visit, settings }, this.handle, ready)
      : new Savepoint(this.handle, this.#line);
    const verdict = defer<void>();
    child.#parent = this;
    child.#patienceMs = patienceMs;
    child.#isGuest = isGuest;
    child.#isOverlapped = isGuest || this.#line.running > 0;
    child.#verdict = verdict;
    if (!isApart) this.#child = child;

    this.#line.running++;
    let isOpen = false;
    const work = this.handle.nest((handle) => {
      child.handle = handle;
      isOpen = true;
      this.#line.running--;
      this.#watchForStall();
      onOpen(child);
      return verdict.promise;
    }, settings);
    child.#ended = work.then(
      () => {
        child.#isReleased = true;
        this.#resume();
      },
      (error) => {
        if (!isOpen) this.#line.running--;
        child.#hasFailed = true;
        if (child.#loss) this.#failRequest(child.#loss(error));
        else if (child.#hasFollowers && child.#isOverlapped) warnOnce(UNKNOWN_OWNER);
        this.#resume();
        throw error;
      },
    );
    return child.#ended;
  }

  #resume(): void {
    this.#child = undefined;
    this.#stopWatching();
    const waiters = this.#waiters;
    while (!this.#child && waiters.length > 0) this.#submit(waiters.shift() as Waiter<Tx>, false);
    const next = this.#child as Savepoint<Tx> | undefined;
    if (next) next.#isOverlapped = true;
    this.#watchForStall();
  }

  #watchForStall(): void {
    const line = this.#line;
    if (line.running > 0 || line.timer) return;
    const blocked = (line.root as Savepoint<Tx>).#innermostBlocked();
    if (!blocked) return;
    const child = blocked.#child as Savepoint<Tx>;
    // Not the layer's clock: this is no deadline, and the request cannot go on without it.
    line.timer = setTimeout(() => {
      line.timer = undefined;
      child.#takesGuests = true;
      for (const waiter of blocked.#waiters.splice(0)) blocked.#submit(waiter, true);
      this.#watchForStall();
    }, child.#patienceMs);
  }

  #stopWatching(): void {
    clearTimeout(this.#line.timer);
    this.#line.timer = undefined;
  }

  #innermostBlocked(): Savepoint<Tx> | undefined {
    if (!this.#child) return undefined;
    const isBlocked = this.#waiters.length > 0 && !this.#child.#isClosing;
    return this.#child.#innermostBlocked() ?? (isBlocked ? this : undefined);
  }

  #failRequest(error: unknown): void {
    const { handle, request } = this.#line.visit;
    if (handle) preventCommit(handle, error);
    else request.report(error);
  }
}

function undoneWhen(isUndone: () => boolean): LevelState {
  return {
    get isUndone() {
      return isUndone();
    },
  };
}
