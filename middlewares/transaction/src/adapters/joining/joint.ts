import { setImmediate as nextTurn } from 'node:timers/promises';
import { type Handler, type HttpResponse, mapResponse } from '@plyware/core';
import { errorResponse } from '@plyware/core/kit';
import type { Driver, Isolation, LevelState } from '../../base/driver.js';
import { type Ambient, enableAmbient, isSameRequest, type Visit } from '../../layer/ambient.js';
import { afterCommit, withoutTransaction } from './direct.js';
import { forLibrary, isUnavailable } from './errors.js';
import { isInOpenCallback, mayOutlive, type Place } from './place.js';
import { Savepoint } from './savepoint.js';
import { Session } from './session.js';
import { markSockets, mayBeStray } from './stray.js';
import { type VisitState, Visits } from './visits.js';

/** What differs between databases. */
export interface Traits<Tx> {
  readonly defaultIsolation: Isolation;
  makeReadOnly(tx: Tx): Promise<unknown>;
}

/** Joins the queries on one pool to the transaction of the request that sends them. All its adapters share it. */
export class Joint<Tx> {
  readonly #ambient: Ambient<Tx>;
  readonly #base: Driver<Tx>;
  readonly #traits: Traits<Tx>;
  readonly #visits = new Visits<Tx>();
  readonly #clients = new WeakMap<object, (visit: Visit<Tx>) => unknown>();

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
    if (!this.#visits.stateOf(place.visit).isOver || !mayOutlive(place) || isInOpenCallback(place))
      return place;
    this.#ambient.allowLateUse(place.visit);
    return undefined;
  }

  mayBeStray(): boolean {
    return mayBeStray(this.#ambient, this.#visits);
  }

  firstVisit(visit: Visit<Tx>): Visit<Tx> {
    return this.#visits.stateOf(visit).first;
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

  /** Keeps a library's after-commit hook for the request's commit. False if the library's own commit is a real one. */
  deferToCommit(place: Place<Tx> | undefined, callback: () => unknown): boolean {
    if (!place || place.isOutside || !(place.visit.handle || isInOpenCallback(place))) return false;
    this.#addHook('afterCommit', place.visit, callback, this.#savepointAt(place).level());
    return true;
  }

  run<Result>(
    place: Place<Tx>,
    sql: string,
    work: (tx: Tx) => Result | PromiseLike<Result>,
  ): Promise<Result> {
    return this.explain(place, this.#savepointAt(place).run(sql, work));
  }

  session(place: Place<Tx>): Session<Tx> {
    const { callback } = place;
    const session: Session<Tx> = new Session({
      defaultIsolation: this.#traits.defaultIsolation,
      makeReadOnly: this.#traits.makeReadOnly,
      base: () => this.#savepointAt(callback?.session === session ? callback.outer : place),
      claim() {
        if (callback) callback.session ??= session;
        return callback?.session === session;
      },
    });
    return session;
  }

  /** Settles as a query does, with its error in the form that the library is to get. */
  explain<Result>(place: Place<Tx>, query: Promise<Result>): Promise<Result> {
    return query.catch((error) => {
      if (isUnavailable(error)) this.#visits.stateOf(place.visit).unavailable = error;
      throw forLibrary(error, place);
    });
  }

  #savepointAt(place: Place<Tx>): Savepoint<Tx> {
    const { callback, visit } = place;
    if (callback) return callback.session?.current ?? this.#savepointAt(callback.outer);
    const state = this.#visits.stateOf(visit);
    if (visit.handle?.currentLevel().isSealed && mayOutlive(place)) {
      this.#ambient.allowLateUse(visit);
      state.late ??= afterCommit(visit, state);
      return state.late;
    }
    state.root ??= Savepoint.root(visit, visit.handle ?? withoutTransaction(visit));
    return state.root;
  }

  /** The savepoint that a callback, a kept file or a change to the session follows. */
  #currentLevel(visit: Visit<Tx>): LevelState {
    return this.inVisit(visit, () => this.#savepointAt(this.peek() as Place<Tx>).levelWithManual());
  }

  #addHook(
    kind: 'afterCommit' | 'afterRollback',
    visit: Visit<Tx>,
    callback: () => unknown,
    level: LevelState,
  ): void {
    const outside = (): unknown => this.in({ visit, isOutside: true }, callback);
    visit.hooks.add(kind, typeof callback === 'function' ? outside : callback, level);
  }

  #intercept(visit: Visit<Tx>, call: () => ReturnType<Handler>): ReturnType<Handler> {
    const outer = this.peek();
    const isNested = outer?.visit.hooks === visit.hooks && isSameRequest(outer, visit);
    const state = this.#visits.add(visit, isNested ? outer.visit : undefined);

    const hook = (kind: 'afterCommit' | 'afterRollback') => (callback: () => unknown) =>
      this.#addHook(kind, visit, callback, this.#currentLevel(visit));
    // A nested layer shares the hooks of the first.
    if (visit.hooks.levels === visit.handle) {
      visit.hooks.levels = {
        currentLevel: () => this.#currentLevel(visit),
        describeOpen: () => state.root?.describeOpen(),
      };
    }
    visit.context = {
      ...visit.context,
      tx: this.#clients.get(visit.driver)?.(visit) ?? visit.tx,
      afterCommit: hook('afterCommit'),
      afterRollback: hook('afterRollback'),
    };
    return mapResponse(call(), (response) => this.#leave(visit, state, response));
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
