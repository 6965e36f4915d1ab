import { text } from '@plyware/core';

/** A clock whose timers fire at once. `waits` lists what was asked for, and `time` can be set. */
export function eagerClock() {
  const clock = {
    time: 0,
    waits: [],
    now: () => clock.time,
    after(ms, callback) {
      clock.waits.push(ms);
      const timer = setImmediate(callback);
      return () => clearImmediate(timer);
    },
  };
  return clock;
}

/** A handler that gives these in turn, the last for ever: statuses, responses or handlers. It keeps its `requests`. */
export function scripted(...steps) {
  function handler(request) {
    const step = steps[Math.min(handler.requests.push(request), steps.length) - 1];
    if (typeof step === 'function') return step(request);
    return typeof step === 'number' ? text(`attempt ${handler.requests.length}`, { status: step }) : step;
  }
  handler.requests = [];
  return handler;
}
