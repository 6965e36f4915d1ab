import type { HttpHeaders } from '@plyware/core';
import { is, parseHttpDate, resultError } from '@plyware/core/kit';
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
