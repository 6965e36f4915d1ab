import { AsyncLocalStorage } from 'node:async_hooks';
import type { Handler, HttpRequest, HttpResponse } from '@plyware/core';
import { type SharedContext, setupError } from '@plyware/core/kit';
import {
  type Driver,
  type Handle,
  type Isolation,
  isDriver,
  type Report,
  type Settings,
} from '../base/driver.js';
import type { AfterCommit } from './after-commit.js';

/** What `transaction` adds to `request.context`. */
export interface TransactionContext<Tx> {
  tx: Tx;
  /** False for a method that gets no transaction: there, each statement is stored at once. */
  inTransaction: boolean;
  /** Calls back once the commit is confirmed, and never otherwise. The answer does not wait for a promise. */
  afterCommit(callback: () => unknown): void;
}

/** What one layer has worked out from its options. */
export interface Plan<Tx> {
  readonly driver: Driver<Tx>;
  readonly settings: Settings;
  readonly retries: number;
  readonly shouldCommit: (response: HttpResponse, request: HttpRequest) => boolean;
  readonly next: Handler<TransactionContext<Tx>>;
}

/** An open transaction, as the layers inside it find it. */
export interface Frame<Tx> {
  readonly handle: Handle<Tx>;
  readonly isolation: Isolation | undefined;
  readonly hooks: AfterCommit;
}

const FRAMES = Symbol.for('plyware.transaction.frames');

type Frames = readonly (readonly [source: object, frame: Frame<unknown>])[];

/** The transaction that an outer layer has open on the same pool or database. */
export function frameOf<Tx>(request: HttpRequest, driver: Driver<Tx>): Frame<Tx> | undefined {
  return framesOf(request)?.find(([source]) => source === driver.source)?.[1] as Frame<Tx> | undefined;
}

/** Calls the handler inside a transaction. */
export function enterFrame<Tx>(request: HttpRequest, plan: Plan<Tx>, frame: Frame<Tx>): ReturnType<Handler> {
  const { handle, hooks } = frame;
  const context = {
    tx: handle.tx,
    inTransaction: true,
    afterCommit: (callback: () => unknown): void => hooks.add(callback, handle.here()),
    [FRAMES]: [[plan.driver.source, frame], ...(framesOf(request) ?? [])],
  };
  return enter(request, plan, context);
}

export function enter<Tx>(
  request: HttpRequest,
  { driver, next }: Plan<Tx>,
  context: TransactionContext<Tx>,
): ReturnType<Handler> {
  const inner = request.provide(
    context satisfies Required<Pick<SharedContext, 'inTransaction' | 'afterCommit'>>,
  );
  const storage = storageOf(driver);
  return storage ? storage.run(context, next, inner) : next(inner);
}

/** For a driver's errors that reach nobody else. After an abort they are only its echo. */
export function reporterFor(request: HttpRequest): Report {
  return (error) => {
    if (!request.scope.aborted) request.report(error);
  };
}

function framesOf(request: HttpRequest): Frames | undefined {
  return (request.context as { [FRAMES]?: Frames })[FRAMES];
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

function storageOf(driver: Driver<unknown>): AsyncLocalStorage<unknown> | undefined {
  return storages.get(driver.source);
}
