import { Tally } from '../counting/tally.js';
import { type BreakerData, type CircuitState, type RecentData, type Report, STATES } from './report.js';
import { formatDuration, summarise, summariseRoutes, type TrafficSummary, toSeconds } from './snapshot.js';

/** The last second or so. Without a store, it is the time since the previous read. */
export interface RecentSummary {
  readonly requestsPerSec: number;
  /** The share of requests that ended with a status of 500 or more, from 0 to 1. */
  readonly errorRate: number;
  readonly p50Ms: number;
  readonly p90Ms: number;
  readonly p99Ms: number;
}

export interface InstanceSummary extends TrafficSummary {
  readonly name: string;
  readonly pid: number;
  readonly upTime: string;
  readonly upTimeSec: number;
  /** Whether this is the process that answered. */
  readonly self: boolean;
  /** How old its figures are. */
  readonly ageMs: number;
  /** Whether it has not published for three times `publishMs`. It then adds nothing to the fleet's `recent`. */
  readonly late: boolean;
  readonly recent: RecentSummary;
}

export interface BreakerSummary {
  /** The worst state in any instance. */
  readonly state: CircuitState;
  readonly successCount: number;
  readonly failureCount: number;
  readonly refusedCount: number;
  /** The keys of circuits that are not closed: 20 at most. */
  readonly openKeys: readonly string[];
}

/** The sum of the processes that are alive. */
export interface FleetSnapshot extends TrafficSummary {
  /** False while the store cannot be read. The figures are then those of this process alone. */
  readonly complete: boolean;
  readonly recent: RecentSummary;
  readonly routes: Readonly<Record<string, TrafficSummary>>;
  /** By their field in what `include` returns. */
  readonly breakers: Readonly<Record<string, BreakerSummary>>;
  readonly instances: readonly InstanceSummary[];
}

export interface Member extends Pick<InstanceSummary, 'self' | 'ageMs' | 'late'> {
  readonly report: Report;
}

export const MAX_OPEN_KEYS = 20;

export function summariseFleet(members: readonly Member[], complete: boolean): FleetSnapshot {
  const byRoute = new Map<string, { route: string; tally: Tally; inFlight: number }>();
  for (const data of members.flatMap(({ report }) => report.routes)) {
    const merged = byRoute.get(data.route) ?? { route: data.route, tally: new Tally(), inFlight: 0 };
    merged.tally.merge(data);
    merged.inFlight += data.inFlight;
    byRoute.set(data.route, merged);
  }
  return {
    complete,
    recent: summariseRecent(members.filter(({ late }) => !late).map(({ report }) => report.recent)),
    ...summariseRoutes([...byRoute.values()]),
    breakers: summariseBreakers(members.flatMap(({ report }) => report.breakers)),
    instances: members
      .map(summariseInstance)
      .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true })),
  };
}

function summariseInstance({ report, ...liveness }: Member): InstanceSummary {
  const { name, pid, upTimeMs, routes, recent } = report;
  const total = new Tally();
  for (const route of routes) total.merge(route);
  const inFlight = routes.reduce((sum, route) => sum + route.inFlight, 0);
  return {
    name,
    pid,
    upTime: formatDuration(upTimeMs),
    upTimeSec: toSeconds(upTimeMs),
    ...liveness,
    recent: summariseRecent([recent]),
    ...summarise(total, inFlight),
  };
}

function summariseRecent(intervals: readonly RecentData[]): RecentSummary {
  const merged = new Tally();
  let requests = 0;
  let errors = 0;
  for (const interval of intervals) {
    merged.merge(interval);
    // Each process's interval has its own length, so rates are added, and not counts.
    for (const [status, count] of interval.statuses) {
      const perSec = (count * 1_000) / Math.max(1, interval.spanMs);
      requests += perSec;
      if (status >= 500) errors += perSec;
    }
  }
  const { p50Ms, p90Ms, p99Ms } = summarise(merged, 0);
  const errorRate = requests === 0 ? 0 : errors / requests;
  return { requestsPerSec: Math.round(requests * 100) / 100, errorRate, p50Ms, p90Ms, p99Ms };
}

function summariseBreakers(all: readonly BreakerData[]): Record<string, BreakerSummary> {
  const names = [...new Set(all.map(({ name }) => name))].sort();
  return Object.fromEntries(
    names.map((name) => [name, mergeBreaker(all.filter((one) => one.name === name))]),
  );
}

function mergeBreaker(parts: readonly BreakerData[]): BreakerSummary {
  const sum = (field: `${'success' | 'failure' | 'refused'}Count`): number =>
    parts.reduce((total, part) => total + part[field], 0);
  const keys = new Set(parts.flatMap(({ circuits }) => circuits.map(({ key }) => key)));
  return {
    state: STATES.findLast((state) => parts.some((part) => part.state === state)) ?? 'closed',
    successCount: sum('successCount'),
    failureCount: sum('failureCount'),
    refusedCount: sum('refusedCount'),
    openKeys: [...keys].sort().slice(0, MAX_OPEN_KEYS),
  };
}
