import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Clock } from './clock.js';
import { describe } from './text.js';

/** A clock for tests, which moves only when it is told to. */
export interface FakeClock extends Clock {
  /** Moves on, and calls each timer that falls due, in order. */
  advance(ms: number): void;
  /** The same, but promises settle before each timer, so that a wait which follows another one elapses too. */
  advanceAsync(ms: number): Promise<void>;
  /** How many timers are waiting. */
  readonly pending: number;
}

/**
 * A `clock` to give to layers in a test, so that it need not sleep. It starts at 0.
 * @example
 * const clock = fakeClock();
 * const answer = inject(timeout({ ms: 5_000, clock })(handler));
 * await clock.advanceAsync(5_000);
 */
export function fakeClock(): FakeClock {
  const timers = new Set<{ due: number; callback: () => void }>();
  let time = 0;

  function timeAfter(ms: number): number {
    if (Number.isFinite(ms) && ms >= 0) return time + ms;
    throw new RangeError(`A clock advances by 0 or more milliseconds, not by ${describe(ms)}.`);
  }

  /** Calls the next timer that is due by `end`. With none left, moves to `end` and returns false. */
  function step(end: number): boolean {
    const [timer] = [...timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
    time = Math.max(time, timer?.due ?? end);
    if (!timer) return false;
    timers.delete(timer);
    timer.callback();
    return true;
  }

  return {
    now: () => time,
    after(ms, callback) {
      const timer = { due: time + ms, callback };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
    advance(ms) {
      const end = timeAfter(ms);
      while (step(end));
    },
    async advanceAsync(ms) {
      const end = timeAfter(ms);
      do await nextTurn();
      while (step(end));
    },
    get pending() {
      return timers.size;
    },
  };
}
