import type { Clock } from '@plyware/core';
import type { RetryBudgetOptions } from './options.js';

interface Bucket {
  /** The number of the time interval that the counts belong to. */
  tick: number;
  requests: number;
  retries: number;
}

const BUCKETS = 10;

/** Keeps retries to a share of recent requests, so that an outage does not multiply the load. */
export class Budget {
  readonly #ratio: number;
  readonly #minRetries: number;
  readonly #bucketMs: number;
  readonly #clock: Clock;
  readonly #buckets: Bucket[] = Array.from({ length: BUCKETS }, () => ({ tick: 0, requests: 0, retries: 0 }));

  constructor({ ratio = 0.2, minRetries = 10, windowMs = 10_000 }: RetryBudgetOptions, clock: Clock) {
    this.#ratio = ratio;
    this.#minRetries = minRetries;
    this.#bucketMs = windowMs / BUCKETS;
    this.#clock = clock;
  }

  countRequest(): void {
    this.#current().requests++;
  }

  /** Takes one retry, if there is one left. */
  spend(): boolean {
    const current = this.#current();
    let requests = 0;
    let retries = 0;
    for (const bucket of this.#buckets) {
      if (bucket.tick <= current.tick - BUCKETS) continue;
      requests += bucket.requests;
      retries += bucket.retries;
    }
    if (retries + 1 > this.#minRetries + requests * this.#ratio) return false;
    current.retries++;
    return true;
  }

  #current(): Bucket {
    const tick = Math.floor(this.#clock.now() / this.#bucketMs);
    const bucket = this.#buckets.at(tick % BUCKETS) as Bucket;
    return bucket.tick === tick ? bucket : Object.assign(bucket, { tick, requests: 0, retries: 0 });
  }
}
