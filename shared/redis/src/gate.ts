import type { Clock } from '@plyware/core';
import type { Driver } from './client.js';

const FIRST_PROBE_MS = 1000;
const SLOWEST_PROBE_MS = 60_000;

interface Stuck {
  probeAt: number;
  pauseMs: number;
}

/**
 * Refuses commands for a node while one has timed out there and is still pending, so that they do not pile up behind
 * it. A client can lose that command when it reconnects, so a probe is sent now and then, whose reply opens the gate too.
 */
export class Gate {
  readonly #driver: Driver;
  readonly #clock: Clock;
  /** By node. After a failover a key has another node, whose gate is open. */
  readonly #stuck = new Map<string, Stuck>();

  constructor(driver: Driver, clock: Clock) {
    this.#driver = driver;
    this.#clock = clock;
  }

  closeUntil(timedOut: Promise<unknown>, keys: readonly string[]): void {
    const node = this.#nodeOf(keys);
    if (this.#stuck.has(node)) return;
    this.#stuck.set(node, { probeAt: this.#clock.now() + FIRST_PROBE_MS, pauseMs: FIRST_PROBE_MS });
    this.#openAfter(timedOut, node);
  }

  /** Sends the probe if one is due, so that an idle process needs no timer. */
  admits(keys: readonly string[]): boolean {
    if (this.#stuck.size === 0) return true;
    const node = this.#nodeOf(keys);
    const stuck = this.#stuck.get(node);
    if (!stuck) return true;
    const now = this.#clock.now();
    if (now >= stuck.probeAt && !this.#driver.isOffline()) {
      stuck.pauseMs = Math.min(stuck.pauseMs * 2, SLOWEST_PROBE_MS);
      stuck.probeAt = now + stuck.pauseMs;
      // The keys lead a cluster client to the node.
      this.#openAfter(this.#driver.bySource('return 1', [...keys], []), node);
    }
    return false;
  }

  #nodeOf([key = '']: readonly string[]): string {
    return this.#driver.topology?.nodeOf(key) ?? '';
  }

  #openAfter(command: Promise<unknown>, node: string): void {
    const stuck = this.#stuck.get(node);
    const open = (): void => {
      if (this.#stuck.get(node) === stuck) this.#stuck.delete(node);
    };
    command.then(open, open);
  }
}
