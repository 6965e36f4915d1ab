import { Overdue } from './waits.js';

/**
 * A request cannot leave a pool's queue: its place, and all that the request holds, stays there until a
 * connection is free. Behind a database that is silent, that queue would grow for as long as requests come.
 */
const MAX_ABANDONED = 1000;

const abandoned = new WeakMap<object, number>();

/** Throws if the pool's queue is full of requests that have given up. */
export function checkBacklog(source: object): void {
  if ((abandoned.get(source) ?? 0) < MAX_ABANDONED) return;
  throw new Overdue(`The pool has yet to answer ${MAX_ABANDONED} requests that gave up waiting for it.`);
}

/** Counts a wait for a connection that nobody needs any more, until the pool has answered it. */
export function abandon(source: object, wait: Promise<unknown>): void {
  const count = (change: number): unknown => abandoned.set(source, (abandoned.get(source) ?? 0) + change);
  const leave = (): unknown => count(-1);
  count(1);
  wait.then(leave, leave);
}
