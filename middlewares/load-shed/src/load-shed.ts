import {
  type Clock,
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
  problem,
} from '@plyware/core';
import {
  booleanResult,
  callSafely,
  checkOptions,
  errorResponse,
  is,
  type KnownLayer,
  Semaphore,
  systemClock,
} from '@plyware/core/kit';
import { EventLoopWatch } from './event-loop.js';

/** Why a request was refused. */
export type ShedReason = 'queue_full' | 'queue_timeout' | 'event_loop_delay';

export interface LoadShedOptions {
  /** How many requests the inner layers work on at once. Default: 1000. */
  maxConcurrent?: number;
  /** How many more may wait for their turn. Default: as many as `maxConcurrent`. */
  maxQueued?: number;
  /** How long one may wait. Default: 1000. */
  maxWaitMs?: number;
  /** New requests are refused while the event loop keeps falling this far behind, unless `false`. Default: 100. */
  maxEventLoopDelayMs?: number | false;
  /** The Retry-After of a refusal, which is rounded up to seconds. Default: 1000. */
  retryAfterMs?: number;
  /** Requests that are neither counted nor refused. Default: none. */
  skip?: (request: HttpRequest) => boolean;
  /** Is called for each refused request. Default: none. */
  onShed?: (reason: ShedReason, request: HttpRequest) => unknown;
  /** Default: the system's. */
  clock?: Clock;
}

const ORDER: KnownLayer = {
  name: 'loadShed',
  outside: { transaction: 'requests hold a database connection while they wait, and to be refused' },
};

/**
 * Refuses what an overloaded service cannot answer in time, so that the rest is answered as fast as ever.
 * @example loadShed({ maxConcurrent: 20, maxQueued: 40 })
 */
export function loadShed(options: LoadShedOptions = {}): Middleware {
  checkOptions('load-shed', options, {
    maxConcurrent: is.integer(1),
    maxQueued: is.integer(0),
    maxWaitMs: is.positiveMs,
    maxEventLoopDelayMs: is.anyOf(is.positiveMs, is.oneOf(false)),
    retryAfterMs: is.positiveMs,
    skip: is.function,
    onShed: is.function,
    clock: is.clock,
  });
  const {
    maxConcurrent = 1000,
    maxQueued = maxConcurrent,
    maxWaitMs = 1000,
    maxEventLoopDelayMs = 100,
    retryAfterMs = 1000,
    skip,
    onShed,
    clock = systemClock,
  } = options;
  const slots = new Semaphore(maxConcurrent);
  const eventLoop =
    maxEventLoopDelayMs === false ? undefined : new EventLoopWatch(maxEventLoopDelayMs, clock);
  // Built once, so that refusing takes as little CPU as possible from the accepted requests.
  const overloaded = problem(503, 'The service is overloaded. Try again shortly.', {
    code: 'overloaded',
    headers: { 'retry-after': Math.ceil(retryAfterMs / 1000) },
  });

  function refuse(reason: ShedReason, request: HttpRequest): HttpResponse {
    request.annotate({ shed: reason });
    callSafely(
      () => onShed?.(reason, request),
      (error) => request.report(error),
    );
    return overloaded;
  }

  // The slot is freed when the inner layers return, not on disconnect, since their work goes on until then.
  function release(response: HttpResponse): HttpResponse {
    slots.release();
    return response;
  }

  async function runWhenFree(next: Handler, request: HttpRequest): Promise<HttpResponse> {
    const { scope } = request;
    const hasSlot = await slots.wait(scope, { maxWaitMs, clock });
    if (!hasSlot && !scope.aborted) return refuse('queue_timeout', request);
    const response = scope.aborted ? errorResponse(scope.reason, request) : await next(request);
    return hasSlot ? release(response) : response;
  }

  return defineMiddleware(
    {
      ...ORDER,
      openapi: {
        responses: { 503: { codes: ['overloaded'], headers: { 'Retry-After': 'The seconds to wait.' } } },
      },
    },
    (next) =>
      function loadShed(request) {
        if (skip && booleanResult('load-shed', 'skip', skip(request))) return next(request);
        if (eventLoop?.isBehind()) return refuse('event_loop_delay', request);
        if (slots.take()) return mapResponse(next(request), release);
        return slots.queued >= maxQueued ? refuse('queue_full', request) : runWhenFree(next, request);
      },
  );
}
