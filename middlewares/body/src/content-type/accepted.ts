import { TextDecoder } from 'node:util';
import { type HttpHeaders, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { declaredLength, describe, is, type Rule, tokensOf } from '@plyware/core/kit';

export const TYPE: Rule = is.matching(
  /^(\*\/\*|[\w.+-]+\/(\*|(\*\+)?[\w.+-]+))$/,
  'a media type without parameters, such as "application/json" or "image/*"',
);
export const CHARSET: Rule = is.rule(
  'a known charset',
  (name) => typeof name === 'string' && canonicalCharset(name) !== undefined,
);

/** One name for all of a charset's labels, such as "UTF8" and "utf-8". */
export function canonicalCharset(label: string): string | undefined {
  if (label === 'utf-8') return label;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** Whether the body has any bytes. Without a Content-Length only the first read tells, and what it reads is kept. */
export function hasContent(request: HttpRequest): boolean | Promise<boolean> {
  if (!request.hasBody) return false;
  const length = declaredLength(request.headers);
  return length === undefined
    ? request.bytes({ maxBytes: 0 }).then(
        () => false,
        () => true,
      )
    : length > 0;
}

/** Whether a media type matches a pattern: the type itself, or a wildcard such as "image/*" or "application/*+json". */
export function matchesType(type: string, pattern: string): boolean {
  if (pattern === '*/*') return type.includes('/');
  const star = pattern.indexOf('*');
  if (star < 0) return type === pattern;
  return (
    type.length >= pattern.length &&
    type.startsWith(pattern.slice(0, star)) &&
    type.endsWith(pattern.slice(star + 1))
  );
}

/** Accept, in a response, lists the types that the request may use (RFC 9110 §12.5.1). */
export function unsupportedType(given: string, accepted: readonly string[]): HttpResponse {
  const fault = given
    ? `A body of type ${describe(given)} is not accepted here.`
    : 'The body has no Content-Type.';
  return problem(415, `${fault} Send ${accepted.join(' or ')}.`, {
    code: 'unsupported_media_type',
    headers: { accept: accepted },
  });
}

/** What goes wrong if a layer that refuses an encoded body comes before `decompress`. */
export const STILL_ENCODED = 'a compressed body is refused before it is decoded';

/** The Content-Encoding in its canonical spelling (RFC 9110 §8.4.1), or undefined for a body that is not encoded. */
export function encodingOf(headers: HttpHeaders): string | undefined {
  const names = tokensOf(headers.get('content-encoding'))
    .filter((name) => name !== 'identity')
    .map((name) => (name === 'x-gzip' ? 'gzip' : name));
  return names.join(', ') || undefined;
}

/** Only a 415 that is about the encoding carries Accept-Encoding (RFC 9110 §12.5.3). */
export function unsupportedEncoding(given: string, accepted: readonly string[]): HttpResponse {
  return problem(415, `A body with Content-Encoding ${describe(given)} is not accepted here.`, {
    code: 'unsupported_encoding',
    headers: { 'accept-encoding': accepted.join(', ') || 'identity' },
  });
}
