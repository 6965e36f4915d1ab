import { AsyncLocalStorage } from 'node:async_hooks';
import type { Handler, HttpRequest, HttpResponse } from '@plyware/core';
import { callSafely, describe, type SharedContext, setupError } from '@plyware/core/kit';
import {
  type Driver,
  type Handle,
  type Isolation,
  isDriver,
  type LevelState,
  type Report,
  type Settings,
} from '../base/driver.js';

/** What `transaction` adds to `request.context`. */
export interface TransactionContext<Tx> {
  tx: Tx;
  /** False for a method that gets no transaction: there, each statement is stored at once. */
  inTransaction: boolean;
  /** Calls back once the commit is confirmed, and never otherwise. The answer does not wait for a promise. */
  afterCommit(callback: () => unknown): void;
}

/** One layer's options, with the defaults filled in, and its next handler. */
export interface LayerConfig<Tx> {
  readonly driver: Driver<Tx>;
  readonly settings: Settings;
  readonly retries: number;
  readonly shouldCommit: (response: HttpResponse, request: HttpRequest) => boolean;
  readonly next: Handler<TransactionContext<Tx>>;
}

/** An open transaction, as the layers inside it find it. */
export interface OpenTransaction<Tx> {
  readonly handle: Handle<Tx>;
  readonly isolation: Isolation | undefined;
  readonly hooks: AfterCommit;
}

const OPEN_TRANSACTIONS = Symbol.for('plyware.transaction.frames');

type OpenTransactions = readonly (readonly [source: object, open: OpenTransaction<unknown>])[];

/** The transaction that an outer layer has open on the same pool or database. */
export function outerTransaction<Tx>(
  request: HttpRequest,
  driver: Driver<Tx>,
): OpenTransaction<Tx> | undefined {
  return openTransactions(request)?.find(([source]) => source === driver.source)?.[1] as
    | OpenTransaction<Tx>
    | undefined;
}

/** Calls the handler inside a transaction. */
export function callInTransaction<Tx>(
  request: HttpRequest,
  config: LayerConfig<Tx>,
  open: OpenTransaction<Tx>,
): ReturnType<Handler> {
  const { handle, hooks } = open;
  const context = {
    tx: handle.tx,
    inTransaction: true,
    afterCommit: (callback: () => unknown): void => hooks.add(callback, handle.currentLevel()),
    [OPEN_TRANSACTIONS]: [[config.driver.source, open], ...(openTransactions(request) ?? [])],
  };
  return callHandler(request, config, context);
}

export function callHandler<Tx>(
  request: HttpRequest,
  { driver, next }: LayerConfig<Tx>,
  context: TransactionContext<Tx>,
): ReturnType<Handler> {
  const inner = request.provide(
    context satisfies Required<Pick<SharedContext, 'inTransaction' | 'afterCommit'>>,
  );
  const storage = storages.get(driver.source);
  return storage ? storage.run(context, next, inner) : next(inner);
}

/** Reports a driver's errors that reach nobody else. After an abort they are a result of it, and are dropped. */
export function reporterFor(request: HttpRequest): Report {
  return (error) => {
    if (!request.scope.aborted) request.report(error);
  };
}

function openTransactions(request: HttpRequest): OpenTransactions | undefined {
  return (request.context as { [OPEN_TRANSACTIONS]?: OpenTransactions })[OPEN_TRANSACTIONS];
}

const storages = new WeakMap<object, AsyncLocalStorage<unknown>>();

/**
 * Makes a function that gives the current request's `tx`, `afterCommit` and `inTransaction` to code that has
 * no request at hand. Only drivers that this was called for pay for AsyncLocalStorage.
 */
export function transactionAccessor<Tx>(driver: Driver<Tx>): () => TransactionContext<Tx> {
  if (!isDriver.accepts(driver)) {
    throw setupError('transaction transactionAccessor()', `needs ${isDriver.expects}.`);
  }
  const storage = storages.get(driver.source) ?? new AsyncLocalStorage();
  storages.set(driver.source, storage);

  return function currentTransaction() {
    const context = storage.getStore();
    if (context) return context as TransactionContext<Tx>;
    throw new Error(
      'There is no current transaction. Call the accessor from a handler inside transaction() with the same driver.',
    );
  };
}

/** The callbacks that wait for one commit. */
export class AfterCommit {
  readonly #request: HttpRequest;
  #waiting: [callback: () => unknown, level: LevelState | undefined][] = [];
  #isCommitted = false;

  constructor(request: HttpRequest) {
    this.#request = request;
  }

  add(callback: () => unknown, level?: LevelState): void {
    if (typeof callback !== 'function') {
      throw new TypeError(`afterCommit() needs a function to call later, not ${describe(callback)}.`);
    }
    this.#waiting.push([callback, level]);
    if (this.#isCommitted) this.run();
  }

  run(): void {
    const due = this.#waiting;
    this.#waiting = [];
    this.#isCommitted = true;
    for (const [callback, level] of due) {
      if (!level?.isUndone) callSafely(callback, (error) => this.#request.report(error));
    }
  }
}
