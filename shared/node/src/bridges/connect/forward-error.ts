import { HttpError, type HttpResponse } from '@plyware/core';
import { exposedError } from '@plyware/core/kit';
import { writableCopy } from './request/body-relay.js';

const WITHOUT_BODY = {
  body: null,
  headers: { 'content-type': null, 'content-encoding': null, 'content-language': null, etag: null },
};

/** The refusal with only the headers that hold for any body, such as Retry-After and those of CORS. */
export function headOf(refusal: HttpResponse): HttpResponse {
  return refusal.with(WITHOUT_BODY);
}

/** A refusal's error in the shape that Express's error handlers know from the http-errors package. */
export function errorForApp({ status, error }: HttpResponse): Error {
  const isPlain = error instanceof Error && !(error instanceof HttpError);
  if (isPlain && status === (exposedError(error)?.status ?? 500)) return error;
  const shown =
    error instanceof HttpError ? writableCopy(error) : new HttpError(status, undefined, { cause: error });
  return Object.assign(shown, { status, statusCode: status, expose: true });
}
