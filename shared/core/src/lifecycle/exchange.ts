import { AsyncResource } from 'node:async_hooks';
import { performance } from 'node:perf_hooks';
import type { Readable } from 'node:stream';
import type { BridgedApp } from '../contracts/bridge.js';
import type { Annotations } from '../contracts/context.js';
import type { AbortScope, HttpRequest, Outcome } from '../message/request.js';
import type { HttpResponse } from '../message/response.js';
import { inThisContext, isPromise } from '../support/promises.js';
import { callSafely, type Reporter, reportToStderr } from './report.js';
import { abortReason, Scope } from './scope.js';

/** @internal The one thing that all copies of a request share: its life from arrival to the last byte. */
export class Exchange {
  readonly startTime: number = Date.now();
  /** The arrival on the scale of `performance.now()`. */
  readonly startedAt: number = performance.now();
  readonly scope: AbortScope = new Scope();
  readonly annotations: Annotations = {};
  /** Where unexpected errors go, unless the request that they come with has a reporter of its own. */
  reporter: Reporter;
  /** Set by `auth` once it has recognised the client, for outer layers, whose context lacks the user. */
  hasUser = false;
  /** Body bytes sent so far. The adapter counts them. */
  bytes = 0;
  /** Body bytes written in one piece, which count as sent only if the exchange finishes. */
  pendingBytes = 0;
  /** The last promise that a guard returned, which a layer that passes it on need not have guarded again. */
  guarded: unknown;
  outcome: Outcome | undefined;
  /** Set by an adapter that can hand this request's connection to another protocol. */
  declare canSwitch?: boolean;
  /** Set by the last bridge to Express or the like that the request has reached. */
  declare app?: BridgedApp;
  /** Request headers that a handler has negotiated on. Each boundary adds them to the response's Vary. */
  declare vary?: string;
  /**
   * For servers. `settle` is called when the stack has returned, the response has ended and each `onFinish` listener is
   * done, and `reopen` when an async listener is added after that.
   */
  watcher: { settle(): void; reopen(): void } | undefined;

  #response: HttpResponse | undefined;
  #headMs: number | undefined;
  #hasReturned = false;
  /** How many are still at work, of the stack, the response and the async listeners. */
  #pending = 2;
  #listeners: [listener: (outcome: Outcome) => unknown, request: HttpRequest, context: AsyncResource][] = [];
  #returnListeners: ((response: HttpResponse) => void)[] | undefined;
  #streams: Map<Readable, HttpRequest | undefined> | undefined;
  #deferredReports: Map<unknown, () => void> | undefined;
  #handled: Set<unknown> | undefined;

  constructor(reporter: Reporter = reportToStderr) {
    this.reporter = reporter;
  }

  /** Whether `answer` has been called. */
  get hasReturned(): boolean {
    return this.#hasReturned;
  }

  /** The response that is going out, once there is one. */
  get response(): HttpResponse | undefined {
    return this.#response;
  }

  /** Reports an error now, unless it has been reported or dismissed. */
  report(error: unknown, request: HttpRequest): void {
    if (this.#handled?.has(error)) return;
    this.dismiss(error);
    const { reporter = this.reporter } = (request ?? {}) as { reporter?: Reporter };
    callSafely(
      () => reporter(error, request),
      (failure) =>
        reportToStderr(new AggregateError([error, failure], 'The error reporter failed.'), request),
    );
  }

  /** Notes a thrown error, which is reported when the stack returns unless an outer layer dismisses it. */
  reportLater(error: unknown, request: HttpRequest): void {
    if (this.#hasReturned || this.outcome) {
      this.report(error, request);
    } else {
      this.#deferredReports ??= new Map();
      this.#deferredReports.set(
        error,
        inThisContext(() => this.report(error, request)),
      );
    }
  }

  /** @deprecated Use `reportLater`. */
  suspect(error: unknown, request: HttpRequest): void {
    this.reportLater(error, request);
  }

