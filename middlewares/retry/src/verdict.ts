import { HttpError, type HttpRequest, type HttpResponse } from '@plyware/core';
import { booleanResult } from '@plyware/core/kit';
import type { RetryOptions } from './options.js';

/** Failures on our own side that another attempt would only repeat, or must not. */
const LASTING: ReadonlySet<string> = new Set([
  'circuit_open',
  'commit_unknown',
  'shutting_down',
  'token_refused',
  'upstream_invalid',
  'upstream_redirect',
  'upstream_tls',
  'upstream_too_large',
]);

/** Whether a response is worth another attempt. */
export function verdictFor<Needs>(
  retryOn: RetryOptions<Needs>['retryOn'] = [502, 503, 504],
): (response: HttpResponse, request: HttpRequest<Needs>) => boolean {
  if (typeof retryOn === 'function')
    return (response, request) => booleanResult('retry', 'retryOn', retryOn(response, request));
  const statuses = new Set(retryOn);
  return ({ status, error }) =>
    statuses.has(status) && !(error instanceof HttpError && LASTING.has(error.code));
}
