import { type BreakerData, isBreakerData } from './breakers.js';
import { type HistogramData, LAST_BUCKET } from './histogram.js';
import { isAmount, isCount, isListOf, isPairOf, isShaped, isText } from './shapes.js';
import type { TallyData } from './tally.js';

/** All that one process tells the others. It is stored as JSON: a change of meaning needs a new version of the keys. */
export interface Report {
  readonly name: string;
  readonly pid: number;
  readonly upTimeMs: number;
  readonly routes: readonly RouteData[];
  readonly recent: RecentData;
  readonly breakers: readonly BreakerData[];
}

interface RouteData extends TallyData {
  readonly route: string;
  readonly inFlight: number;
}

/** The requests that ended in the last `spanMs`. */
export interface RecentData extends TallyData {
  readonly spanMs: number;
}

const isBucket = (value: unknown): boolean => isCount(value) && (value as number) <= LAST_BUCKET;

const TALLY = {
  statuses: isListOf(isPairOf(isCount, isCount)),
  durations: isShaped<HistogramData>({
    sumMs: isAmount,
    minMs: isAmount,
    maxMs: isAmount,
    buckets: isListOf(isPairOf(isBucket, isCount)),
  }),
};

const isReport = isShaped<Report>({
  name: isText,
  pid: isCount,
  upTimeMs: isAmount,
  routes: isListOf(isShaped<RouteData>({ ...TALLY, route: isText, inFlight: isCount })),
  recent: isShaped<RecentData>({ ...TALLY, spanMs: isAmount }),
  breakers: isListOf(isBreakerData),
});

/** The report in a stored text, or undefined if it is none. */
export function parseReport(text: string): Report | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isReport(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
