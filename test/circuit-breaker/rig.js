import { circuitBreaker } from '@plyware/circuit-breaker';
import { empty, inject } from '@plyware/core';
import test from 'ava';
import { deferred, fakeClock } from '../support/async.js';

// A request that is never answered would keep the process alive.
const unanswered = new Set();
test.after.always(() => {
  for (const attempt of unanswered) attempt.leave();
});

/** A breaker on a fake clock, around a handler whose every answer the test gives. */
export function rig(options = {}) {
  const clock = fakeClock();
  const changes = [];
  const reports = [];
  const breaker = circuitBreaker({ clock, onStateChange: (change) => changes.push(change), ...options });
  let current;
  const guarded = breaker(() => {
    current.isAdmitted = true;
    return current.work.promise;
  });

  /** Starts a request. `end(status)` answers it, and resolves once the breaker has seen the answer. */
  function begin(url = '/') {
    const client = new AbortController();
    const attempt = { isAdmitted: false, work: deferred(), leave: () => client.abort() };
    current = attempt;
    const handler = (request) => {
      attempt.request = request;
      attempt.result = guarded(request);
      return attempt.result;
    };
    attempt.answer = inject(handler, { url, signal: client.signal, report: (error) => reports.push(error) });
    unanswered.add(attempt);
    attempt.answer.then(() => unanswered.delete(attempt));
    attempt.end = (status) => {
      attempt.work.resolve(empty({ status }));
      return attempt.result;
    };
    return attempt;
  }

  /** Sends requests in turn, each answered with its status. Gives the statuses that came out. */
  async function send(statuses, url) {
    const seen = [];
    for (const status of statuses) seen.push((await begin(url).end(status)).status);
    return seen;
  }

  return { breaker, clock, changes, reports, begin, send, state: () => breaker.snapshot().state };
}

/** A rig whose circuit has opened and waited out its recovery. */
export async function recovering(options) {
  const made = rig({ failureThreshold: 1, recoveryMs: 1_000, ...options });
  await made.send([500]);
  made.clock.advance(1_000);
  return made;
}
