import { HttpError } from '@plyware/core';
import { CODES } from '@plyware/core/kit';
import type { Place } from './place.js';

const IN_FAILED_TRANSACTION = '25P02';
const AFTER_ERROR =
  ". An earlier statement of this request failed. To catch its error and go on, run it in the library's transaction(), which is a savepoint.";
const AFTER_END =
  "Work that outlives its request's transaction belongs in afterCommit() or the adapter's outside().";

export function isUnavailable(error: unknown): error is HttpError {
  return error instanceof HttpError && error.code === CODES.databaseUnavailable;
}

/** The error to hand to the library, which may wrap it or write to it. It names the fix where there is one. */
export function forLibrary(error: unknown, { isBound }: Place<unknown>): unknown {
  const { code, message, cause } = Object(error);
  if (isUnavailable(error)) return Object.assign(new Error(message, { cause: error }), { code });
  if (code === IN_FAILED_TRANSACTION && error instanceof Error && !message.includes(AFTER_ERROR))
    error.message += AFTER_ERROR;
  if (code !== CODES.transactionEnded || isBound) return error;
  return Object.assign(new Error(`${message} ${AFTER_END}`, { cause: cause ?? error }), { code });
}
