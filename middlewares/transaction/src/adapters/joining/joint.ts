import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Handler, HttpError, type HttpResponse, mapResponse } from '@plyware/core';
import { CODES, errorResponse } from '@plyware/core/kit';
import type { Driver, Handle, Isolation } from '../../base/driver.js';
import { rolledBack } from '../../base/failures.js';
import { type Deferred, defer, ignore } from '../../base/promises.js';
import { type Ambient, enableAmbient, isSameRequest, type Scope, type Visit } from '../../layer/ambient.js';
import { reporterFor } from '../../layer/context.js';
import { Savepoint } from './savepoint.js';
import { Session } from './session.js';
import { markSockets, warnOfStrayWrite } from './stray.js';

/** A place in a request from which queries are sent. */
export interface Place<Tx> extends Scope<Tx> {
  /** Set in a call through `context.tx`, which never falls back to the pool. */
  readonly isBound?: boolean;
  /** Set in a call of the library's `transaction(callback)`. */
  readonly callback?: { session?: Session<Tx>; readonly outer: Place<Tx> };
}

/** What differs between databases. */
export interface Traits<Tx> {
  readonly defaultIsolation: Isolation;
  makeReadOnly(tx: Tx): Promise<unknown>;
}

interface VisitState<Tx> {
  /** The visit that began the transaction. */
  readonly first: Visit<Tx>;
  root?: Savepoint<Tx>;
  /** For the queries that come once COMMIT is on its way. */
  late?: Savepoint<Tx>;
  /** What those wait for. */
  ended?: Deferred<void>;
  /** Set once the request has been committed, or answered with no transaction. */
  isOver?: boolean;
  /** Set once the transaction has ended, in whichever way. */
  hasEnded?: boolean;
  unavailable?: HttpError;
}

const IN_FAILED_TRANSACTION = '25P02';
const AFTER_ERROR =
  ". An earlier statement of this request failed. To catch its error and go on, run it in the library's transaction(), which is a savepoint.";

/** Joins the queries on one pool to the transaction of the request that sends them. All its adapters share it. */
export class Joint<Tx> {
  readonly #ambient: Ambient<Tx>;
  readonly #base: Driver<Tx>;
  readonly #traits: Traits<Tx>;
  readonly #states = new WeakMap<Visit<Tx>, VisitState<Tx>>();
  readonly #clients = new WeakMap<object, (visit: Visit<Tx>) => unknown>();
  readonly #probes = new Set<AsyncLocalStorage<{ isReached: boolean }>>();
  #openTransactions = 0;

