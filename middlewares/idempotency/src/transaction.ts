import type { HttpRequest } from '@plyware/core';
import { type Exchange, exchangeOf } from '@plyware/core/kit';

export type Ending = 'committed' | 'rolledBack' | 'unknown';

/** What `transaction` provides. */
interface TransactionContext {
  inTransaction: boolean;
  afterCommit(callback: () => unknown): void;
}

/** For each request whose transaction has yet to end, how to declare it rolled back. */
const undecided = new WeakMap<Exchange, () => Promise<void>>();

export function isInTransaction({ context }: HttpRequest): boolean {
  return (context as Partial<TransactionContext>).inTransaction === true;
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
  (request.context as TransactionContext).afterCommit(() => tell('committed'));
  // A commit that is known to have failed withdraws its point of no return.
  exchange.onReturn(({ status }) => tell(exchange.scope.isFinal && status >= 500 ? 'unknown' : 'rolledBack'));
  return undefined;
}

/** A request that comes by again is being retried, so its last transaction was rolled back. */
export function endEarlierAttempt(request: HttpRequest): Promise<void> | undefined {
  const exchange = exchangeOf(request);
  return exchange.scope.isFinal ? undefined : undecided.get(exchange)?.();
}
