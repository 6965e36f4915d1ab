// A bucket's upper bound, which it includes, is a number of microseconds with two significant digits:
// 0, 1, ... 100, 110, ... 1000, 1100, ... The bounds never move, so histograms merge without loss,
// and round limits such as 25 ms or 7.5 s fall exactly on one.
const EXACT_UP_TO = 100;
const BUCKETS_PER_DECADE = 90;
/** Its upper bound is 10,000 s, and it also takes anything longer. */
export const LAST_BUCKET = EXACT_UP_TO + 8 * BUCKETS_PER_DECADE;

/** A histogram as plain data. It is stored, so the meaning of a bucket's number must not change. */
export interface HistogramData {
  readonly sumMs: number;
  readonly minMs: number;
  readonly maxMs: number;
  /** The buckets that are not empty, as pairs of number and count. */
  readonly buckets: readonly (readonly [number, number])[];
}

/** Durations in a fixed 6.6 KB. A percentile is within 5% of the true value, or 1 µs. */
export class Histogram {
  count = 0;
  sumMs = 0;
  #minMs = Number.POSITIVE_INFINITY;
  #maxMs = 0;
  readonly #buckets = new Float64Array(LAST_BUCKET + 1);

  add(ms: number): void {
    this.count++;
    this.sumMs += ms;
    if (ms < this.#minMs) this.#minMs = ms;
    if (ms > this.#maxMs) this.#maxMs = ms;
    (this.#buckets[bucketOf(ms)] as number)++;
  }

  merge({ sumMs, minMs, maxMs, buckets }: HistogramData): void {
    if (buckets.length === 0) return;
    this.sumMs += sumMs;
    this.#minMs = Math.min(this.#minMs, minMs);
    this.#maxMs = Math.max(this.#maxMs, maxMs);
    for (const [at, count] of buckets) {
      this.count += count;
      (this.#buckets[at] as number) += count;
    }
  }

  /** Everything, or what has been added since the `earlier` copy was made. The extremes are always of everything. */
  toData(earlier?: Histogram): HistogramData {
    const buckets: [number, number][] = [];
    const minMs = Math.min(this.#minMs, this.#maxMs);
    for (let at = bucketOf(minMs), last = bucketOf(this.#maxMs); at <= last; at++) {
      const count = (this.#buckets[at] as number) - (earlier ? (earlier.#buckets[at] as number) : 0);
      if (count > 0) buckets.push([at, count]);
    }
    const sumMs = Math.max(0, this.sumMs - (earlier?.sumMs ?? 0));
    return { sumMs, minMs, maxMs: this.#maxMs, buckets };
  }

  /** How many durations did not exceed `ms`. It is exact for a limit with two significant digits. */
  countUpTo(ms: number): number {
    return this.#buckets.subarray(0, bucketOf(ms) + 1).reduce((sum, count) => sum + count, 0);
  }

  /** The duration that `percent` in a hundred did not exceed; 0 if there are none. */
  percentile(percent: number): number {
    if (this.count === 0) return 0;
    let left = Math.ceil((percent * this.count) / 100);
    let at = bucketOf(this.#minMs);
    for (; at < LAST_BUCKET; at++) {
      left -= this.#buckets[at] as number;
      if (left <= 0) break;
    }
    return Math.min(Math.max(middleMsOf(at), this.#minMs), this.#maxMs);
  }
}

function bucketOf(ms: number): number {
  let digits = Math.max(0, Math.ceil(ms * 1_000));
  let decades = 0;
  for (; digits > EXACT_UP_TO; decades++) digits = Math.ceil(digits / 10);
  return Math.min(decades * BUCKETS_PER_DECADE + digits, LAST_BUCKET);
}

function middleMsOf(bucket: number): number {
  const decades = Math.max(0, Math.ceil((bucket - EXACT_UP_TO) / BUCKETS_PER_DECADE));
  const digits = bucket - decades * BUCKETS_PER_DECADE;
  return ((digits - 0.5) * 10 ** decades) / 1_000;
}
