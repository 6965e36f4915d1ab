import type { Clock, HttpRequest } from '@plyware/core';
import { callSafely } from '@plyware/core/kit';

/** Fails by throwing, by giving `false` or by taking too long. The signal fires at the deadline. */
export type HealthCheck = (signal: AbortSignal) => unknown;

export type CheckState = 'ok' | 'failed' | 'timeout';

export interface HealthChange {
  readonly name: string;
  readonly state: CheckState;
  /** What the check threw, if it did. */
  readonly error: unknown;
}

export interface CheckSettings {
  readonly timeoutMs: number;
  readonly cacheMs: number;
  readonly onStateChange: ((change: HealthChange) => unknown) | undefined;
  readonly clock: Clock;
}

type Result = Omit<HealthChange, 'name'>;

/** One named check. Probes that arrive together share a run, so a flood of them is not a flood of queries. */
export class Check {
  readonly name: string;
  readonly #test: HealthCheck;
  readonly #settings: CheckSettings;
  /** A startup check that has passed is never run again. */
  readonly #runsUntilPassed: boolean;
  #state: CheckState = 'ok';
  #freshUntil = Number.NEGATIVE_INFINITY;
  #running: Promise<CheckState> | undefined;

  constructor(name: string, test: HealthCheck, settings: CheckSettings, runsUntilPassed: boolean) {
    this.name = name;
    this.#test = test;
    this.#settings = settings;
    this.#runsUntilPassed = runsUntilPassed;
  }

  state(request: HttpRequest): CheckState | Promise<CheckState> {
    if (this.#settings.clock.now() < this.#freshUntil) return this.#state;
    this.#running ??= this.#run().then((result) => this.#record(result, request));
    return this.#running;
  }

  #run(): Promise<Result> {
    const { clock, timeoutMs } = this.#settings;
    // Not the request's signal: the prober that started the run may leave while others wait for it.
    const deadline = new AbortController();
    const test = this.#test;

    return new Promise((resolve) => {
      const cancelTimer = clock.after(timeoutMs, () => {
        const error = new DOMException(`No answer in ${timeoutMs} ms.`, 'TimeoutError');
        resolve({ state: 'timeout', error });
        deadline.abort(error);
      });
      new Promise((fulfil) => fulfil(test(deadline.signal)))
        .then(
          (answer) => resolve({ state: answer === false ? 'failed' : 'ok', error: undefined }),
          (error) => resolve({ state: 'failed', error }),
        )
        .finally(cancelTimer);
    });
  }

  #record({ state, error }: Result, request: HttpRequest): CheckState {
    const { clock, cacheMs, onStateChange } = this.#settings;
    const { name } = this;
    const before = this.#state;
    this.#state = state;
    this.#running = undefined;
    this.#freshUntil = state === 'ok' && this.#runsUntilPassed ? Infinity : clock.now() + cacheMs;
    if (state === before) return state;

    // Only a change is reported: probes come every few seconds for as long as an outage lasts.
    if (error !== undefined)
      request.report(new Error(`The health check "${name}" failed.`, { cause: error }));
    callSafely(
      () => onStateChange?.({ name, state, error }),
      (failure) => request.report(failure),
    );
    return state;
  }
}

/** Runs checks side by side, and gives their states by name. */
export async function statesOf(
  checks: readonly Check[],
  request: HttpRequest,
): Promise<Record<string, CheckState>> {
  const entries = checks.map(async (check) => [check.name, await check.state(request)] as const);
  return Object.fromEntries(await Promise.all(entries));
}
