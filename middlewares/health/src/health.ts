import {
  type Clock,
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  json,
  type Middleware,
  problem,
} from '@plyware/core';
import {
  CODES,
  checkOptions,
  createHeaders,
  is,
  isRead,
  type KnownLayer,
  setupError,
  systemClock,
} from '@plyware/core/kit';
import { Check, type HealthChange, type HealthCheck, statesOf } from './check.js';

export interface HealthOptions {
  /** Checks, by name, of what the service needs to take traffic, such as its database. Default: none. */
  ready?: Readonly<Record<string, HealthCheck>>;
  /** Checks whose failure only a restart can mend. Default: none. */
  live?: Readonly<Record<string, HealthCheck>>;
  /** Checks that must each pass once before the service is ready, such as a warm cache. Default: none. */
  startup?: Readonly<Record<string, HealthCheck>>;
  /** Moves a probe, or turns it off with `false`. Default: "/livez", "/readyz", "/startupz" and "/healthz". */
  paths?: HealthPaths;
  /** How long each check has. Default: 800, within the second that Kubernetes waits. */
  timeoutMs?: number;
  /** How long a check's result is used again. Default: 0. */
  cacheMs?: number;
  /** Keeps probes out of the access log. Default: true. */
  quiet?: boolean;
  /** Is called when a check's state changes. Each starts as "ok". Default: none. */
  onStateChange?: (change: HealthChange) => unknown;
  /** Default: the system's. */
  clock?: Clock;
}

export interface HealthPaths {
  live?: string | false;
  ready?: string | false;
  startup?: string | false;
  health?: string | false;
}

interface Probe {
  readonly path: string | false;
  readonly checks: readonly Check[];
  readonly code: string;
  readonly failsOnDrain?: boolean;
}

const REFUSED = 'probes are refused with the rest, and a process that is well gets restarted';
const LAYER: KnownLayer = {
  name: 'health',
  outside: {
    maintenance: REFUSED,
    loadShed: REFUSED,
    rateLimit: REFUSED,
    circuitBreaker: REFUSED,
    auth: 'probes, which carry no credentials, get a 401',
  },
};

const PATH = is.anyOf(is.path, is.oneOf(false));
const CHECKS = is.rule(
  'an object of functions by name, such as { database: () => pool.query("select 1") }',
  (checks) =>
    is.object.accepts(checks) &&
    !(Symbol.iterator in Object(checks)) &&
    Object.values(Object(checks)).every(is.function.accepts),
);

const headers = createHeaders({ 'cache-control': 'no-store' });
const DRAINING = problem(503, 'The server is shutting down.', { code: CODES.shuttingDown, headers });

/**
 * Answers the liveness, readiness and startup probes of an orchestrator or a load balancer.
 * @example health({ ready: { database: () => pool.query('select 1') } })
 */
export function health(options: HealthOptions = {}): Middleware {
  checkOptions('health', options, {
    // A pool or a client given by mistake holds a password.
    ready: is.secret(CHECKS),
    live: is.secret(CHECKS),
    startup: is.secret(CHECKS),
    paths: is.object,
    timeoutMs: is.positiveMs,
    cacheMs: is.ms,
    quiet: is.boolean,
    onStateChange: is.function,
    clock: is.clock,
  });
  const { quiet = true } = options;
  const probes = probesFor(options);

  return defineMiddleware(
    LAYER,
    (next) =>
      function health(request) {
        const { path } = request;
        const probe = probes.find((one) => one.path === path);
        if (!probe || !isRead(request)) return next(request);
        request.annotate({ route: path, quiet });
        return answer(probe, request);
      },
  );
}

function probesFor(options: HealthOptions): Probe[] {
  const { paths = {}, timeoutMs = 800, cacheMs = 0, onStateChange, clock = systemClock } = options;
  checkOptions('health paths', paths, { live: PATH, ready: PATH, startup: PATH, health: PATH });
  const checksOf = (kind: 'live' | 'ready' | 'startup'): Check[] =>
    Object.entries(options[kind] ?? {}).map(
      ([name, test]) =>
        new Check(name, test, { timeoutMs, cacheMs, onStateChange, clock }, kind === 'startup'),
    );
  const live = checksOf('live');
  const startup = checksOf('startup');
  const all = [...live, ...startup, ...checksOf('ready')];

  const probes: Probe[] = [
    { path: paths.live ?? '/livez', checks: live, code: 'not_live' },
    { path: paths.startup ?? '/startupz', checks: startup, code: 'not_started' },
    { path: paths.ready ?? '/readyz', checks: all, code: 'not_ready', failsOnDrain: true },
    { path: paths.health ?? '/healthz', checks: all, code: 'not_healthy' },
  ].filter(({ path }) => path !== false);

  refuseRepeats('checks are named', all, 'name');
  refuseRepeats('probes have the path', probes, 'path');
  return probes;
}

async function answer({ checks, code, failsOnDrain }: Probe, request: HttpRequest): Promise<HttpResponse> {
  const isDraining = (): boolean => Boolean(failsOnDrain && request.connection.server?.isDraining);
  if (isDraining()) return DRAINING;
  const states = await statesOf(checks, request);
  if (isDraining()) return DRAINING;

  const failed = Object.keys(states).filter((name) => states[name] !== 'ok');
  if (failed.length === 0) return json({ status: 'ok', checks: states }, { headers });
  return problem(503, `Not passing: ${failed.join(', ')}.`, {
    code,
    headers,
    extensions: { checks: states },
  });
}

function refuseRepeats<Item>(what: string, items: readonly Item[], field: keyof Item): void {
  const values = items.map((item) => item[field]);
  const repeated = values.find((value, at) => values.indexOf(value) !== at);
  if (repeated !== undefined) throw setupError('health', `two ${what} "${repeated}". Give each its own.`);
}
