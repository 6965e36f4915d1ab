export interface FailureRate {
  /** The share of results that must be failures, above 0 and up to 1. Required. */
  threshold: number;
  /** How far back results count. Default: 10_000. */
  windowMs?: number;
  /** With fewer results than this in the window, the rate opens nothing. Default: 20. */
  minRequests?: number;
}

const SLICES = 10;

interface Slice {
  /** How many slices of time had passed when this one began. */
  readonly number: number;
  results: number;
  failures: number;
}

/** Counts results over a window that moves on in tenths, so its size does not grow with traffic. */
export class RateWindow {
  readonly #rate: Required<FailureRate>;
  #slices: Slice[] = [];

  constructor(rate: Required<FailureRate>) {
    this.#rate = rate;
  }

  add(hasFailed: boolean, now: number): void {
    const number = Math.floor((now * SLICES) / this.#rate.windowMs);
    let slice = this.#slices.at(-1);
    if (slice?.number !== number) {
      slice = { number, results: 0, failures: 0 };
      this.#slices = [...this.#slices.filter((earlier) => earlier.number > number - SLICES), slice];
    }
    slice.results++;
    if (hasFailed) slice.failures++;
  }

  /** Whether the threshold was reached, as of the last result. */
  get isExceeded(): boolean {
    let results = 0;
    let failures = 0;
    for (const slice of this.#slices) {
      results += slice.results;
      failures += slice.failures;
    }
    return results >= this.#rate.minRequests && failures / results >= this.#rate.threshold;
  }
}
