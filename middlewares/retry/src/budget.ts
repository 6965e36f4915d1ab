import type { Clock } from '@plyware/core';
import type { RetryBudgetOptions } from './options.js';

interface Slot {
  /** Which slice of time the counts are of. */
  tick: number;
  requests: number;
  retries: number;
}

const SLOTS = 10;

/** Keeps retries to a share of recent requests, so that an outage does not multiply the load. */
export class Budget {
  readonly #ratio: number;
  readonly #minRetries: number;
  readonly #slotMs: number;
  readonly #clock: Clock;
  readonly #slots: Slot[] = Array.from({ length: SLOTS }, () => ({ tick: 0, requests: 0, retries: 0 }));

  constructor({ ratio = 0.2, minRetries = 10, windowMs = 10_000 }: RetryBudgetOptions, clock: Clock) {
    this.#ratio = ratio;
    this.#minRetries = minRetries;
    this.#slotMs = windowMs / SLOTS;
    this.#clock = clock;
  }

  countRequest(): void {
    this.#current().requests++;
  }

  /** Takes one retry, if there is one left. */
  spend(): boolean {
    const current = this.#current();
    let requests = 0;
    let retries = 0;
    for (const slot of this.#slots) {
      if (slot.tick <= current.tick - SLOTS) continue;
      requests += slot.requests;
      retries += slot.retries;
    }
    if (retries + 1 > this.#minRetries + requests * this.#ratio) return false;
    current.retries++;
    return true;
  }

  #current(): Slot {
    const tick = Math.floor(this.#clock.now() / this.#slotMs);
    const slot = this.#slots.at(tick % SLOTS) as Slot;
    return slot.tick === tick ? slot : Object.assign(slot, { tick, requests: 0, retries: 0 });
  }
}
