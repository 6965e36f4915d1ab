import type { HttpError } from '@plyware/core';
import type { Deferred } from '../../base/promises.js';
import type { Visit } from '../../layer/ambient.js';
import type { Savepoint } from './savepoint.js';

export interface VisitState<Tx> {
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
  /** The 503 that a query has met, which the library may have wrapped. */
  unavailable?: HttpError;
}

/** Follows the requests on one pool to the end of their transactions. */
export class Visits<Tx> {
  #open = 0;

  get openTransactions(): number {
    return this.#open;
  }

  /** @param outer The visit of an outer layer whose transaction this one shares. */
  add(visit: Visit<Tx>, outer?: Visit<Tx>): VisitState<Tx> {
    const state: VisitState<Tx> = { first: outer ? this.stateOf(outer).first : visit };
    visit.state = state;
    if (!visit.handle) return state;

    const count = outer ? 0 : 1;
    this.#open += count;
    visit.hooks.watch((verdict) => {
      this.#open -= count;
      state.hasEnded = true;
      state.isOver = verdict === 'committed';
      state.ended?.resolve();
    });
    return state;
  }

  /** A request that began before the adapter was made is followed from its first query. */
  stateOf(visit: Visit<Tx>): VisitState<Tx> {
    return (visit.state as VisitState<Tx> | undefined) ?? this.add(visit);
  }
}
