import { Histogram, type HistogramData } from './histogram.js';

/** Stands for the methods of requests that a process counted without them. */
const UNKNOWN_METHOD = '(unknown)';

/** A tally as plain data. */
export interface TallyData {
  /** Pairs of status and count. */
  readonly statuses: readonly (readonly [number, number])[];
  /** Pairs of method and count. A report of version 1 has none. */
  readonly methods?: readonly (readonly [string, number])[];
  readonly durations: HistogramData;
}

/** The counts for one group of finished requests. Tallies add up, so a total is a merge of its parts. */
export class Tally {
  readonly statuses = new Map<number, number>();
  readonly methods = new Map<string, number>();
  readonly durations = new Histogram();

  add(method: string, status: number, ms: number): void {
    increase(this.statuses, status, 1);
    increase(this.methods, method, 1);
    this.durations.add(ms);
  }

  merge({ statuses, methods, durations }: TallyData): void {
    for (const [status, count] of statuses) increase(this.statuses, status, count);
    for (const [method, count] of methods ?? statuses.map(([, count]) => [UNKNOWN_METHOD, count] as const)) {
      increase(this.methods, method, count);
    }
    this.durations.merge(durations);
  }

  /** Everything, or what has been added since the `earlier` copy was made. */
  toData(earlier?: Tally): TallyData {
    return {
      statuses: countsSince(this.statuses, earlier?.statuses),
      methods: countsSince(this.methods, earlier?.methods),
      durations: this.durations.toData(earlier?.durations),
    };
  }
}

function increase<Key>(counts: Map<Key, number>, key: Key, more: number): void {
  counts.set(key, (counts.get(key) ?? 0) + more);
}

function countsSince<Key>(counts: Map<Key, number>, earlier: Map<Key, number> | undefined): [Key, number][] {
  return [...counts]
    .map(([key, count]): [Key, number] => [key, count - (earlier?.get(key) ?? 0)])
    .filter(([, count]) => count > 0);
}