  /** Whether an error has been reported or dismissed. */
  isHandled(error: unknown): boolean {
    return this.#handled?.has(error) === true;
  }

  /** Says that an error was expected after all, and needs no report. */
  dismiss(error: unknown): void {
    this.#handled ??= new Set();
    this.#handled.add(error);
  }

  /** Registers a stream to be destroyed when the exchange ends, even if a layer has dropped its response. */
  adopt(stream: Readable, request?: HttpRequest): void {
    if (this.outcome) {
      stream.destroy();
    } else {
      this.#streams ??= new Map();
      if (!this.#streams.get(stream)) this.#streams.set(stream, request);
    }
  }

  /** The request of the handler or layer whose stream failed with this error, or else of the first to return one. */
  streamOwner(error: unknown): HttpRequest | undefined {
    const owned = [...(this.#streams ?? [])].filter(([, request]) => request);
    return (owned.find(([stream]) => stream.errored === error) ?? owned[0])?.[1];
  }

  /** The listener runs in the async context that it is added in. */
  onFinish(listener: (outcome: Outcome) => unknown, request: HttpRequest): void {
    if (this.outcome) this.#notify(listener, request, this.outcome);
    else this.#listeners.push([listener, request, new AsyncResource('plyware')]);
  }

  /**
   * Calls back when the outermost layer returns, even if the client has gone by then, and never if that has
   * happened already. Only then is it known what became of a commit that the client did not wait for.
   */
  onReturn(listener: (response: HttpResponse) => void): void {
    this.#returnListeners ??= [];
    this.#returnListeners.push(inThisContext(listener));
  }

  /** For adapters: the stack has returned and the head is going out. False if the client has gone or has an answer. */
  answer(response: HttpResponse): boolean {
    if (this.#hasReturned) return false;
    this.#hasReturned = true;
    if (this.#returnListeners)
      for (const listener of this.#returnListeners) callSafely(() => listener(response));
    this.#reportDeferred();
    this.#countDown();
    if (this.outcome) return false;
    this.#response = response;
    this.#headMs = performance.now() - this.startedAt;
    return true;
  }

  /** For adapters: the last byte has gone out. */
  finish(): void {
    this.#end(false, undefined);
  }

  /** For adapters: the connection ended early, because the client left or because of `error`. */
  abort(error?: unknown): void {
    this.#end(true, error);
  }

  #end(aborted: boolean, error: unknown): void {
    if (this.outcome) return;
    const response = this.#response;
    const outcome: Outcome = {
      status: response?.status ?? 499,
      bytes: aborted ? this.bytes : this.bytes + this.pendingBytes,
      startTime: this.startTime,
      headMs: this.#headMs,
      totalMs: performance.now() - this.startedAt,
      aborted,
      error: error ?? response?.error,
      annotations: this.annotations,
      response,
    };
    this.outcome = outcome;
    if (aborted) this.scope.abort(error ?? abortReason.clientClosed());
    if (this.#streams) for (const stream of this.#streams.keys()) stream.destroy();
    this.#reportDeferred();
    for (const entry of this.#listeners)
      entry[2].runInAsyncScope(this.#notify, this, entry[0], entry[1], outcome);
    this.#countDown();
  }

  #notify(listener: (outcome: Outcome) => unknown, request: HttpRequest, outcome: Outcome): void {
    try {
      const result = listener(outcome);
      if (!isPromise(result)) return;
      if (this.#pending++ === 0) this.watcher?.reopen();
      Promise.resolve(result)
        .catch((error) => this.report(error, request))
        .then(() => this.#countDown());
    } catch (error) {
      this.report(error, request);
    }
  }

  #countDown(): void {
    if (--this.#pending === 0) this.watcher?.settle();
  }

  #reportDeferred(): void {
    if (this.#deferredReports) for (const report of this.#deferredReports.values()) report();
  }
}
