import { type HttpResponse, problem } from '@plyware/core';
import { describe } from '@plyware/core/kit';

/** Whether a type fits a pattern: the type itself, or one with a star such as "image/*" or "application/*+json". */
export function fitsType(type: string, pattern: string): boolean {
  if (pattern === '*/*') return type.includes('/');
  const star = pattern.indexOf('*');
  if (star < 0) return type === pattern;
  return (
    type.length >= pattern.length &&
    type.startsWith(pattern.slice(0, star)) &&
    type.endsWith(pattern.slice(star + 1))
  );
}

/** Accept, in a response, lists what the request could have been (RFC 9110 §12.5.1). */
export function unsupportedType(given: string, accepted: readonly string[]): HttpResponse {
  const fault = given
    ? `A body of type ${describe(given)} is not accepted here.`
    : 'The body has no Content-Type.';
  return problem(415, `${fault} Send ${accepted.join(' or ')}.`, {
    code: 'unsupported_media_type',
    headers: { accept: accepted },
  });
}
