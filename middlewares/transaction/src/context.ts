import type { Handler, HttpRequest, HttpResponse } from '@plyware/core';
import { storageOf } from './accessor.js';
import type { AfterCommit } from './after-commit.js';
import type { Driver, Handle, Isolation, Report, Settings } from './driver.js';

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
  const inner = request.provide(context);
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
