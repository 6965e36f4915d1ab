import { withDeadline } from '@plyware/core/kit';
import type { Settings } from './driver.js';

/** Settles as `work` does, or rejects when the time that the option allows is up. */
export function within<Result>(
  work: Promise<Result>,
  settings: Settings,
  limit: 'acquireTimeoutMs' | 'commitTimeoutMs',
  awaited: string,
): Promise<Result> {
  const ms = settings[limit];
  const overdue = (): Error => new Overdue(`Gave up waiting for ${awaited} after ${ms} ms (${limit}).`);
  return withDeadline(work, ms, settings.clock, overdue);
}

export class Overdue extends Error {}

export function ignore(): void {}

export interface Deferred<Value> {
  promise: Promise<Value>;
  resolve(value: Value): void;
  reject(error: unknown): void;
}

/** A promise to settle from outside. Its rejection needs no listener. */
export function defer<Value>(): Deferred<Value> {
  const parts = {} as Deferred<Value>;
  parts.promise = new Promise((resolve, reject) => Object.assign(parts, { resolve, reject }));
  parts.promise.catch(ignore);
  return parts;
}
