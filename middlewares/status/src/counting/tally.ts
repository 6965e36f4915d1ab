import { Histogram, type HistogramData } from './histogram.js';

/** A tally as plain data. */
export interface TallyData {
  /** Pairs of status and count. */
  readonly statuses: readonly (readonly [number, number])[];
  readonly durations: HistogramData;
}

/** The counts for one group of finished requests. Tallies add up, so a total is a merge of its parts. */
export class Tally {
  readonly statuses = new Map<number, number>();
  readonly durations = new Histogram();

  add(status: number, ms: number): void {
    this.#count(status, 1);
    this.durations.add(ms);
  }

  merge({ statuses, durations }: TallyData): void {
    for (const [status, count] of statuses) this.#count(status, count);
    this.durations.merge(durations);
  }

  /** Everything, or what has been added since the `earlier` copy was made. */
  toData(earlier?: Tally): TallyData {
    const statuses = [...this.statuses]
      .map(([status, count]) => [status, count - (earlier?.statuses.get(status) ?? 0)] as const)
      .filter(([, count]) => count > 0);
    return { statuses, durations: this.durations.toData(earlier?.durations) };
  }

  #count(status: number, more: number): void {
    this.statuses.set(status, (this.statuses.get(status) ?? 0) + more);
  }
}
