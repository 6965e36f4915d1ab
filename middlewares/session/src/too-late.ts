import type { HttpResponse } from '@plyware/core';
import { setupError } from '@plyware/core/kit';

/**
 * The error for a change that comes after `response`. If that stands for a timeout or a disconnect, the handler did
 * nothing wrong: core knows a request's abort by the `cause`, and does not report the error then.
 */
export function tooLate(subject: string, advice: string, response: HttpResponse): Error {
  const error = setupError(subject, `the response has left. ${advice}`);
  return response.error === undefined ? error : Object.assign(error, { cause: response.error });
}
