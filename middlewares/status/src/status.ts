import { hostname } from 'node:os';
import { localOnly } from '@plyware/address';
import {
  type AnyMiddleware,
  type Clock,
  chainHandlers,
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type Middleware,
  type NeedsOf,
} from '@plyware/core';
import { checkOptions, is, isRead, type KnownLayer, optionError, systemClock } from '@plyware/core/kit';
import { Traffic } from './counting/traffic.js';
import { endpoint } from './endpoint/endpoint.js';
import { Figures } from './figures/figures.js';
import { type FleetSnapshot, summariseFleet } from './figures/fleet-snapshot.js';
import type { StatusSnapshot } from './figures/snapshot.js';
import { Membership, type StatusStore } from './fleet/membership.js';

export interface StatusOptions<Extra extends object = object, Guard extends AnyMiddleware = AnyMiddleware> {
  /** Where the figures are served, or `false` for `snapshot()` alone. Default: "/.status". */
  path?: string | false;
  /** Any middleware, to decide who may read them. Default: only a direct caller on this machine may. */
  guard?: Guard;
  /** Gives more fields for each snapshot, such as `() => ({ breaker: breaker.snapshot() })`. Default: none. */
  include?: () => Extra;
  /** How many routes get figures of their own; the rest share "(other)". Default: 1_000. */
  maxRoutes?: number;
  /** Shares the figures with other processes: `redisStore(client)`. Default: none. */
  store?: StatusStore;
  /** How often they go to the store. A process that is silent for ten times as long is dropped. Default: 1_000. */
  publishMs?: number;
  /** The name of this process in the list of instances. Default: its host name and pid, as "web-1:42". */
  instance?: string;
  /** Default: the system's. */
  clock?: Clock;
}

/** The middleware, with a way to read its figures. Every handler that it wraps adds to them. */
export interface StatusMiddleware<Extra = object, Needs = object> extends Middleware<object, Needs> {
  /** The figures of this process. */
  snapshot(): StatusSnapshot & Extra;
  /** The figures of all processes that share the store. Without one, this process is the whole fleet. */
  fleet(): Promise<FleetSnapshot>;
  /** Stops publishing and leaves the list of instances. Call it before closing the store's client. */
  stop(): Promise<void>;
}

const LAYER: KnownLayer = {
  name: 'status',
  outside: {
    circuitBreaker: 'the status page is refused while the circuit is open, and those 503s are not counted',
  },
};

/**
 * Counts requests and their times, in all and by route, and serves the figures as JSON, as a page and for Prometheus.
 * @example status({ guard: basicAuth({ users: { ops: password } }) })
 */
export function status<Extra extends object = object, Guard extends AnyMiddleware = AnyMiddleware>(
  options: StatusOptions<Extra, Guard> = {},
): StatusMiddleware<NoInfer<Extra>, NoInfer<NeedsOf<Guard>>> {
  checkOptions('status', options, {
    path: is.anyOf(is.path, is.oneOf(false)),
    guard: is.rule('a middleware, such as basicAuth({ ... })', is.function.accepts),
    include: is.rule('a function such as () => ({ breaker: breaker.snapshot() })', is.function.accepts),
    maxRoutes: is.integer(0),
    store: is.withMethods("a store from this package's redisStore(client)", 'publish', 'read', 'remove'),
    publishMs: is.integer(10, 60_000),
    instance: is.string,
    clock: is.clock,
  });
  const { path = '/.status', guard = localOnly, include, maxRoutes = 1_000, clock = systemClock } = options;
  const { store, publishMs = 1_000, instance = `${hostname()}:${process.pid}` } = options;
  if (options.publishMs !== undefined && !store) {
    throw optionError('status', 'publishMs', publishMs, 'Without "store" nothing is published.');
  }
  const traffic = new Traffic(clock, maxRoutes);
  const figures = new Figures(traffic, clock, instance, include);
  const guardedPage = applyGuard(guard, endpoint(figures, readFleet, store !== undefined));
  const membership = store && new Membership(store, publishMs, clock, () => figures.report());

  async function readFleet(request?: HttpRequest): Promise<FleetSnapshot> {
    const others = membership ? await membership.others() : [];
    const own = { report: figures.report(request), self: true, ageMs: 0, late: false };
    return summariseFleet([own, ...(others ?? [])], others !== undefined);
  }

  const middleware = defineMiddleware(
    LAYER,
    (next) =>
      function status(request) {
        if (request.path === path && isRead(request)) {
          request.annotate({ route: path });
          return guardedPage(request);
        }
        traffic.track(request);
        return next(request);
      },
  );
  return Object.assign(middleware as Middleware<object, NeedsOf<Guard>>, {
    snapshot: (): StatusSnapshot & Extra => figures.snapshot(),
    fleet: (): Promise<FleetSnapshot> => readFleet(),
    stop: async (): Promise<void> => membership?.leave(),
  });
}

function applyGuard(guard: AnyMiddleware, page: Handler): Handler {
  try {
    return chainHandlers(guard)(page);
  } catch (cause) {
    const fix = 'It must be a middleware: (next) => (request) => response.';
    throw Object.assign(optionError('status', 'guard', guard, fix), { cause });
  }
}
