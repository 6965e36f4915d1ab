import { chainHandlers, empty, inject } from '@plyware/core';
import { timeout } from '@plyware/timeout';
import { transaction } from '@plyware/transaction';
import { deferred, fakeClock } from '../support/async.js';

export const created = () => empty({ status: 201 });
export const never = () => new Promise(() => {});
export const ignore = () => {};

/** Sends one request, a POST by default. Gives the status, the problem's `code`, and what was reported. */
export async function send(handler, options = {}) {
  const reports = [];
  const result = await inject(handler, {
    method: 'POST',
    report: (error) => reports.push(error),
    ...options,
  });
  const text = await result.text();
  const code = result.headers.get('content-type') === 'application/problem+json' && JSON.parse(text).code;
  const answer = code ? `${result.status} ${code}` : `${result.status}`;
  return { answer, headers: result.headers, text, reports };
}

/** Sends one request through a transaction. The handler takes the context, then the request. */
export function run(options, handler, request) {
  // A busy machine must not make these fire. Their own tests bring a clock.
  const layer = transaction({ acquireTimeoutMs: 120_000, commitTimeoutMs: 120_000, ...options });
  return send(
    layer((inner) => handler(inner.context, inner)),
    request,
  );
}

/** As `run`, under a timeout. The promise also has `expire()`, which fires the timeout, and `leave()`. */
export function runTimed(options, handler, request) {
  const clock = fakeClock();
  const client = new AbortController();
  const stack = chainHandlers(
    timeout({ ms: 1000, clock }),
    transaction({ acquireTimeoutMs: 120_000, commitTimeoutMs: 120_000, ...options }),
  );
  const result = send(
    stack((inner) => handler(inner.context, inner)),
    { signal: client.signal, ...request },
  );
  return Object.assign(result, { expire: () => clock.advance(1000), leave: () => client.abort() });
}

/** A place in a handler where it waits for the test: the handler calls `pass()`, and the test `reached` and `open()`. */
export function gate() {
  const arrival = deferred();
  const opening = deferred();
  return {
    reached: arrival.promise,
    open: opening.resolve,
    pass(value) {
      arrival.resolve(value);
      return opening.promise;
    },
  };
}

/** A function that resolves once it has been called `count` times, and at once from then on. */
export function barrier(count) {
  const all = deferred();
  let arrivals = 0;
  return () => {
    if (++arrivals === count) all.resolve();
    return all.promise;
  };
}
