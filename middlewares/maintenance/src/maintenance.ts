import {
  type Clock,
  defineMiddleware,
  type HttpRequest,
  type Middleware,
  mapResponse,
  problem,
} from '@plyware/core';
import { booleanResult, checkOptions, is, type KnownLayer, setupError, systemClock } from '@plyware/core/kit';
import { cachedSwitch, fileStore, type MaintenanceStore } from './store.js';

/** Exactly one of `isOn`, `file` and `store` is the switch. */
export interface MaintenanceOptions<Needs = object> {
  /** A switch that is asked for each request. */
  isOn?: (request: HttpRequest<Needs>) => boolean | Promise<boolean>;
  /** A switch that is on while this file exists. */
  file?: string | URL;
  /** A switch that is kept elsewhere, such as `redisStore(client)`. */
  store?: MaintenanceStore;
  /** The longest that a change of `file` or `store` goes unseen. Default: 1,000. */
  refreshMs?: number;
  /** Requests that are served even so. Default: none. */
  skip?: (request: HttpRequest<Needs>) => boolean;
  /** What clients are told. Default: "The service is down for maintenance." */
  message?: string;
  /** Sent as Retry-After, in whole seconds. Default: 60,000. */
  retryAfterMs?: number;
  /** Default: the system's. */
  clock?: Clock;
}

/**
 * Answers 503 while a switch is on.
 * @example maintenance({ file: 'down' }); // 503 while the file exists
 */
export function maintenance<Needs = object>(
  options: MaintenanceOptions<Needs>,
): NoInfer<Middleware<object, Needs>>;
export function maintenance(options: MaintenanceOptions = {}): Middleware {
  checkOptions('maintenance', options, {
    isOn: is.function,
    file: is.anyOf(
      is.string,
      is.rule('a file: URL', (value) => value instanceof URL && value.protocol === 'file:'),
    ),
    store: is.secret(is.withMethods('a store, such as redisStore(client)', 'isOn')),
    refreshMs: is.ms,
    skip: is.function,
    message: is.string,
    retryAfterMs: is.positiveMs,
    clock: is.clock,
  });
  const { skip, message = 'The service is down for maintenance.', retryAfterMs = 60_000 } = options;
  const isOn = switchOf(options);
  const refusal = problem(503, message, {
    code: 'maintenance',
    headers: { 'retry-after': Math.ceil(retryAfterMs / 1000), 'cache-control': 'no-store' },
  });

  return defineMiddleware(
    {
      name: 'maintenance',
      openapi: {
        responses: { 503: { codes: ['maintenance'], headers: { 'Retry-After': 'The seconds to wait.' } } },
      },
    } satisfies KnownLayer,
    (next) =>
      function maintenance(request) {
        if (skip && booleanResult('maintenance', 'skip', skip(request))) return next(request);
        return mapResponse(isOn(request), (answer) =>
          booleanResult('maintenance', 'isOn', answer) ? refusal : next(request),
        );
      },
  );
}

function switchOf(options: MaintenanceOptions): NonNullable<MaintenanceOptions['isOn']> {
  const { isOn, file, store, refreshMs = 1000, clock = systemClock } = options;
  const given = [isOn, file, store].filter((one) => one !== undefined).length;
  if (given !== 1) {
    throw setupError(
      'maintenance',
      `needs exactly one of the options "isOn", "file" and "store", and has ${given}.`,
    );
  }
  return isOn ?? cachedSwitch(store ?? fileStore(file as string | URL), refreshMs, clock);
}
