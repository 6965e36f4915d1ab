import type { RouteTraffic } from '../counting/traffic.js';
import { type BreakerData, STATES } from './report.js';

export const PROMETHEUS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

/** OpenTelemetry's limits for a server's durations, after two for fast routes. Each is a bound of our histogram. */
const LIMITS_MS = [1, 2.5, 5, 10, 25, 50, 75, 100, 250, 500, 750, 1_000, 2_500, 5_000, 7_500, 10_000];

type Sample = readonly [labels: Record<string, string | number>, value: number, suffix?: string];

/** One process's figures in the Prometheus text format. */
export function toPrometheus(
  routes: readonly RouteTraffic[],
  breakers: readonly BreakerData[],
  upTimeMs: number,
): string {
  const running = routes.map(({ route, inFlight }): Sample => [{ route }, inFlight]);
  const openings = breakers.map(({ name, openedCount }): Sample => [{ breaker: name }, openedCount]);
  return [
    family('uptime_seconds', 'gauge', 'Time since counting began.', [[{}, upTimeMs / 1_000]]),
    family('requests_total', 'counter', 'Requests that have ended.', routes.flatMap(byStatus)),
    family(
      'method_requests_total',
      'counter',
      'Requests that have ended, by method.',
      routes.flatMap(byMethod),
    ),
    family('requests_in_flight', 'gauge', 'Requests that have not ended.', running),
    family('request_duration_seconds', 'histogram', 'Time to the last byte.', routes.flatMap(durations)),
    family('breaker_requests_total', 'counter', 'Requests by their result.', breakers.flatMap(byResult)),
    family('breaker_opened_total', 'counter', 'Times that a circuit has opened.', openings),
    family('breaker_circuits', 'gauge', 'Circuits in each state.', breakers.flatMap(byState)),
  ].join('');
}

function byStatus({ route, tally }: RouteTraffic): Sample[] {
  return [...tally.statuses].map(([status, count]) => [{ route, status }, count]);
}

function byMethod({ route, tally }: RouteTraffic): Sample[] {
  return [...tally.methods].map(([method, count]) => [{ route, method }, count]);
}

function durations({ route, tally: { durations } }: RouteTraffic): Sample[] {
  return [
    ...LIMITS_MS.map((ms): Sample => [{ route, le: ms / 1_000 }, durations.countUpTo(ms), '_bucket']),
    [{ route, le: '+Inf' }, durations.count, '_bucket'],
    [{ route }, durations.sumMs / 1_000, '_sum'],
    [{ route }, durations.count, '_count'],
  ];
}

function byResult({ name: breaker, successCount, failureCount, refusedCount }: BreakerData): Sample[] {
  return [
    [{ breaker, result: 'success' }, successCount],
    [{ breaker, result: 'failure' }, failureCount],
    [{ breaker, result: 'refused' }, refusedCount],
  ];
}

/** Counted and not listed by key, since keys may come from clients and each would be a series. */
function byState({ name: breaker, circuits }: BreakerData): Sample[] {
  return STATES.map((state) => [{ breaker, state }, circuits.filter((one) => one.state === state).length]);
}

function family(shortName: string, type: string, help: string, samples: readonly Sample[]): string {
  if (samples.length === 0) return '';
  const name = `plyware_${shortName}`;
  const lines = samples.map(
    ([labels, value, suffix = '']) => `${name}${suffix}${labelSet(labels)} ${value}\n`,
  );
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}

function labelSet(labels: Sample[0]): string {
  const pairs = Object.entries(labels).map(
    ([name, value]) => `${name}="${String(value).replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`,
  );
  return pairs.length === 0 ? '' : `{${pairs.join(',')}}`;
}
