import type { HttpRequest } from '@plyware/core';
import { type Exchange, exchangeOf, mayHaveStored, sharedContext } from '@plyware/core/kit';

export type Ending = 'committed' | 'rolledBack' | 'unknown';

/** For each request whose transaction has yet to end, how to declare it rolled back. */
const undecided = new WeakMap<Exchange, () => Promise<void>>();

export function isInTransaction(request: HttpRequest): boolean {
  return sharedContext(request).inTransaction === true;
}

/** Calls back once, when it is known how the transaction around the request has ended. */
export function onEnding(
  request: HttpRequest,
  listener: (ending: Ending) => Promise<void>,
): Promise<void> | undefined {
  // Nothing is committed after an abort.
  if (request.scope.aborted) return listener('rolledBack');

  const exchange = exchangeOf(request);
  let told: Promise<void> | undefined;
  function tell(ending: Ending): Promise<void> {
    told ??= listener(ending);
    return told;
  }

  undecided.set(exchange, () => tell('rolledBack'));
  sharedContext(request).afterCommit?.(() => tell('committed'));
  // A commit that is known to have failed withdraws its point of no return.
  exchange.onReturn(({ status }) =>
    tell(mayHaveStored(exchange) && status >= 500 ? 'unknown' : 'rolledBack'),
  );
  return undefined;
}

/** A request that comes by again is being retried, so its last transaction was rolled back. */
export function endEarlierAttempt(request: HttpRequest): Promise<void> | undefined {
  const exchange = exchangeOf(request);
  return mayHaveStored(exchange) ? undefined : undecided.get(exchange)?.();
}
