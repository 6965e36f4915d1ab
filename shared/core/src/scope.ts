import { HttpError } from './http-error.js';
import { callSafely } from './report.js';

/**
 * What stands behind `request.signal`. Layers use it to follow or end a piece of work
 * without the cost of an AbortController, which is made only when `signal` is read.
 */
export interface AbortScope {
  readonly aborted: boolean;
  readonly reason: unknown;
  readonly signal: AbortSignal;
  /** Whether the work in this scope has passed a point of no return. */
  readonly isFinal: boolean;
  /** Calls back on abort, at once if that has happened. Returns a function that stops listening. */
  onAbort(listener: (reason: unknown) => void): () => void;
  /** A scope that is aborted with this one, and can also be aborted alone. Pass it to `request.with({ scope })`. */
  fork(): AbortScope;
  /** Aborts now. */
  abort(reason: unknown): void;
  /** Aborts because time is up. Past a point of no return it stands back, until that point is withdrawn. */
  expire(reason: unknown): void;
  /**
   * Declares the point of no return: no outer timeout replaces the answer from now on. Returns a function
   * that withdraws it, for when nothing was made final after all, or undefined if the scope is aborted already.
   */
  finalize(): (() => void) | undefined;
}

type Listener = (reason: unknown) => void;

export class Scope implements AbortScope {
  aborted = false;
  reason: unknown;
  readonly #parent: Scope | undefined;
  #controller: AbortController | undefined;
  #listeners: Listener[] | undefined;
  #children: Scope[] | undefined;
  #finals = 0;
  #overdue: { reason: unknown } | undefined;

  constructor(parent?: Scope) {
    this.#parent = parent;
  }

  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      if (this.aborted) this.#controller.abort(this.reason);
    }
    return this.#controller.signal;
  }

  get isFinal(): boolean {
    return this.#finals > 0;
  }

  onAbort(listener: Listener): () => void {
    if (this.aborted) callSafely(() => listener(this.reason));
    else if (this.#listeners) this.#listeners.push(listener);
    else this.#listeners = [listener];
    return () => {
      this.#listeners = this.#listeners?.filter((other) => other !== listener);
    };
  }

  fork(): AbortScope {
    const child = new Scope(this);
    if (this.aborted) child.abort(this.reason);
    else if (this.#children) this.#children.push(child);
    else this.#children = [child];
    return child;
  }

  abort(reason: unknown): void {
    // Every scope is marked before anyone is told, so no listener finds a part of the request still live.
    for (const scope of this.#mark(reason, [])) {
      const listeners = scope.#listeners ?? [];
      scope.#listeners = undefined;
      scope.#controller?.abort(reason);
      for (const listener of listeners) callSafely(() => listener(reason));
    }
  }

  expire(reason: unknown): void {
    if (this.isFinal) this.#overdue ??= { reason };
    else this.abort(reason);
  }

  finalize(): (() => void) | undefined {
    if (this.aborted) return undefined;
    this.#countFinals(1);
    let isWithdrawn = false;
    return () => {
      if (!isWithdrawn) this.#countFinals(-1);
      isWithdrawn = true;
    };
  }

  #mark(reason: unknown, marked: Scope[]): Scope[] {
    if (this.aborted) return marked;
    this.aborted = true;
    this.reason = reason;
    marked.push(this);
    for (const child of this.#children ?? []) child.#mark(reason, marked);
    return marked;
  }

  #countFinals(change: 1 | -1): void {
    this.#finals += change;
    if (this.#parent) this.#parent.#countFinals(change);
    if (this.#finals === 0 && this.#overdue) this.abort(this.#overdue.reason);
  }
}

/** Expires a scope when an outside signal fires. Returns a function that stops following the signal. */
export function followSignal(scope: AbortScope, signal: AbortSignal): () => void {
  const expire = (): void => scope.expire(signal.reason);
  if (signal.aborted) expire();
  else signal.addEventListener('abort', expire, { once: true });
  return () => signal.removeEventListener('abort', expire);
}

/**
 * The reasons that `request.signal` fires with. Each is an HttpError, so work that rethrows one is not reported
 * as a fault, and each has the `name` that the platform gives to that kind of abort.
 */
export const abortReason = {
  clientClosed: (): HttpError =>
    named('AbortError', new HttpError(499, 'The client closed the connection.', { code: 'client_closed' })),
  shutdown: (): HttpError =>
    named('AbortError', new HttpError(503, 'The server is shutting down.', { code: 'shutting_down' })),
  timeout: (status: number, detail: string): HttpError =>
    named('TimeoutError', new HttpError(status, detail, { code: 'timeout' })),
};

function named(name: string, error: HttpError): HttpError {
  error.name = name;
  return error;
}
