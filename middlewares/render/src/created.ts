import { empty, type HttpResponse, json, type ResponseOptions, redirect } from '@plyware/core';
import { describe } from '@plyware/core/kit';

/** A 201 that says where the new thing is, with the thing as JSON if it is given. */
export function created(
  location: string | URL,
  value?: unknown,
  options?: Pick<ResponseOptions, 'headers'>,
): HttpResponse {
  if (!(location instanceof URL) && (typeof location !== 'string' || location === '')) {
    throw new TypeError(
      `created() needs the location first, as in created('/orders/7', order), not ${describe(location)}.`,
    );
  }
  const response = value === undefined ? empty(options) : json(value, options);
  // A redirect's one header is the Location, percent-encoded where it must be.
  return response.with({ status: 201, headers: redirect(location).headers });
}
