import type { Handle } from '../../base/driver.js';
import { type Deferred, defer, ignore } from '../../base/promises.js';
import { preventCommit, type Visit } from '../../layer/ambient.js';
import { mayWrite } from './control.js';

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
  #holdsGuestWrite = false;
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

  run<Result>(sql: string, work: (tx: Tx) => Result | PromiseLike<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#submit({ sql, start: (savepoint) => savepoint.#send(work).then(resolve, reject) }, false);
    });
  }

  /** Begins a savepoint in this one. That sends nothing until its first statement. */
  open(patienceMs: number): Promise<Savepoint<Tx>> {
    return new Promise((resolve, reject) => {
      const start = (parent: Savepoint<Tx>, isGuest: boolean): unknown =>
        parent.#nest(patienceMs, isGuest, resolve).catch(reject);
      this.#submit({ sql: undefined, start }, false);
    });
  }

  async release(): Promise<void> {
    this.#verdict?.resolve();
    // A guest's transaction may be ended only after this call has returned. The release then follows that.
    if (this.#hasOpenGuest) return void this.#ended?.catch((error) => this.#failRequest(error));
    this.#isReleased = true;
    await this.#close();
  }

  async undo(): Promise<void> {
    this.#verdict?.reject(new Error('The library rolled its transaction back.'));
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
    if (this.#isReleased && this.#parent) {
      this.#parent.#submit(waiter, isGuest);
    } else if (!child) {
      waiter.start(this, isGuest);
    } else if (child.#takesGuests) {
      child.#holdsGuestWrite ||= waiter.sql === undefined || mayWrite(waiter.sql);
      child.#submit(waiter, true);
    } else {
      this.#waiters.push(waiter);
      this.#watchForStall();
    }
  }

  async #send<Result>(work: (tx: Tx) => Result | PromiseLike<Result>): Promise<Result> {
    const line = this.#line;
    line.running++;
    this.#stopWatching();
    try {
      if (line.ready) await line.ready;
      return await work(this.handle.tx);
    } finally {
      line.running--;
      this.#watchForStall();
    }
  }

  #nest(patienceMs: number, isGuest: boolean, onOpen: (child: Savepoint<Tx>) => void): Promise<void> {
    const { visit, ready } = this.#line;
    // In a request with no transaction, each of the library's has a connection of its own, and nothing waits for it.
    const isApart = !visit.handle && !this.#parent;
    // The driver gives the child's own handle only when the statements before it have ended.
    const child = isApart
      ? Savepoint.root(visit, this.handle, ready)
      : new Savepoint(this.handle, this.#line);
    const verdict = defer<void>();
    child.#parent = this;
    child.#patienceMs = patienceMs;
    child.#isGuest = isGuest;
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
    });
    child.#ended = work.then(
      () => {
        child.#isReleased = true;
        this.#resume();
      },
      (error) => {
        if (!isOpen) this.#line.running--;
        if (child.#holdsGuestWrite) this.#failRequest(lostGuestWrite(error));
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

function lostGuestWrite(cause: unknown): Error {
  return new Error(
    "A write from outside the library's transaction had to run inside it, and was rolled back with it. " +
      "Send that write through the transaction, or before or after it, or in the adapter's outside().",
    { cause },
  );
}
