import type { Clock } from '@plyware/core';
import { describe, isPromise, isToken, setupError } from '@plyware/core/kit';

/** What `context.timer` holds. */
export interface Timer {
  /** When the request reached the timer, in milliseconds since 1970. */
  readonly startTime: number;
  /** The time since then, on the monotonic clock. */
  readonly elapsedMs: number;
  /** Runs `work` and gives its result. Its time, also if it fails, is added to the span with that name. */
  measure<Result>(
    name: string,
    work: () => Result,
  ): Result extends PromiseLike<unknown> ? Promise<Awaited<Result>> : Result;
}

interface Span {
  /** The sum of the end times minus the sum of the start times: the total duration, once none is running. */
  balanceMs: number;
  running: number;
}

const MAX_NAME_LENGTH = 64;

export class Stopwatch implements Timer {
  readonly startTime: number = Date.now();
  readonly #clock: Clock;
  readonly #startedAt: number;
  readonly #maxSpans: number;
  #spans: Map<string, Span> | undefined;

  constructor(clock: Clock, maxSpans: number) {
    this.#clock = clock;
    this.#startedAt = clock.now();
    this.#maxSpans = maxSpans;
  }

  get elapsedMs(): number {
    return this.#clock.now() - this.#startedAt;
  }

  measure<Result>(
    name: string,
    work: () => Result,
  ): Result extends PromiseLike<unknown> ? Promise<Awaited<Result>> : Result;
  measure(name: string, work: () => unknown): unknown {
    checkSpan(name, work);
    const span = this.#spanFor(name);
    span.balanceMs -= this.elapsedMs;
    span.running++;
    const stop = (): void => {
      span.balanceMs += this.elapsedMs;
      span.running--;
    };

    let result: unknown;
    try {
      result = work();
      // A query builder runs each time its `then` is called, so the caller gets a promise in its place.
      return isPromise(result) ? Promise.resolve(result).finally(stop) : result;
    } finally {
      if (!isPromise(result)) stop();
    }
  }

  /** The spans as Server-Timing metrics, each followed by a comma. One still running counts up to now. */
  spanMetrics(): string {
    if (!this.#spans) return '';
    const { elapsedMs } = this;
    let metrics = '';
    for (const [name, { balanceMs, running }] of this.#spans) {
      const note = running > 0 ? `;desc="${name} (unfinished)"` : '';
      metrics += `${name};dur=${formatMs(balanceMs + running * elapsedMs)}${note}, `;
    }
    return metrics;
  }

  #spanFor(name: string): Span {
    this.#spans ??= new Map();
    const span = this.#spans.get(name) ?? { balanceMs: 0, running: 0 };
    if (this.#spans.size < this.#maxSpans) this.#spans.set(name, span);
    return span;
  }
}

/** Three decimals, as `toFixed(3)` gives, but with whole numbers only, which print faster. */
export function formatMs(ms: number): string {
  const micros = Math.max(0, Math.round(ms * 1_000));
  const fraction = micros % 1_000;
  const point = fraction < 10 ? '.00' : fraction < 100 ? '.0' : '.';
  return `${(micros - fraction) / 1_000}${point}${fraction}`;
}

function checkSpan(name: string, work: unknown): void {
  if (typeof work !== 'function') {
    // Work that has started already must not cause an unhandled rejection.
    if (work instanceof Promise) work.catch(() => {});
    throw setupError('timer', "measure() takes a name and a function: measure('db', () => query()).");
  }
  // A metric's name is a token, as a header's is (RFC 9110 §5.6.2).
  if (!isToken(name) || name.length > MAX_NAME_LENGTH || name === 'total') {
    throw setupError(
      'timer',
      `a span cannot be named ${describe(name)}. Use up to ${MAX_NAME_LENGTH} letters, digits, "-", "_" or ".", and not "total".`,
    );
  }
}
