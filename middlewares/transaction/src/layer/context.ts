import type { Handler, HttpRequest, HttpResponse } from '@plyware/core';
import {
  FRAMES,
  type PendingVerdict,
  RERUNS,
  type SharedContext,
  setupError,
  VERDICT,
} from '@plyware/core/kit';
import { type Driver, type Handle, isDriver, type Report, type Settings } from '../base/driver.js';
import { ambientFor, enableAmbient } from './ambient.js';
import type { Hooks } from './hooks.js';

/** What `transaction` adds to `request.context`. */
export interface TransactionContext<Tx> {
  tx: Tx;
  /** False for a method that gets no transaction: there, each statement is stored at once. */
  inTransaction: boolean;
  /** Calls back once the commit is confirmed, and never otherwise. The answer does not wait for a promise. */
  afterCommit(callback: () => unknown): void;
  /** Calls back once it is certain that the work is not stored: not after a commit, nor after `commit_unknown`. */
  afterRollback(callback: () => unknown): void;
  /** Has the whole transaction rolled back, whatever the answer. The answer goes out as it is. */
  rollbackOnly(): void;
}

/** One layer's options, with the defaults filled in, and its next handler. */
export interface LayerConfig<Tx> {
  readonly driver: Driver<Tx>;
  readonly settings: Settings;
  readonly retries: number;
  /** Set if a streamed body is read before the commit. */
  readonly maxResponseBytes: number | undefined;
  readonly shouldCommit: (response: HttpResponse, request: HttpRequest) => boolean;
  readonly next: Handler<TransactionContext<Tx>>;
}

/** One layer's part in a request, as the layers inside it find it. */
export interface Frame<Tx> {
  /** Undefined for a method that gets no transaction. */
  readonly handle: Handle<Tx> | undefined;
  readonly settings: Settings;
  readonly hooks: Hooks;
}

export interface OpenTransaction<Tx> extends Frame<Tx> {
  readonly handle: Handle<Tx>;
}

type OpenContext<Tx> = TransactionContext<Tx> & { [VERDICT]?: PendingVerdict[typeof VERDICT] };
type Frames = readonly (readonly [source: object, frame: Frame<unknown>])[];

/** The nearest outer layer on the same pool or database. */
export function outerFrame<Tx>(request: HttpRequest, driver: Driver<Tx>): Frame<Tx> | undefined {
  return framesOf(request)?.find(([source]) => source === driver.source)?.[1] as Frame<Tx> | undefined;
}

export function isOpen<Tx>(frame: Frame<Tx> | undefined): frame is OpenTransaction<Tx> {
  return frame?.handle !== undefined;
}

/** Calls the handler inside a transaction. */
export function callInTransaction<Tx>(
  request: HttpRequest,
  config: LayerConfig<Tx>,
  open: OpenTransaction<Tx>,
): ReturnType<Handler> {
  const { handle, hooks } = open;
  const context: OpenContext<Tx> = contextFor(request, config, open, handle.tx);
  // V8 puts a function that is written as `object.name = () => ...` in the old generation, and its request follows it.
  const waitForVerdict: PendingVerdict[typeof VERDICT] = (response, listener) =>
    hooks.listen(response, listener, handle.currentLevel());
  context[VERDICT] = waitForVerdict;
  if (config.retries > 0) Object.assign(context, { [RERUNS]: true });
  if (!handle.enter) return callHandler(request, config, open, context);
  return handle.enter(() => callHandler(request, config, open, context));
}

export function contextFor<Tx>(
  request: HttpRequest,
  { driver }: LayerConfig<Tx>,
  frame: Frame<Tx>,
  tx: Tx,
): TransactionContext<Tx> {
  const { handle, hooks } = frame;
  const context = {
    tx,
    inTransaction: handle !== undefined,
    afterCommit: (callback: () => unknown) => hooks.add('afterCommit', callback, handle?.currentLevel()),
    afterRollback: (callback: () => unknown) => hooks.add('afterRollback', callback, handle?.currentLevel()),
    rollbackOnly: () => hooks.rollbackOnly(),
    [FRAMES]: [[driver.source, frame], ...(framesOf(request) ?? [])],
  };
  return context;
}

export function callHandler<Tx>(
  request: HttpRequest,
  { driver, next }: LayerConfig<Tx>,
  { handle, settings, hooks }: Frame<Tx>,
  context: TransactionContext<Tx>,
): ReturnType<Handler> {
  const ambient = ambientFor(driver);
  if (!ambient) return next(request.provide(context satisfies SharedContext));
  return ambient.call({ request, driver, handle, settings, hooks, tx: context.tx, context }, next);
}

/** Reports a driver's errors that reach nobody else. After an abort they are a result of it, and are dropped. */
export function reporterFor(request: HttpRequest): Report {
  return (error) => {
    if (!request.scope.aborted) request.report(error);
  };
}

function framesOf(request: HttpRequest): Frames | undefined {
  return (request.context as { [FRAMES]?: Frames })[FRAMES];
}

/**
 * Makes a function that gives the current request's `tx`, `afterCommit` and the rest to code that has
 * no request at hand. Only drivers that this was called for pay for AsyncLocalStorage.
 * @example
 * const driver = postgres(pool); // the one that transaction() is given
 * const current = transactionAccessor(driver);
 * const addOrder = () => current().tx.query('insert into orders default values');
 */
export function transactionAccessor<Tx>(driver: Driver<Tx>): () => TransactionContext<Tx> {
  if (!isDriver.accepts(driver)) {
    throw setupError('transaction transactionAccessor()', `needs ${isDriver.expects}.`);
  }
  const ambient = enableAmbient(driver);

  return function currentTransaction() {
    const context = ambient.use()?.visit.context;
    if (context) return context as TransactionContext<Tx>;
    throw new Error(
      'There is no current transaction. Call the accessor from a handler inside transaction() with the same driver.',
    );
  };
}
