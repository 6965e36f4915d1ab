import { HttpError, type HttpHeaders, type HttpRequest, type HttpResponse } from '@plyware/core';
import { booleanResult, CODES, is, parseHttpDate, resultError } from '@plyware/core/kit';
import type { RetryOptions } from './options.js';

/** The wait after the attempt with this number. */
export function backoffFor(backoff: RetryOptions['backoff'] = {}): (attempt: number) => number {
  if (typeof backoff === 'function') {
    return (attempt) => {
      const ms = backoff(attempt);
      if (is.ms.accepts(ms)) return ms;
      throw resultError('retry', 'backoff', ms, is.ms.expects);
    };
  }
  const { firstMs = 100, factor = 2, maxMs = Math.max(5_000, firstMs) } = backoff;
  // The jitter keeps callers that failed together from retrying together.
  return (attempt) =>
    Math.ceil((Math.min(firstMs * factor ** (attempt - 1), maxMs) * (1 + Math.random())) / 2);
}

/** The wait that Retry-After asks for (RFC 9110 §10.2.3), or 0. */
export function retryAfterMs(headers: HttpHeaders): number {
  const value = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+$/.test(value)) return Number(value) * 1000;
  // Relative to the Date header if there is one, since the sender's clock may differ from ours.
  const now = parseHttpDate(headers.get('date')) || Date.now();
  return Math.max(0, parseHttpDate(value) - now) || 0;
}

/** Errors raised in this process, after which another attempt would be useless or unsafe. */
const NOT_RETRYABLE: ReadonlySet<string> = new Set([
  CODES.circuitOpen,
  CODES.commitUnknown,
  CODES.shuttingDown,
  CODES.tokenRefused,
  CODES.upstreamInvalid,
  CODES.upstreamRedirect,
  CODES.upstreamTls,
  CODES.upstreamTooLarge,
]);

/** Whether a response is worth another attempt. */
export function retryPredicate<Needs>(
  retryOn: RetryOptions<Needs>['retryOn'] = [502, 503, 504],
): (response: HttpResponse, request: HttpRequest<Needs>) => boolean {
  if (typeof retryOn === 'function')
    return (response, request) => booleanResult('retry', 'retryOn', retryOn(response, request));
  const statuses = new Set(retryOn);
  return ({ status, error }) =>
    statuses.has(status) && !(error instanceof HttpError && NOT_RETRYABLE.has(error.code));
}
