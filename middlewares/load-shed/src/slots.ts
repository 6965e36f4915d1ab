import type { AbortScope, Clock } from '@plyware/core';

export interface SlotLimits {
  readonly maxConcurrent: number;
  readonly maxQueued: number;
  readonly maxWaitMs: number;
  readonly clock: Clock;
}

/** A fixed number of places to work in, and a queue for them: first come, first served. */
export class Slots {
  readonly #limits: SlotLimits;
  /** A Set keeps their order, and lets any of them leave at no cost. */
  readonly #waiting = new Set<(hasSlot: boolean) => void>();
  #taken = 0;

  constructor(limits: SlotLimits) {
    this.#limits = limits;
  }

  get isQueueFull(): boolean {
    return this.#waiting.size >= this.#limits.maxQueued;
  }

  /** Takes a slot if one is free. */
  take(): boolean {
    if (this.#taken >= this.#limits.maxConcurrent) return false;
    this.#taken++;
    return true;
  }

  /** Queues for a slot. False if the time runs out or the scope is aborted first. */
  wait(scope: AbortScope): Promise<boolean> {
    if (scope.aborted) return Promise.resolve(false);
    return new Promise((resolve) => {
      const leave = (hasSlot: boolean): void => {
        this.#waiting.delete(leave);
        cancelTimer();
        stopListening();
        resolve(hasSlot);
      };
      const cancelTimer = this.#limits.clock.after(this.#limits.maxWaitMs, () => leave(false));
      const stopListening = scope.onAbort(() => leave(false));
      this.#waiting.add(leave);
    });
  }

  /** A slot goes straight to the first in the queue, so that no newcomer can get in between. */
  release(): void {
    if (this.#waiting.size === 0) this.#taken--;
    else this.#waiting.values().next().value?.(true);
  }
}
