import { CODES } from '../contracts/codes.js';
import { HttpError } from '../message/http-error.js';
import type { AbortScope } from '../message/request.js';
import { PointOfNoReturn } from './point-of-no-return.js';
import { callSafely } from './report.js';

type Listener = (reason: unknown) => void;

export class Scope implements AbortScope {
  aborted = false;
  reason: unknown;
  readonly #parent: Scope | undefined;
  #controller: AbortController | undefined;
  #listeners: Listener[] | undefined;
  #children: Scope[] | undefined;
  #point: PointOfNoReturn | undefined;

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
    return this.#point?.isPassed === true;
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
    if (this.#point?.isPassed) this.#point.holdBack(() => this.abort(reason));
    else this.abort(reason);
  }

  finalize(): (() => void) | undefined {
    return this.aborted ? undefined : this.#pointOfNoReturn().pass();
  }

  #pointOfNoReturn(): PointOfNoReturn {
    this.#point ??= new PointOfNoReturn(this.#parent ? this.#parent.#pointOfNoReturn() : undefined);
    return this.#point;
  }

  #mark(reason: unknown, marked: Scope[]): Scope[] {
    if (this.aborted) return marked;
    this.aborted = true;
    this.reason = reason;
    marked.push(this);
    for (const child of this.#children ?? []) child.#mark(reason, marked);
    return marked;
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
 * @internal
 */
export const abortReason = {
  clientClosed: (): HttpError =>
    named(
      'AbortError',
      new HttpError(499, 'The client closed the connection.', { code: CODES.clientClosed }),
    ),
  discarded: (status: number, detail: string): HttpError =>
    named('AbortError', new HttpError(status, detail, { code: 'attempt_discarded' })),
  shutdown: (): HttpError =>
    named('AbortError', new HttpError(503, 'The server is shutting down.', { code: CODES.shuttingDown })),
  timeout: (status: number, detail: string): HttpError =>
    named('TimeoutError', new HttpError(status, detail, { code: CODES.timeout })),
};

function named(name: string, error: HttpError): HttpError {
  error.name = name;
  return error;
}
