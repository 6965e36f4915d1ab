import { Histogram } from './histogram.js';

/** The counts for one group of finished requests. Tallies add up, so a total is a merge of its parts. */
export class Tally {
  readonly statuses = new Map<number, number>();
  readonly durations = new Histogram();

  add(status: number, ms: number): void {
    this.#count(status, 1);
    this.durations.add(ms);
  }

  merge(other: Tally): void {
    for (const [status, count] of other.statuses) this.#count(status, count);
    this.durations.merge(other.durations);
  }

  #count(status: number, more: number): void {
    this.statuses.set(status, (this.statuses.get(status) ?? 0) + more);
  }
}
