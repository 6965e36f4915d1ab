import type { HttpRequest, HttpResponse } from '@plyware/core';
import { booleanResult } from '@plyware/core/kit';
import { type CircuitBreakerOptions, SUBJECT } from './options.js';

/** Whether the caller gave up, or the server is shutting down. Neither says anything about the work. */
export function isAbandoned({ scope }: HttpRequest<unknown>): boolean {
  // The name is that of our timeout and of AbortSignal.timeout() alike.
  return scope.aborted && (scope.reason as Partial<Error> | undefined)?.name !== 'TimeoutError';
}

/** Asks the user's rule. If that breaks, the default decides: the answer may be a commit's, and must stand. */
export function isFailed<Needs>(
  response: HttpResponse,
  request: HttpRequest<Needs>,
  rule: CircuitBreakerOptions<Needs>['isFailure'],
): boolean {
  if (rule) {
    try {
      return booleanResult(SUBJECT, 'isFailure', rule(response, request));
    } catch (error) {
      request.report(error);
    }
  }
  return response.status >= 500;
}