  constructor(base: Driver<Tx>, traits: Traits<Tx>) {
    this.#base = base;
    this.#traits = traits;
    this.#ambient = enableAmbient(base);
    this.#ambient.intercept = (visit, call) => this.#intercept(visit, call);
    markSockets(this.#ambient);
  }

  /** The pool's driver, with another `context.tx`. */
  driverWith<Client>(clientFor: (visit: Visit<Tx>) => Client): Driver<Client> {
    const driver = Object.create(this.#base);
    this.#clients.set(driver, clientFor);
    return driver;
  }

  peek(): Place<Tx> | undefined {
    return this.#ambient.peek();
  }

  /** Where a query that is sent now belongs. Undefined if it goes to the pool. */
  place(): Place<Tx> | undefined {
    const place: Place<Tx> | undefined = this.#ambient.use();
    if (!place || place.isOutside) return undefined;
    if (!this.#stateOf(place.visit).isOver || !mayOutlive(place)) return place;
    this.#ambient.allowLateUse(place.visit);
    return undefined;
  }

  /** Whether a query that is sent now may belong to an open transaction that the async context does not show. */
  mayBeStray(): boolean {
    const place = this.peek();
    if (!place) return this.#openTransactions > 0 && this.#ambient.isUnknown;
    if (place.isOutside || place.isBound) return false;
    const { handle } = place.visit;
    const { isOver, hasEnded } = this.#stateOf(place.visit);
    const others = this.#openTransactions - (handle && !hasEnded ? 1 : 0);
    return others > 0 && Boolean(place.isFromSocket || isOver || handle?.currentLevel().isSealed);
  }

  /** To be called with each statement that goes to the pool's stand-in. */
  checkStray(query: unknown): void {
    if (this.mayBeStray()) warnOfStrayWrite(query);
  }

  firstVisit(visit: Visit<Tx>): Visit<Tx> {
    return this.#stateOf(visit).first;
  }

  in<Result>(place: Place<Tx> | undefined, work: () => Result): Result {
    return this.#ambient.run(place, work);
  }

  /** Runs a call through `context.tx` in its request, whatever the async context says. */
  inVisit<Result>(visit: Visit<Tx>, work: () => Result): Result {
    const place = this.peek();
    const isThere = place && !place.isOutside && this.firstVisit(place.visit) === this.firstVisit(visit);
    return this.in(isThere ? { ...place, isBound: true } : { visit, isBound: true }, work);
  }

  /** Runs a call of the library's `transaction(callback)`. */
  inCallback<Result>(work: () => Result): Result {
    const outer = this.peek();
    return outer && !outer.isOutside ? this.in({ ...outer, callback: { outer } }, work) : work();
  }

  /** Awaited in there, since a query builder starts only when it is awaited. */
  outside<Result>(work: () => Result | PromiseLike<Result>): Promise<Result> {
    const visit = this.peek()?.visit;
    return this.#ambient.run(visit ? { visit, isOutside: true } : null, async () => await work());
  }

  /** Whether a query asks this pool for a connection. It gets none, so that set-up needs no database. */
  async probe(query: () => PromiseLike<unknown>): Promise<boolean> {
    const probe = { isReached: false };
    const storage = new AsyncLocalStorage<typeof probe>();
    this.#probes.add(storage);
    await this.in(undefined, () => storage.run(probe, async () => await query())).catch(ignore);
    this.#probes.delete(storage);
    storage.disable();
    return probe.isReached;
  }

  /** To be called before a query goes to the pool. Throws if it is a probe. */
  noteProbe(): void {
    for (const storage of this.#probes) {
      const probe = storage.getStore();
      if (!probe) continue;
      probe.isReached = true;
      throw new Error(
        'This query only checks, at set-up, that the client uses the pool of @plyware/transaction.',
      );
    }
  }

  /** Keeps a library's after-commit hook for the request's commit. False if the library's own commit is a real one. */
  deferToCommit(place: Place<Tx> | undefined, callback: () => unknown): boolean {
    if (!place?.visit.handle || place.isOutside) return false;
    this.#addHook('afterCommit', place, callback);
    return true;
  }

  run<Result>(
    place: Place<Tx>,
    sql: string,
    work: (tx: Tx) => Result | PromiseLike<Result>,
  ): Promise<Result> {
    return this.#savepointAt(place).run(sql, work);
  }

  session(place: Place<Tx>): Session<Tx> {
    const { callback, visit } = place;
    const session: Session<Tx> = new Session({
      isolation: visit.settings.isolation ?? this.#traits.defaultIsolation,
      makeReadOnly: this.#traits.makeReadOnly,
      base: () => this.#savepointAt(callback?.session === session ? callback.outer : place),
      claim() {
        if (callback) callback.session ??= session;
        return callback?.session === session;
      },
    });
    return session;
  }

  /** The error to hand to the library, which may wrap it or write to it. */
  explain(place: Place<Tx>, error: unknown): unknown {
    if (error instanceof HttpError && error.code === CODES.databaseUnavailable) {
      this.#stateOf(place.visit).unavailable = error;
      return Object.assign(new Error(error.message, { cause: error }), { code: error.code });
    }
    const { code, message } = Object(error);
    if (code === IN_FAILED_TRANSACTION && error instanceof Error && !message.includes(AFTER_ERROR))
      error.message += AFTER_ERROR;
    if (code !== CODES.transactionEnded || place.isBound) return error;
    const advice =
      "Work that outlives its request's transaction belongs in afterCommit() or the adapter's outside().";
    const refusal = new Error(`${message} ${advice}`, { cause: Object(error).cause ?? error });
    return Object.assign(refusal, { code });
  }

  #savepointAt(place: Place<Tx>): Savepoint<Tx> {
    const { callback, visit } = place;
    if (callback) return callback.session?.current ?? this.#savepointAt(callback.outer);
    const state = this.#stateOf(visit);
    if (visit.handle?.currentLevel().isSealed && mayOutlive(place)) {
      this.#ambient.allowLateUse(visit);
      state.late ??= afterCommit(visit, state);
      return state.late;
    }
    state.root ??= Savepoint.root(visit, visit.handle ?? withoutTransaction(visit));
    return state.root;
  }

  #stateOf(visit: Visit<Tx>): VisitState<Tx> {
    const state = this.#states.get(visit) ?? { first: visit };
    this.#states.set(visit, state);
    return state;
  }

  #addHook(kind: 'afterCommit' | 'afterRollback', place: Place<Tx>, callback: () => unknown): void {
    const { visit } = place;
    const outside = (): unknown => this.in({ visit, isOutside: true }, callback);
    const level = visit.handle && this.#savepointAt(place).handle.currentLevel();
    visit.hooks.add(kind, typeof callback === 'function' ? outside : callback, level);
  }

