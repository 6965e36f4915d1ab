import type { HttpRequest, HttpResponse } from '@plyware/core';
import {
  describe,
  errorResponse,
  isPromise,
  ON_TRANSACTION,
  type PendingVerdict,
  VERDICT,
  type Verdict,
  type VerdictListener,
} from '@plyware/core/kit';
import type { LevelState } from '../base/driver.js';
import { type Deferred, defer } from '../base/promises.js';

type Kind = 'afterCommit' | 'afterRollback';
type Level = LevelState | undefined;

/** What knows a transaction's savepoints: the driver's handle, or an adapter, which also knows its library's. */
interface Levels {
  currentLevel(): LevelState;
  /** Names a library's transaction that has not ended. */
  describeOpen?(): string | undefined;
}

const DUE_AFTER: Record<Kind, Verdict> = { afterCommit: 'committed', afterRollback: 'rolledBack' };

/** What waits for the end of one transaction: the handler's callbacks, and the listeners of inner layers. */
export class Hooks {
  isRollbackOnly = false;
  levels: Levels | undefined;
  readonly #request: HttpRequest;
  #verdict: Verdict | undefined;
  #callbacks: [kind: Kind, callback: () => unknown, level: Level][] = [];
  #listeners: [listener: VerdictListener, level: Level][] | undefined;
  readonly #watchers: ((verdict: Verdict) => void)[] = [];
  #isSealed = false;
  #running = 0;
  /** Resolves when the verdict is in, and no callback is waiting or running. */
  #done: Deferred<void> | undefined;

  constructor(request: HttpRequest) {
    this.#request = request;
    // A layer outside, such as `uploads`, hears of each try before the callbacks do. The outermost transaction counts.
    const context = request.context as PendingVerdict;
    const listener = context[ON_TRANSACTION]?.(this, !context[VERDICT]);
    if (listener) this.#listeners = [[listener, undefined]];
  }

  /** Resolves when the callbacks have ended. */
  get done(): Promise<void> | undefined {
    return this.#done?.promise;
  }

  /** The savepoint that the caller is in, until the transaction has ended. */
  currentLevel(): Level {
    return this.#verdict ? undefined : this.levels?.currentLevel();
  }

  /** Calls back as soon as the transaction has ended, before any listener or callback. */
  watch(watcher: (verdict: Verdict) => void): void {
    if (this.#verdict) watcher(this.#verdict);
    else this.#watchers.push(watcher);
  }

  add(kind: Kind, callback: () => unknown, level?: LevelState): void {
    if (typeof callback !== 'function') {
      throw new TypeError(`${kind}() needs a function to call later, not ${describe(callback)}.`);
    }
    if (!this.#done) {
      const done = defer<void>();
      this.#done = done;
      // A server that shuts down waits for `onFinish` listeners, and so for the callbacks.
      this.#request.onFinish(() => done.promise);
    }
    this.#callbacks.push([kind, callback, level]);
    if (this.#verdict) this.run(this.#verdict);
  }

  listen(response: HttpResponse, listener: VerdictListener, level: LevelState): ReturnType<VerdictListener> {
    // A handler that outlives its timeout comes here after the end.
    if (this.#verdict) return listener(verdictFor(level, this.#verdict), response);
    this.#listeners ??= [];
    this.#listeners.push([listener, level]);
    return response;
  }

  rollbackOnly(): void {
    if (this.#isSealed) {
      throw new Error(
        "rollbackOnly() came after the commit. To call it from a streamed body, set commitAfter: 'body'.",
      );
    }
    this.isRollbackOnly = true;
  }

  /** To be called just before COMMIT is sent. */
  seal(): void {
    this.#isSealed = true;
  }

  /** For a request with no transaction, whose handler may never return. */
  abort(): void {
    if (!this.#verdict) this.run('rolledBack');
  }

  /** Lets each listener act on the verdict and change the response, and then starts the callbacks. */
  end(verdict: Verdict, response: HttpResponse): HttpResponse | Promise<HttpResponse> {
    for (const watcher of this.#watchers) watcher(verdict);
    if (this.#listeners) return this.#tellListeners(verdict, response, this.#listeners);
    this.run(verdict);
    return response;
  }

  /** Starts the callbacks that are due, and drops the others. */
  run(verdict: Verdict): void {
    this.#verdict = verdict;
    if (this.#callbacks.length === 0) return;
    const waiting = this.#callbacks;
    this.#callbacks = [];
    this.#running++;
    for (const [kind, callback, level] of waiting) {
      if (DUE_AFTER[kind] === verdictFor(level, verdict)) this.#start(callback);
    }
    this.#leave();
  }

  async #tellListeners(
    verdict: Verdict,
    given: HttpResponse,
    listeners: [VerdictListener, Level][],
  ): Promise<HttpResponse> {
    let response = given;
    for (const [listener, level] of listeners) {
      try {
        response = await listener(verdictFor(level, verdict), response);
      } catch (error) {
        response.release();
        response = errorResponse(error, this.#request);
      }
    }
    this.run(verdict);
    return response;
  }

  #start(callback: () => unknown): void {
    const report = (error: unknown): void => this.#request.report(error);
    try {
      const result = callback();
      if (!isPromise(result)) return;
      this.#running++;
      Promise.resolve(result)
        .catch(report)
        .then(() => this.#leave());
    } catch (error) {
      report(error);
    }
  }

  #leave(): void {
    if (--this.#running > 0) return;
    this.#done?.resolve();
    this.#done = undefined;
  }
}

function verdictFor(level: Level, verdict: Verdict): Verdict {
  return level?.isUndone ? 'rolledBack' : verdict;
}
