import type { Clock } from '@plyware/core';

const TICK_MS = 5;

/** A stall counts as overload only if another came within this time before it. A single one may be a GC pause. */
const STALL_WINDOW_MS = 1000;

/** After this many ticks with no request the timer stops, so that an idle process is left to sleep. */
const MAX_IDLE_TICKS = 200;

/**
 * Tells whether the event loop is behind, by how late a short timer is.
 *
 * An average such as `monitorEventLoopDelay` gives would come too late: a server starts all the requests that one
 * turn of the loop has read, so shedding has to begin during the overloaded turn itself.
 */
export class EventLoopWatch {
  readonly #maxDelayMs: number;
  readonly #clock: Clock;
  /** When the timer should next fire. Undefined while the timer is stopped. */
  #dueAt: number | undefined;
  #lastStallEndedAt = Number.NEGATIVE_INFINITY;
  /** Whether the last tick found the loop behind. Requests read right after it have waited through that stall. */
  #wasBehind = false;
  #idleTicks = 0;

  constructor(maxDelayMs: number, clock: Clock) {
    this.#maxDelayMs = maxDelayMs;
    this.#clock = clock;
  }

  isBehind(): boolean {
    const now = this.#clock.now();
    this.#idleTicks = 0;
    this.#dueAt ??= this.#schedule(now);
    return this.#wasBehind || this.#isStalledAgain(this.#dueAt, now);
  }

  #isStalledAgain(dueAt: number, now: number): boolean {
    return now - dueAt > this.#maxDelayMs && dueAt - this.#lastStallEndedAt < STALL_WINDOW_MS;
  }

  #schedule(now: number): number {
    const dueAt = now + TICK_MS;
    this.#clock.after(TICK_MS, () => this.#tick(dueAt));
    return dueAt;
  }

  #tick(dueAt: number): void {
    const now = this.#clock.now();
    this.#wasBehind = this.#isStalledAgain(dueAt, now);
    if (now - dueAt > this.#maxDelayMs) this.#lastStallEndedAt = now;
    const isNeeded = ++this.#idleTicks < MAX_IDLE_TICKS;
    this.#dueAt = isNeeded ? this.#schedule(now) : undefined;
    this.#wasBehind &&= isNeeded;
  }
}
