import { AsyncLocalStorage } from 'node:async_hooks';
import { setupError } from '@plyware/core/kit';
import type { TransactionContext } from './context.js';
import { type Driver, isDriver } from './driver.js';

const storages = new WeakMap<object, AsyncLocalStorage<unknown>>();

/**
 * Makes a function that gives the current request's `tx`, `afterCommit` and `inTransaction` to code that has
 * no request at hand. Only drivers that this was called for pay for AsyncLocalStorage.
 */
export function transactionAccessor<Tx>(driver: Driver<Tx>): () => TransactionContext<Tx> {
  if (!isDriver.accepts(driver)) {
    throw setupError('transaction transactionAccessor()', `needs ${isDriver.expects}.`);
  }
  const storage = storageOf(driver) ?? new AsyncLocalStorage();
  storages.set(driver.source, storage);

  return function currentTransaction() {
    const context = storage.getStore();
    if (context) return context as TransactionContext<Tx>;
    throw new Error(
      'There is no current transaction. Call the accessor from a handler inside transaction() with the same driver.',
    );
  };
}

export function storageOf(driver: Driver<unknown>): AsyncLocalStorage<unknown> | undefined {
  return storages.get(driver.source);
}
