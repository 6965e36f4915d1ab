import type { RecentData } from './report.js';
import { Tally } from './tally.js';

/** Shorter stretches would make the rates jump, so readers who come closer together share one. */
const MIN_SPAN_MS = 500;

/** Finds what is new since the last look by subtraction, so that a request has nothing more to do. */
export class Recent {
  #total = new Tally();
  #upTimeMs = 0;
  #latest: RecentData | undefined;

  /** `total` is kept, and must not change afterwards. */
  look(total: Tally, upTimeMs: number): RecentData {
    const spanMs = upTimeMs - this.#upTimeMs;
    if (this.#latest && spanMs < MIN_SPAN_MS) return this.#latest;
    this.#latest = { ...total.toData(this.#total), spanMs };
    this.#total = total;
    this.#upTimeMs = upTimeMs;
    return this.#latest;
  }
}
