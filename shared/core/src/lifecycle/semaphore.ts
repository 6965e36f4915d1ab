import type { AbortScope } from '../message/request.js';
import type { Clock } from '../support/clock.js';

/**
 * A fixed number of slots, and a queue for them: first come, first served. The caller bounds the queue.
 * @internal
 */
export class Semaphore {
  readonly #size: number;
  /** A Set keeps their order, and lets any of them leave at no cost. */
  readonly #waiting = new Set<(hasSlot: boolean) => void>();
  #taken = 0;

  constructor(size: number) {
    this.#size = size;
  }

  /** How many wait for a slot. */
  get queued(): number {
    return this.#waiting.size;
  }

  /** Takes a slot if one is free. */
  take(): boolean {
    if (this.#taken >= this.#size) return false;
    this.#taken++;
    return true;
  }

  /** Queues for a slot after `take` has failed. False if the scope is aborted, or the time runs out, first. */
  wait(scope: AbortScope, limit?: { readonly maxWaitMs: number; readonly clock: Clock }): Promise<boolean> {
    if (scope.aborted) return Promise.resolve(false);
    return new Promise((resolve) => {
      const leave = (hasSlot: boolean): void => {
        this.#waiting.delete(leave);
        cancelTimer?.();
        stopListening();
        resolve(hasSlot);
      };
      const cancelTimer = limit?.clock.after(limit.maxWaitMs, () => leave(false));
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
