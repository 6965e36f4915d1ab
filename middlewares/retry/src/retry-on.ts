import { HttpError, type HttpRequest, type HttpResponse } from '@plyware/core';
import { booleanResult, CODES } from '@plyware/core/kit';
import type { RetryOptions } from './options.js';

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
