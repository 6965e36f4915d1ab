import {
  type AnyMiddleware,
  type Clock,
  chainHandlers,
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  json,
  type LayerInfo,
  type Middleware,
  type NeedsOf,
} from '@plyware/core';
import {
  checkOptions,
  createHeaders,
  is,
  isPromise,
  optionError,
  resultError,
  setupError,
  systemClock,
} from '@plyware/core/kit';
import { localOnly } from './local-only.js';
import { type StatusSnapshot, takeSnapshot } from './snapshot.js';
import { Traffic } from './traffic.js';

export interface StatusOptions<Extra extends object = object, Guard extends AnyMiddleware = AnyMiddleware> {
  /** Where the figures are served, or `false` for `snapshot()` alone. Default: "/.status". */
  path?: string | false;
  /** Any middleware, to decide who may read them. Default: only a direct caller on this machine may. */
  guard?: Guard;
  /** Gives more fields for each snapshot, such as `() => ({ breaker: breaker.snapshot() })`. Default: none. */
  include?: () => Extra;
  /** How many routes get figures of their own; the rest share "(other)". Default: 1_000. */
  maxRoutes?: number;
  /** Default: the system's. */
  clock?: Clock;
}

/** The middleware, with a way to read its figures. Every handler that it wraps adds to them. */
export interface StatusMiddleware<Extra = object, Needs = object> extends Middleware<object, Needs> {
  snapshot(): StatusSnapshot & Extra;
}

const NO_STORE = { headers: createHeaders({ 'cache-control': 'no-store' }) };

const LAYER: LayerInfo = {
  name: 'status',
  outside: {
    circuitBreaker: 'the status page is refused while the circuit is open, and those 503s are not counted',
  },
};

/** Counts requests and their times, in all and by route, and serves the figures as JSON. */
export function status<Extra extends object = object, Guard extends AnyMiddleware = AnyMiddleware>(
  options: StatusOptions<Extra, Guard> = {},
): StatusMiddleware<NoInfer<Extra>, NoInfer<NeedsOf<Guard>>> {
  checkOptions('status', options, {
    path: is.anyOf(is.path, is.oneOf(false)),
    guard: is.rule('a middleware, such as basicAuth({ ... })', is.function.accepts),
    include: is.rule('a function such as () => ({ breaker: breaker.snapshot() })', is.function.accepts),
    maxRoutes: is.integer(0),
    clock: is.clock,
  });
  const { path = '/.status', guard = localOnly, include, maxRoutes = 1_000, clock = systemClock } = options;
  const traffic = new Traffic(clock, maxRoutes);
  const startedAt = clock.now();

  const figures = (): StatusSnapshot => takeSnapshot(traffic, clock.now() - startedAt);
  const snapshot = (): StatusSnapshot & Extra => extend(figures(), include);

  function statusPage(request: HttpRequest): HttpResponse {
    try {
      return json(snapshot(), NO_STORE);
    } catch (error) {
      // The figures are wanted most when something else is broken.
      request.report(error);
      return json({ ...figures(), includeFailed: true }, NO_STORE);
    }
  }
  const guardedPage = applyGuard(guard, statusPage);

  const middleware = defineMiddleware(
    LAYER,
    (next) =>
      function status(request) {
        if (request.path === path && (request.method === 'GET' || request.method === 'HEAD')) {
          request.annotate({ route: path });
          return guardedPage(request);
        }
        traffic.follow(request);
        return next(request);
      },
  );
  return Object.assign(middleware as Middleware<object, NeedsOf<Guard>>, { snapshot });
}

function applyGuard(guard: AnyMiddleware, page: Handler): Handler {
  try {
    return chainHandlers(guard)(page);
  } catch (cause) {
    const fix = 'It must be a middleware: (next) => (request) => response.';
    throw Object.assign(optionError('status', 'guard', guard, fix), { cause });
  }
}

function extend<Extra>(figures: StatusSnapshot, include: (() => Extra) | undefined): StatusSnapshot & Extra {
  const extra = include ? include() : ({} as Extra);
  if (!is.object.accepts(extra) || isPromise(extra) || Array.isArray(extra)) {
    throw resultError('status', 'include', extra, 'an object of fields');
  }
  const taken = Object.keys(extra as object).find((name) => Object.hasOwn(figures, name));
  if (taken)
    throw setupError('status', `"include" returned the field "${taken}", which is taken. Rename it.`);
  return { ...figures, ...extra };
}
