import { AsyncLocalStorage } from 'node:async_hooks';
import { type Handler, HttpError, type HttpRequest } from '@plyware/core';
import { AMBIENT, type AmbientContext, ambientOf, CODES, exchangeOf, warnOnce } from '@plyware/core/kit';
import type { Driver, Handle, Settings } from '../base/driver.js';
import type { Hooks } from './hooks.js';

/** One call of the handler by one `transaction` layer. */
export interface Visit<Tx = unknown> {
  readonly request: HttpRequest;
  readonly driver: Driver<Tx>;
  /** Undefined for a method that gets no transaction. */
  readonly handle: Handle<Tx> | undefined;
  readonly settings: Settings;
  readonly hooks: Hooks;
  /** The driver's own `tx`. An adapter puts its library's client in the context. */
  readonly tx: Tx;
  context: object;
  /** What an adapter keeps for it. As a WeakMap's value it would keep the request until a full garbage collection. */
  state?: unknown;
}

/** What the async context holds. */
export interface Scope<Tx = unknown> {
  readonly visit: Visit<Tx>;
  /** Set inside an adapter's `outside()`. */
  readonly isOutside?: boolean;
  /** Set in the events of a socket that the request has opened. Later requests may share that socket. */
  readonly isFromSocket?: boolean;
}

/** An adapter's part in a visit: it may replace `visit.context`, and then calls the handler. */
export type Intercept<Tx> = (visit: Visit<Tx>, call: () => ReturnType<Handler>) => ReturnType<Handler>;

/** Carries a request's transaction on one pool through the async context. */
export class Ambient<Tx = unknown> {
  intercept: Intercept<Tx> = (_visit, call) => call();
  /** Holds null in code that is known to belong to no request. */
  readonly #storage = new AsyncLocalStorage<Scope<Tx> | null | undefined>();
  /** Counts the uses, so that it can be told whether one came after a request had begun. */
  #uses = 0;
  readonly #lastUse = new WeakMap<Visit<Tx>, { any: number; unrefused: number }>();
  #lastUseWithoutRequest = 0;

  peek(): Scope<Tx> | undefined {
    return this.#storage.getStore() ?? undefined;
  }

  /** Whether the caller is either a job or a callback that has lost its request. */
  get isUnknown(): boolean {
    return this.#storage.getStore() === undefined;
  }

  /** The current scope, for a caller that is about to run a statement in it. */
  use(): Scope<Tx> | undefined {
    const scope = this.peek();
    const now = ++this.#uses;
    if (this.isUnknown) this.#lastUseWithoutRequest = now;
    const last = scope && !scope.isOutside && this.#lastUse.get(scope.visit);
    if (last) {
      last.any = now;
      if (!scope.visit.request.scope.isFinal) last.unrefused = now;
    }
    return scope;
  }

  /** Notes that the last use, which came after the commit, is not refused. */
  allowLateUse(visit: Visit<Tx>): void {
    const last = this.#lastUse.get(visit);
    if (last) last.unrefused = last.any;
  }

  run<Result>(scope: Scope<Tx> | null | undefined, work: () => Result): Result {
    return this.#storage.run(scope, work);
  }

  call(visit: Visit<Tx>, next: Handler<never>): ReturnType<Handler> {
    const { request } = visit;
    const scope = { visit };
    const startedAt = this.#uses;
    this.#lastUse.set(visit, { any: 0, unrefused: 0 });
    const forBridge: AmbientContext = {
      run: (work) => {
        const current = this.peek();
        return isSameRequest(current, visit) && !current?.isFromSocket ? work() : this.run(scope, work);
      },
      check: () => this.#checkAnswer(visit, startedAt),
    };
    return this.intercept(visit, () => {
      const inner = request.provide({ ...visit.context, [AMBIENT]: [...ambientOf(request), forBridge] });
      return this.run(scope, () => (next as Handler)(inner));
    });
  }

  /** An answer that is written in the wrong context shows that the queries before it may have been sent there too. */
  #checkAnswer(visit: Visit<Tx>, startedAt: number): Error | undefined {
    const scope = this.peek();
    if (isSameRequest(scope, visit)) return undefined;
    // A long poll is answered from the request that it waited for, and has no transaction to get wrong.
    if (scope?.isOutside || (!visit.handle && !visit.settings.variables)) return undefined;
    if (!scope) {
      if (this.#lastUseWithoutRequest > startedAt) warnOnce(LOST);
      return undefined;
    }
    const other = scope.visit;
    const last = this.#lastUse.get(other);
    if (!last || last.any <= startedAt) return undefined;

    const error = new Error(FOREIGN);
    const isOver = other.request.scope.isFinal;
    if (other.handle && !isOver) preventCommit(other.handle, error);
    if (other.handle && (!isOver || last.unrefused <= startedAt)) return error;
    const detail = 'The changes may or may not have been stored. Check before you repeat the request.';
    return new HttpError(500, detail, { code: CODES.commitUnknown, cause: error });
  }
}

export const FIX =
  'Wrap that callback in AsyncResource.bind(), use its promise form, or query through contextOf(req).tx.';

const FOREIGN =
  "@plyware/transaction: an answer was written in the async context of another request, so its queries may have joined that request's transaction. " +
  `A library has called back in the context that opened its socket. ${FIX}`;

const LOST =
  "@plyware/transaction: an answer was written from a callback that had lost its request's async context, and the database was used with no request meanwhile. " +
  `If that callback runs queries, they are outside the transaction. ${FIX}`;

/** Makes the commit fail with this error: a transaction is not committed over a failure that nobody awaited. */
export function preventCommit(handle: Handle<unknown>, error: unknown): void {
  handle.nest(() => Promise.reject(error));
}

export function isSameRequest(scope: Scope | undefined, { request }: Visit): boolean {
  return scope !== undefined && exchangeOf(scope.visit.request) === exchangeOf(request);
}

const ambients = new WeakMap<object, Ambient<never>>();

/** Undefined unless an accessor or an adapter was made for this pool: nobody else pays for AsyncLocalStorage. */
export function ambientFor<Tx>(driver: Driver<Tx>): Ambient<Tx> | undefined {
  return ambients.get(driver.source) as Ambient<Tx> | undefined;
}

export function enableAmbient<Tx>(driver: Driver<Tx>): Ambient<Tx> {
  if (!ambients.has(driver.source)) ambients.set(driver.source, new Ambient());
  return ambientFor(driver) as Ambient<Tx>;
}
