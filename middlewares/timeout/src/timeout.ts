import {
  type Clock,
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  abortReason,
  bodySourceOf,
  CODES,
  checkOptions,
  errorResponse,
  is,
  isPromise,
  isRead,
  type KnownLayer,
  resultError,
  systemClock,
} from '@plyware/core/kit';
import { limitIdle } from './idle.js';
import { startPausingTimer } from './upload.js';

/** Milliseconds, `false` for no limit, or a function that gives either for each request. */
export type TimeLimit<Needs = object> = number | false | ((request: HttpRequest<Needs>) => number | false);

export interface TimeoutOptions<Needs = object> {
  /** How long the inner layers have to return a response. Sending its body is not counted. Required. */
  ms: TimeLimit<Needs>;
  /** The status of the answer when time is up. Default: 504. */
  status?: number;
  /** How long a streamed body may keep a reader waiting for its next chunk. Default: false. */
  idleMs?: TimeLimit<Needs>;
  /**
   * With a number, waiting for the request's body does not count against `ms`. A body that pauses for `ms`, or stays
   * below this rate, is a 408. Default: false.
   */
  minUploadBytesPerSecond?: number | false;
  /** Default: the system's. */
  clock?: Clock;
}

const FIXED_LIMIT = is.anyOf(is.positiveMs, is.oneOf(false));
const LIMIT = is.anyOf(FIXED_LIMIT, is.function);

/**
 * Answers when time is up, and fires `request.signal` so that the work stops.
 * @example timeout({ ms: (request) => (request.path === '/report' ? 60_000 : 5_000) })
 */
export function timeout<Needs extends object = object>(
  options: TimeoutOptions<Needs>,
): Middleware<object, NoInfer<Needs>> {
  checkOptions('timeout', options ?? {}, {
    ms: is.required(LIMIT),
    status: is.integer(400, 599),
    idleMs: LIMIT,
    minUploadBytesPerSecond: is.anyOf(is.bytes, is.oneOf(false)),
    clock: is.clock,
  });
  const { ms, status = 504, idleMs = false, clock = systemClock } = options;
  const { minUploadBytesPerSecond: bytesPerSecond = false } = options;

  function expire({ scope }: HttpRequest<Needs>): void {
    scope.expire(abortReason.timeout(status, 'The request took too long.'));
  }

  /** Runs a request whose scope is a fork made for it. */
  function runWithin(
    limitMs: number,
    next: Handler<Needs>,
    request: HttpRequest<Needs>,
  ): HttpResponse | Promise<HttpResponse> {
    const source = bodySourceOf(request);
    if (source && bytesPerSecond !== false) {
      const limit = { idleMs: limitMs, idleOption: 'timeout', bytesPerSecond, clock };
      const cancelTimer = startPausingTimer(request, source, limit, () => expire(request));
      const result = next(request);
      if (isPromise(result)) return raceWithAbort(result, request, cancelTimer);
      cancelTimer();
      return result;
    }

    const startedAt = clock.now();
    const result = next(request);
    if (!isPromise(result)) return result;

    // Whole milliseconds, because Node keeps one list of timers for each distinct delay.
    const leftMs = Math.max(0, limitMs - Math.floor(clock.now() - startedAt));
    const cancelTimer = clock.after(leftMs, () => expire(request));
    return raceWithAbort(result, request, cancelTimer);
  }

  return defineMiddleware<object, Needs>(
    {
      name: 'timeout',
      openapi: (operation) => {
        const responses = { [status]: { codes: [CODES.timeout as string] } };
        if (bytesPerSecond !== false && !isRead(operation))
          responses[408] = { codes: [...(responses[408]?.codes ?? []), 'upload_timeout'] };
        return { responses };
      },
    } satisfies KnownLayer,
    (next) =>
      function timeout(request) {
        const limitMs = limitFor('ms', ms, request);
        const idleLimitMs = limitFor('idleMs', idleMs, request);
        if (limitMs === false && idleLimitMs === false) return next(request);

        const scope = request.scope.fork();
        const inner = request.with({ scope });
        const result = limitMs === false ? next(inner) : runWithin(limitMs, next, inner);
        if (idleLimitMs === false) return result;
        return mapResponse(result, (response) =>
          limitIdle(response, { ms: idleLimitMs, status, clock, scope }),
        );
      },
  );
}

function limitFor<Needs>(
  option: string,
  limit: TimeLimit<Needs>,
  request: HttpRequest<Needs>,
): number | false {
  if (typeof limit !== 'function') return limit;
  const value = limit(request);
  if (FIXED_LIMIT.accepts(value)) return value;
  throw resultError('timeout', option, value, FIXED_LIMIT.expects);
}

/** The inner response, or an error response if the request is aborted first. Core reports a late error by itself. */
function raceWithAbort(
  answer: Promise<HttpResponse>,
  request: HttpRequest<unknown>,
  cancelTimer: () => void,
): Promise<HttpResponse> {
  return new Promise((resolve) => {
    let isAnswered = false;

    function respondOnce(response: HttpResponse): void {
      if (isAnswered) {
        response.release();
        return;
      }
      isAnswered = true;
      cancelTimer();
      resolve(response);
    }

    answer.then(respondOnce);
    request.scope.onAbort((reason) => {
      // A shutdown aborts even past a point of no return, where only the inner layers know whether the work was stored.
      if (!isAnswered && !request.scope.isFinal) respondOnce(errorResponse(reason, request));
    });
  });
}
