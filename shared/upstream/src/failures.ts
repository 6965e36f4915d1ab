import { HttpError } from '@plyware/core';

// These reach our own clients, so they name no host. The `cause` does, for logs.
const DETAILS = {
  upstream_unreachable: 'The upstream server could not be reached.',
  upstream_tls: 'No secure connection to the upstream server could be made.',
  upstream_reset: 'The connection to the upstream server broke.',
  upstream_timeout: 'The upstream server took too long.',
  upstream_invalid: 'The upstream server sent an answer that cannot be read.',
};

/** Why there is no answer. Only after "upstream_unreachable" is it certain that the request was not sent. */
export type FailureCode = keyof typeof DETAILS;

const TLS = /CERT|^ERR_SSL_|^ERR_TLS_|^UNABLE_TO_|^INVALID_(?:CA|PURPOSE)$/;
const TIMEOUT = /^UND_ERR_(?:HEADERS|BODY)_TIMEOUT$/;
const OUR_FAULT = /^UND_ERR_(?:INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH|CLOSED|DESTROYED)$/;

/** The error for a call that got no usable answer: a 504 for a timeout, else a 502. */
export function failure(code: FailureCode, cause?: unknown): HttpError {
  return new HttpError(code === 'upstream_timeout' ? 504 : 502, DETAILS[code], { code, cause });
}

/** What an error from undici means. One that is no fault of the other server or the network is left as it is. */
export function failureOf(error: Error, wasConnected: boolean): Error {
  const code = String((error as NodeJS.ErrnoException).code);
  if (OUR_FAULT.test(code)) return error;
  if (TLS.test(code)) return failure('upstream_tls', error);
  if (!wasConnected) return failure('upstream_unreachable', error);
  if (TIMEOUT.test(code)) return failure('upstream_timeout', error);
  const isGarbled = error.name === 'HTTPParserError' || code === 'UND_ERR_HEADERS_OVERFLOW';
  // The parser also complains of a body that merely stops.
  const isCutShort = error.message.includes('Invalid EOF state');
  return failure(isGarbled && !isCutShort ? 'upstream_invalid' : 'upstream_reset', error);
}
