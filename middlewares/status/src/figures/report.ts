// Checks for data that this package did not make itself: what `include` returns, and what a store holds.

import { type HistogramData, LAST_BUCKET } from '../counting/histogram.js';
import type { TallyData } from '../counting/tally.js';

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === 'string';
const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isAmount: Check = (value) => Number.isFinite(value) && (value as number) >= 0;

function isOptional(check: Check): Check {
  return (value) => value === undefined || check(value);
}

function isListOf(isItem: Check): Check {
  return (value) => Array.isArray(value) && value.every(isItem);
}

function isPairOf(isFirst: Check, isSecond: Check): Check {
  return (value) => Array.isArray(value) && isFirst(value[0]) && isSecond(value[1]);
}

/** Fields that are not named may be there too, as they would be from a later version. */
function isObjectOf<Shape>(fields: Record<keyof Shape, Check>): (value: unknown) => value is Shape {
  const checks = Object.entries<Check>(fields);
  return (value): value is Shape => checks.every(([name, check]) => check(Object(value)[name]));
}

export type CircuitState = 'closed' | 'open' | 'half-open';

/** The figures of a circuit breaker that `include` gives. */
export interface BreakerData {
  /** Its field in what `include` returned. */
  readonly name: string;
  readonly state: CircuitState;
  readonly successCount: number;
  readonly failureCount: number;
  readonly refusedCount: number;
  readonly openedCount: number;
  readonly circuits: readonly { readonly key: string; readonly state: CircuitState }[];
}

/** From best to worst. */
export const STATES: readonly CircuitState[] = ['closed', 'half-open', 'open'];

const isState = (value: unknown): boolean => STATES.includes(value as CircuitState);

const isBreakerData = isObjectOf<BreakerData>({
  name: isText,
  state: isState,
  successCount: isCount,
  failureCount: isCount,
  refusedCount: isCount,
  openedCount: isCount,
  circuits: isListOf(isObjectOf({ key: isText, state: isState })),
});

/** The fields that hold the snapshot of a circuit breaker. */
export function breakersIn(included: object): BreakerData[] {
  return Object.entries(included)
    .filter(([, value]) => value?.kind === 'circuitBreaker')
    .map(([name, snapshot]) => ({ ...snapshot, name }))
    .filter(isBreakerData);
}

/** All that one process tells the others. It is stored as JSON: a change of meaning needs a new version of the keys. */
export interface Report {
  /** 2, which adds `methods` to each tally. Version 1 has no such field, and each reads the other. */
  readonly version?: number;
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
  methods: isOptional(isListOf(isPairOf(isText, isCount))),
  durations: isObjectOf<HistogramData>({
    sumMs: isAmount,
    minMs: isAmount,
    maxMs: isAmount,
    buckets: isListOf(isPairOf(isBucket, isCount)),
  }),
};

const isReport = isObjectOf<Report>({
  version: isOptional(isCount),
  name: isText,
  pid: isCount,
  upTimeMs: isAmount,
  routes: isListOf(isObjectOf<RouteData>({ ...TALLY, route: isText, inFlight: isCount })),
  recent: isObjectOf<RecentData>({ ...TALLY, spanMs: isAmount }),
  breakers: isListOf(isBreakerData),
});

/** Parses a stored report. Undefined if the text is not a valid one. */
export function parseReport(text: string): Report | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isReport(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
