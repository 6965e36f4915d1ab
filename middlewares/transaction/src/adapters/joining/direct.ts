// Where a library's queries go when there is no request's transaction for them to join.
import type { Handle } from '../../base/driver.js';
import { rolledBack } from '../../base/failures.js';
import { defer, ignore } from '../../base/promises.js';
import type { Visit } from '../../layer/ambient.js';
import { reporterFor } from '../../layer/context.js';
import { Savepoint } from './savepoint.js';
import type { VisitState } from './visits.js';

/** Runs statements with no transaction, once the request's own is known to be committed. */
export function afterCommit<Tx>(ended: Visit<Tx>, state: VisitState<Tx>): Savepoint<Tx> {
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
export function withoutTransaction<Tx>({ tx, driver, settings, request }: Visit<Tx>): Handle<Tx> {
  return {
    tx,
    currentLevel: () => ({ isUndone: false }),
    async nest(work, own = settings) {
      if (request.scope.aborted) throw request.scope.reason;
      const transaction = driver.begin(own, reporterFor(request));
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
