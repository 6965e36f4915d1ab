import { setTimeout as sleep } from 'node:timers/promises';

/** A promise with its `resolve` and `reject`, for a test to decide when something happens. */
export function deferred() {
  const parts = {};
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  return parts;
}

/** Waits until `check` gives something truthy, and returns that. The limit only ends a test that is failing. */
export async function eventually(check, limitMs = 120_000) {
  const deadline = performance.now() + limitMs;
  for (;;) {
    const result = await check();
    if (result) return result;
    if (performance.now() > deadline) throw new Error(`This never came true: ${check}`);
    await sleep(5);
  }
}

/** A clock that moves only when `advance(ms)` is called. */
export function fakeClock() {
  let time = 0;
  const timers = new Set();
  return {
    now: () => time,
    after(ms, callback) {
      const timer = { due: time + ms, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
    advance(ms) {
      const end = time + ms;
      for (;;) {
        const [next] = [...timers].filter(({ due }) => due <= end).sort((a, b) => a.due - b.due);
        if (!next) break;
        timers.delete(next);
        time = Math.max(time, next.due);
        next.callback();
      }
      time = end;
    },
    get pending() {
      return timers.size;
    },
  };
}
