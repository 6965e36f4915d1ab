import { HttpError } from '@plyware/core';
import { CODES } from '@plyware/core/kit';

// These reach our own clients, so they name no host. The `cause` does, for logs.
const DETAILS = {
  [CODES.upstreamUnreachable]: 'The upstream server could not be reached.',
  [CODES.upstreamTls]: 'No secure connection to the upstream server could be made.',
  upstream_reset: 'The connection to the upstream server broke.',
  upstream_timeout: 'The upstream server took too long.',
  [CODES.upstreamInvalid]: 'The upstream server sent an answer that cannot be read.',
};

/** Why there is no response. Only after "upstream_unreachable" is it certain that the request was not sent. */
export type FailureCode = keyof typeof DETAILS;

const TLS = /CERT|^ERR_SSL_|^ERR_TLS_|^UNABLE_TO_|^INVALID_(?:CA|PURPOSE)$/;
const TIMEOUT = /^UND_ERR_(?:HEADERS|BODY)_TIMEOUT$/;
const LOCAL_ERROR = /^UND_ERR_(?:INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH|CLOSED|DESTROYED)$/;

/** The error for a call that got no usable response: a 504 for a timeout, else a 502. */
export function failure(code: FailureCode, cause?: unknown): HttpError {
  return new HttpError(code === 'upstream_timeout' ? 504 : 502, DETAILS[code], { code, cause });
}

/** Maps an error from undici to a 502 or 504. One caused by neither the other server nor the network is returned as is. */
export function failureOf(error: Error, wasConnected: boolean): Error {
  const code = String((error as NodeJS.ErrnoException).code);
  if (LOCAL_ERROR.test(code)) return error;
  if (TLS.test(code)) return failure(CODES.upstreamTls, error);
  if (!wasConnected) return failure(CODES.upstreamUnreachable, error);
  if (TIMEOUT.test(code)) return failure('upstream_timeout', error);
  if (code === 'UND_ERR_HEADERS_OVERFLOW') {
    const advice = 'The response headers are too large. Raise "maxResponseHeaderBytes" to allow them.';
    return failure(CODES.upstreamInvalid, Object.assign(error, { message: advice }));
  }
  const isMalformed = error.name === 'HTTPParserError';
  // A truncated body is a parser error too, but means that the connection broke.
  const isTruncated = error.message.includes('Invalid EOF state');
  return failure(isMalformed && !isTruncated ? CODES.upstreamInvalid : 'upstream_reset', error);
}