  #intercept(visit: Visit<Tx>, call: () => ReturnType<Handler>): ReturnType<Handler> {
    const outer = this.peek();
    const isNested = outer?.visit.hooks === visit.hooks && isSameRequest(outer, visit);
    const state: VisitState<Tx> = { first: isNested ? this.firstVisit(outer.visit) : visit };
    this.#states.set(visit, state);
    if (visit.handle) this.#follow(visit, state);

    const hook = (kind: 'afterCommit' | 'afterRollback') => (callback: () => unknown) =>
      this.inVisit(visit, () => this.#addHook(kind, this.peek() as Place<Tx>, callback));
    visit.context = {
      ...visit.context,
      tx: this.#clients.get(visit.driver)?.(visit) ?? visit.tx,
      afterCommit: hook('afterCommit'),
      afterRollback: hook('afterRollback'),
    };
    return mapResponse(call(), (response) => this.#leave(visit, state, response));
  }

  #follow(visit: Visit<Tx>, state: VisitState<Tx>): void {
    const count = state.first === visit ? 1 : 0;
    this.#openTransactions += count;
    visit.hooks.watch((verdict) => {
      this.#openTransactions -= count;
      state.hasEnded = true;
      state.isOver = verdict === 'committed';
      state.ended?.resolve();
    });
  }

  #leave(
    visit: Visit<Tx>,
    state: VisitState<Tx>,
    response: HttpResponse,
  ): HttpResponse | Promise<HttpResponse> {
    // The library has wrapped the 503 in an error of its own.
    if (state.unavailable && response.status === 500) {
      response.release();
      return errorResponse(state.unavailable, visit.request);
    }
    // A library takes a few ticks to send a query. One that was started and not awaited must still be committed.
    if (visit.handle) return nextTurn(response);
    state.isOver = !visit.request.scope.aborted;
    return response;
  }
}

/** Whether work that goes on here after its request has succeeded gets an ordinary client. */
function mayOutlive({ visit, isBound, isFromSocket }: Place<unknown>): boolean {
  // Without the request's settings, a later query could see another tenant's rows.
  if (isBound || visit.settings.variables) return false;
  return !visit.handle || !(isFromSocket || visit.handle.currentLevel().isUndone);
}

/** Runs statements with no transaction, once the request's own is known to be committed. */
function afterCommit<Tx>(ended: Visit<Tx>, state: VisitState<Tx>): Savepoint<Tx> {
  state.ended = defer();
  if (state.hasEnded) state.ended.resolve();
  const committed = state.ended.promise.then(() => {
    if (!state.isOver) throw rolledBack(undefined, 'The transaction was not committed');
  });
  committed.catch(ignore);
  const { tx } = ended.driver.direct(ended.settings, reporterFor(ended.request));
  const visit = { ...ended, handle: undefined, tx };
  return Savepoint.root(visit, withoutTransaction(visit), committed);
}

/** Stands in for the transaction of a request that has none: what would be a savepoint is a transaction itself. */
function withoutTransaction<Tx>({ tx, driver, settings, request }: Visit<Tx>): Handle<Tx> {
  return {
    tx,
    currentLevel: () => ({ isUndone: false }),
    async nest(work) {
      if (request.scope.aborted) throw request.scope.reason;
      const transaction = driver.begin(settings, reporterFor(request));
      const stopListening = request.scope.onAbort((reason) => transaction.rollback(reason));
      try {
        const result = await work(await transaction.open());
        await transaction.drain();
        stopListening();
        await transaction.commit();
        return result;
      } catch (error) {
        stopListening();
        await transaction.rollback(error);
        throw error;
      }
    },
  };
}
