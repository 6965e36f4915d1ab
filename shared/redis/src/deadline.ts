import type { Clock } from '@plyware/core';

const STEPS = 5;

/**
 * Calls back after `ms`, not counting time in which the event loop was blocked. Returns a function that cancels it.
 * After a stall (a long handler, garbage collection), Node runs timers before it reads sockets, and node-redis may
 * not even have written the command. So the time is counted in steps, of which a stall uses up only one, and sockets
 * are read once more after the last.
 */
export function startDeadline(clock: Clock, ms: number, onExpiry: () => void): () => void {
  let stepsLeft = STEPS;
  let cancel = clock.after(ms / STEPS, step);

  function step(): void {
    if (--stepsLeft > 0) {
      cancel = clock.after(ms / STEPS, step);
      return;
    }
    const immediate = setImmediate(onExpiry);
    cancel = () => clearImmediate(immediate);
  }

  return () => cancel();
}
