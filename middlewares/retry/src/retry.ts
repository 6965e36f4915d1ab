import {
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  abortReason,
  booleanResult,
  callSafely,
  IDEMPOTENT_METHODS,
  isRepeatable,
  type KnownLayer,
  mayRunAgain,
  pause,
  systemClock,
  untilAborted,
} from '@plyware/core/kit';
import { Budget } from './budget.js';
import { checkRetryOptions, type RetryOptions } from './options.js';
import { backoffFor, retryAfterMs, retryPredicate } from './policy.js';

const LAYER: KnownLayer = {
  name: 'retry',
  outside: { transaction: 'an attempt runs on top of the writes of the failed one, and both are committed' },
};

/**
 * Runs a request again after a transient failure, if it is safe to repeat.
 * @example createClient({ baseUrl: 'https://shop.example', use: retry({ attempts: 4 }) })
 */
export function retry<Needs extends object = object>(
  options: RetryOptions<Needs> = {},
): Middleware<object, NoInfer<Needs>> {
  checkRetryOptions(options);
  const { attempts = 3, maxRetryAfterMs = 10_000, maxBufferBytes = 1024 * 1024 } = options;
  const { skip, onRetry, clock = systemClock } = options;
  const methods = new Set(options.methods ?? IDEMPOTENT_METHODS);
  const isWorthRetrying = retryPredicate(options.retryOn);
  const backoff = backoffFor(options.backoff);
  const budget = options.budget === false ? undefined : new Budget(options.budget ?? {}, clock);

  function run(next: Handler<Needs>, request: HttpRequest<Needs>, attempt: number): ReturnType<Handler> {
    const scope = request.scope.fork();
    return mapResponse(next(request.with({ scope })), (response) => {
      const delayMs = attempt < attempts ? delayAfter(attempt, response, request) : undefined;
      if (delayMs === undefined) return response;

      if (onRetry)
        callSafely(
          () => onRetry({ attempt, response, delayMs }, request),
          (error) => request.report(error),
        );
      response.release();
      // Cancels what the attempt left running, so that it cannot commit later.
      scope.abort(abortReason.discarded(503, 'The attempt was given up for another.'));
      return pause(delayMs, clock, request.scope).then(() => {
        if (request.scope.aborted) throw request.scope.reason;
        request.annotate({ attempts: attempt + 1 });
        return run(next, request, attempt + 1);
      });
    });
  }

  /** How long to wait for another attempt, or undefined to return this response. */
  function delayAfter(
    attempt: number,
    response: HttpResponse,
    request: HttpRequest<Needs>,
  ): number | undefined {
    if (!mayRunAgain(request.scope)) return undefined;
    try {
      if (!isWorthRetrying(response, request)) return undefined;
      const askedMs = retryAfterMs(response.headers);
      if (askedMs > maxRetryAfterMs) return undefined;
      const delayMs = Math.max(askedMs, backoff(attempt));
      return budget?.spend() === false ? undefined : delayMs;
    } catch (error) {
      // The response may be a success, which a broken callback must not turn into a 500.
      request.report(error);
      return undefined;
    }
  }

  async function runWithBody(next: Handler<Needs>, request: HttpRequest<Needs>): Promise<HttpResponse> {
    // If buffering fails, the inner layers still get all of a long body, or the error of a broken one.
    const buffering = request.bytes({ maxBytes: maxBufferBytes }).then(
      () => true,
      () => false,
    );
    return (await untilAborted(buffering, request.scope)) ? run(next, request, 1) : next(request);
  }

  return defineMiddleware<object, Needs>(
    LAYER,
    (next) =>
      function retry(request) {
        if (
          attempts === 1 ||
          !isRepeatable(request, methods) ||
          (skip && booleanResult('retry', 'skip', skip(request)))
        )
          return next(request);
        budget?.countRequest();
        return request.hasBody ? runWithBody(next, request) : run(next, request, 1);
      },
  );
}
