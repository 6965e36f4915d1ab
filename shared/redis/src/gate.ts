import type { Clock } from '@plyware/core';
import type { Driver } from './client.js';

const FIRST_PROBE_MS = 1000;
const SLOWEST_PROBE_MS = 60_000;

/**
 * Keeps commands from piling up behind one that is overdue. It opens as soon as the client settles that one.
 * A client can also lose a command for good when it reconnects, so a probe follows now and then.
 */
export class Gate {
  readonly #driver: Driver;
  readonly #clock: Clock;
  #stuck: { keys: string[]; probeAt: number; pauseMs: number } | undefined;

  constructor(driver: Driver, clock: Clock) {
    this.#driver = driver;
    this.#clock = clock;
  }

  closeUntil(overdue: Promise<unknown>, keys: string[]): void {
    if (this.#stuck) return;
    this.#stuck = { keys, probeAt: this.#clock.now() + FIRST_PROBE_MS, pauseMs: FIRST_PROBE_MS };
    this.#openAfter(overdue);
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
