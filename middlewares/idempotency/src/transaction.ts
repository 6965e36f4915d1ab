import type { HttpRequest } from '@plyware/core';
import { type Exchange, exchangeOf, mayHaveStored, sharedContext } from '@plyware/core/kit';

export type TransactionOutcome = 'committed' | 'rolledBack' | 'unknown';

/** For each request whose transaction is still open, a function that tells its listener of a rollback. */
const pendingRollbacks = new WeakMap<Exchange, () => Promise<void>>();

export function isInTransaction(request: HttpRequest): boolean {
  return sharedContext(request).inTransaction === true;
}

/** Calls back once, when it is known how the transaction around the request has ended. */
export function onTransactionEnd(
  request: HttpRequest,
  listener: (outcome: TransactionOutcome) => Promise<void>,
): Promise<void> | undefined {
  // Nothing is committed after an abort.
  if (request.scope.aborted) return listener('rolledBack');

  const exchange = exchangeOf(request);
  let notified: Promise<void> | undefined;
  function notify(outcome: TransactionOutcome): Promise<void> {
    notified ??= listener(outcome);
    return notified;
  }

  pendingRollbacks.set(exchange, () => notify('rolledBack'));
  sharedContext(request).afterCommit?.(() => notify('committed'));
  // A commit that is known to have failed withdraws its point of no return.
  exchange.onReturn(({ status }) =>
    notify(mayHaveStored(exchange) && status >= 500 ? 'unknown' : 'rolledBack'),
  );
  return undefined;
}

/** A request that reaches this layer again is being retried, so its last transaction was rolled back. */
export function endEarlierAttempt(request: HttpRequest): Promise<void> | undefined {
  const exchange = exchangeOf(request);
  return mayHaveStored(exchange) ? undefined : pendingRollbacks.get(exchange)?.();
}
