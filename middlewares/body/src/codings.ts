import { type HttpHeaders, type HttpResponse, problem } from '@plyware/core';
import { describe, tokensOf } from '@plyware/core/kit';

export type Coding = 'gzip' | 'deflate' | 'br';

export const CODINGS: readonly Coding[] = ['gzip', 'deflate', 'br'];

/** The Content-Encoding in its plain spelling (RFC 9110 §8.4.1), or undefined for a body that is not coded. */
export function codingOf(headers: HttpHeaders): string | undefined {
  const names = tokensOf(headers.get('content-encoding'))
    .filter((name) => name !== 'identity')
    .map((name) => (name === 'x-gzip' ? 'gzip' : name));
  return names.join(', ') || undefined;
}

/** Only a 415 that is about the coding carries Accept-Encoding (RFC 9110 §12.5.3). */
export function unsupportedCoding(given: string, accepted: readonly string[]): HttpResponse {
  return problem(415, `A body with Content-Encoding ${describe(given)} is not accepted here.`, {
    code: 'unsupported_encoding',
    headers: { 'accept-encoding': accepted.join(', ') || 'identity' },
  });
}
