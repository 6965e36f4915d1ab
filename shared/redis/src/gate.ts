import type { Clock } from '@plyware/core';
import type { Driver } from './client.js';

const FIRST_PROBE_MS = 1000;
const SLOWEST_PROBE_MS = 60_000;

/**
 * Refuses commands while one has timed out and is still pending, so that they do not pile up behind it. A client can
 * lose that command when it reconnects, so a probe is sent now and then, whose reply opens the gate too.
 */
export class Gate {
  readonly #driver: Driver;
  readonly #clock: Clock;
  #stuck: { keys: string[]; probeAt: number; pauseMs: number } | undefined;

  constructor(driver: Driver, clock: Clock) {
    this.#driver = driver;
    this.#clock = clock;
  }

  closeUntil(timedOut: Promise<unknown>, keys: string[]): void {
    if (this.#stuck) return;
    this.#stuck = { keys, probeAt: this.#clock.now() + FIRST_PROBE_MS, pauseMs: FIRST_PROBE_MS };
    this.#openAfter(timedOut);
  }

  /** Sends the probe if one is due, so that an idle process needs no timer. */
  admits(): boolean {
    const stuck = this.#stuck;
    if (!stuck) return true;
    const now = this.#clock.now();
    if (now >= stuck.probeAt && !this.#driver.isOffline()) {
      stuck.pauseMs = Math.min(stuck.pauseMs * 2, SLOWEST_PROBE_MS);
      stuck.probeAt = now + stuck.pauseMs;
      // The keys lead a cluster client to the node that now serves them.
      this.#openAfter(this.#driver.bySource('return 1', stuck.keys, []));
    }
    return false;
  }

  #openAfter(command: Promise<unknown>): void {
    const stuck = this.#stuck;
    const open = (): void => {
      if (this.#stuck === stuck) this.#stuck = undefined;
    };
    command.then(open, open);
  }
}
