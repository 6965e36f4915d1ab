import { type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { CODES, isPromise } from '@plyware/core/kit';
import type { Awaitable } from '../stores/store.js';

export const UNAVAILABLE: HttpResponse = problem(503, 'Sessions are not available at the moment.', {
  code: CODES.sessionUnavailable,
  headers: { 'retry-after': '1', 'cache-control': 'no-store' },
});

/** Calls a store, sync or async, and reports a run of failures once. */
export class Outages {
  /** Loads and saves are tracked apart: a full or read-only store fails every write while reads succeed. */
  readonly #failing = new Set<string>();
  readonly #isReportedByStore: boolean;

  constructor(isReportedByStore: boolean) {
    this.#isReportedByStore = isReportedByStore;
  }

  attempt<Value, Result>(
    action: 'loaded' | 'saved',
    request: HttpRequest,
    call: () => Awaitable<Value>,
    onSuccess: (value: Value) => Awaitable<Result>,
    onFailure: (error: Error) => Result,
  ): Awaitable<Result> {
    const succeed = (value: Value): Awaitable<Result> => {
      this.#failing.delete(action);
      return onSuccess(value);
    };
    const fail = (cause: unknown): Result => {
      const error = new Error(`@plyware/session: a session could not be ${action}.`, { cause });
      if (!this.#isReportedByStore && !this.#failing.has(action)) request.report(error);
      this.#failing.add(action);
      return onFailure(error);
    };

    let result: Awaitable<Value>;
    try {
      result = call();
    } catch (cause) {
      return fail(cause);
    }
    return isPromise(result) ? (result as Promise<Value>).then(succeed, fail) : succeed(result as Value);
  }
}
