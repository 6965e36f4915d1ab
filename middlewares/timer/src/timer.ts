import {
  type Clock,
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import { booleanResult, checkOptions, is, type KnownLayer, systemClock } from '@plyware/core/kit';
import { formatMs, Stopwatch, type Timer } from './stopwatch.js';

export interface TimerOptions<Needs = object> {
  /** Also sends X-Response-Time. Default: false. */
  responseTime?: boolean;
  /** Leaves the headers out. It is called after the handler, so it sees `request.annotations`. Default: never. */
  skip?: (request: HttpRequest<Needs>) => boolean;
  /** How many differently named spans the header holds; later ones are left out. Default: 20. */
  maxSpans?: number;
  /** Default: the system's. */
  clock?: Clock;
}

/**
 * Times the inner layers, gives them `context.timer`, and sends the times as Server-Timing.
 * @example timer()(async ({ context }) => json(await context.timer.measure('db', () => findOrder(7))))
 */
export function timer<Needs extends object = object>(
  options: TimerOptions<Needs> = {},
): Middleware<{ timer: Timer }, NoInfer<Needs>> {
  checkOptions('timer', options, {
    responseTime: is.boolean,
    skip: is.function,
    maxSpans: is.integer(0),
    clock: is.clock,
  });
  const { responseTime = false, skip, maxSpans = 20, clock = systemClock } = options;

  function withTimes(response: HttpResponse, stopwatch: Stopwatch): HttpResponse {
    const total = formatMs(stopwatch.elapsedMs);
    const metrics = `${stopwatch.spanMetrics()}total;dur=${total}`;
    const earlier = response.headers.get('server-timing');
    const value = earlier ? `${earlier}, ${metrics}` : metrics;
    return response.with({
      headers: responseTime
        ? { 'server-timing': value, 'x-response-time': `${total}ms` }
        : { 'server-timing': value },
    });
  }

  return defineMiddleware<{ timer: Timer }, Needs>(
    { name: 'timer' } satisfies KnownLayer,
    (next) =>
      function timer(request) {
        const stopwatch = new Stopwatch(clock, maxSpans);
        return mapResponse(next(request.provide({ timer: stopwatch })), (response) =>
          skip && isSkipped(request, skip) ? response : withTimes(response, stopwatch),
        );
      },
  );
}

/** If `skip` throws, the headers are left out and the response stands, since its work may be committed. */
function isSkipped<Needs>(
  request: HttpRequest<Needs>,
  skip: (request: HttpRequest<Needs>) => boolean,
): boolean {
  try {
    return booleanResult('timer', 'skip', skip(request));
  } catch (error) {
    request.report(error);
    return true;
  }
}
