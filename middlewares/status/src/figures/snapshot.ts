import { Tally } from '../counting/tally.js';
import { NO_ROUTE, type RouteTraffic } from '../counting/traffic.js';

/** Figures for all requests, or for those of one route. All but `inFlight` cover finished requests. */
export interface TrafficSummary {
  readonly inFlight: number;
  readonly totalCount: number;
  /** By status. 499 stands for a client that left before its answer. */
  readonly statusCodeCount: Readonly<Record<string, number>>;
  /** By method. It is there once a request has ended. */
  readonly methodCount?: Readonly<Record<string, number>>;
  /** For people, such as "1m 4.5s". */
  readonly totalResponseTime: string;
  readonly totalResponseTimeSec: number;
  readonly averageResponseTime: string;
  readonly averageResponseTimeSec: number;
  readonly p50Ms: number;
  readonly p90Ms: number;
  readonly p99Ms: number;
}

export interface StatusSnapshot extends TrafficSummary {
  readonly pid: number;
  /** The time since counting began, such as "2d 3h 0m 7s". */
  readonly upTime: string;
  readonly upTimeSec: number;
  /** Now, in ISO 8601. */
  readonly time: string;
  /** Now, in whole seconds since 1970. */
  readonly timeUnix: number;
  /** By route pattern. */
  readonly routes: Readonly<Record<string, TrafficSummary>>;
}

export function takeSnapshot(routes: readonly RouteTraffic[], upTimeMs: number): StatusSnapshot {
  const now = new Date();
  return {
    pid: process.pid,
    upTime: formatDuration(upTimeMs),
    upTimeSec: toSeconds(upTimeMs),
    time: now.toISOString(),
    timeUnix: Math.floor(now.getTime() / 1_000),
    ...summariseRoutes(routes),
  };
}

/** The totals, and each route that has a name. */
export function summariseRoutes(
  routes: readonly RouteTraffic[],
): TrafficSummary & Pick<StatusSnapshot, 'routes'> {
  const named = routes
    .filter(({ route }) => route !== NO_ROUTE)
    .sort((a, b) => (a.route < b.route ? -1 : 1))
    .map(({ route, tally, inFlight }) => [route, summarise(tally, inFlight)]);
  const inFlight = routes.reduce((sum, route) => sum + route.inFlight, 0);
  return { ...summarise(totalOf(routes), inFlight), routes: Object.fromEntries(named) };
}

export function totalOf(routes: readonly RouteTraffic[]): Tally {
  const total = new Tally();
  for (const { tally } of routes) total.merge(tally.toData());
  return total;
}

export function summarise({ statuses, methods, durations }: Tally, inFlight: number): TrafficSummary {
  const { count, sumMs } = durations;
  const averageMs = count === 0 ? 0 : sumMs / count;
  return {
    inFlight,
    totalCount: count,
    statusCodeCount: Object.fromEntries(statuses),
    ...(methods.size > 0 && { methodCount: Object.fromEntries(methods) }),
    totalResponseTime: formatDuration(sumMs),
    totalResponseTimeSec: toSeconds(sumMs),
    averageResponseTime: formatDuration(averageMs),
    averageResponseTimeSec: toSeconds(averageMs),
    p50Ms: toMicrosecond(durations.percentile(50)),
    p90Ms: toMicrosecond(durations.percentile(90)),
    p99Ms: toMicrosecond(durations.percentile(99)),
  };
}

export function formatDuration(ms: number): string {
  if (ms < 1_000) return `${toMicrosecond(ms)}ms`;
  const whole = Math.round(ms);
  const parts = [
    `${Math.floor(whole / 86_400_000)}d`,
    `${Math.floor(whole / 3_600_000) % 24}h`,
    `${Math.floor(whole / 60_000) % 60}m`,
    `${(whole % 60_000) / 1_000}s`,
  ];
  return parts.slice(parts.findIndex((part) => !part.startsWith('0'))).join(' ');
}

function toMicrosecond(ms: number): number {
  return Math.round(ms * 1_000) / 1_000;
}

export function toSeconds(ms: number): number {
  return Math.round(ms * 1_000) / 1_000_000;
}
