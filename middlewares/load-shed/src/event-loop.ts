import type { Clock } from '@plyware/core';

const BEAT_MS = 5;

/** A stall with no other this shortly before it is a hiccup, such as a garbage collection, and not an overload. */
const MEMORY_MS = 1000;

/** After this many beats with no request the timer stops, so that an idle process is left to sleep. */
const MAX_IDLE_BEATS = 200;

/**
 * Tells whether the event loop is behind, by how late a short timer is.
 *
 * An average such as `monitorEventLoopDelay` gives would come too late: a server starts all the requests that one
 * turn of the loop has read, so the turn that does the harm has to be cut short while it is still going on.
 */
export class EventLoopWatch {
  readonly #maxDelayMs: number;
  readonly #clock: Clock;
  /** When the next beat should come. Undefined while the timer is stopped. */
  #dueAt: number | undefined;
  #lastStallEndedAt = Number.NEGATIVE_INFINITY;
  /** Whether the last beat found the loop behind. What is read right after it has waited through that stall. */
  #wasBehind = false;
  #idleBeats = 0;

  constructor(maxDelayMs: number, clock: Clock) {
    this.#maxDelayMs = maxDelayMs;
    this.#clock = clock;
  }

  isBehind(): boolean {
    const now = this.#clock.now();
    this.#idleBeats = 0;
    this.#dueAt ??= this.#schedule(now);
    return this.#wasBehind || this.#isStalledAgain(this.#dueAt, now);
  }

  #isStalledAgain(dueAt: number, now: number): boolean {
    return now - dueAt > this.#maxDelayMs && dueAt - this.#lastStallEndedAt < MEMORY_MS;
  }

  #schedule(now: number): number {
    const dueAt = now + BEAT_MS;
    this.#clock.after(BEAT_MS, () => this.#beat(dueAt));
    return dueAt;
  }

  #beat(dueAt: number): void {
    const now = this.#clock.now();
    this.#wasBehind = this.#isStalledAgain(dueAt, now);
    if (now - dueAt > this.#maxDelayMs) this.#lastStallEndedAt = now;
    const isNeeded = ++this.#idleBeats < MAX_IDLE_BEATS;
    this.#dueAt = isNeeded ? this.#schedule(now) : undefined;
    this.#wasBehind &&= isNeeded;
  }
}
