import type { HttpResponse } from '@plyware/core';
import { createHeaders, setupError } from '@plyware/core/kit';

const VARY = { headers: createHeaders({ vary: 'Cookie' }) };
const DIRECTIVE = /(?:"[^"]*"|[^,])+/g;
const FOR_SHARED_CACHES = /^(?:public|private|s-maxage)\b/i;

/** For a response that would have been different with other cookies. */
export function varyByCookie(response: HttpResponse): HttpResponse {
  return response.with(VARY);
}

/** Keeps a response out of shared caches, which would give one visitor's page or cookie to the next. */
export function makePrivate(response: HttpResponse, setCookie?: string | readonly string[]): HttpResponse {
  const kept = (response.headers.get('cache-control')?.match(DIRECTIVE) ?? ['no-cache'])
    .map((directive) => directive.trim())
    .filter((directive) => directive !== '' && !FOR_SHARED_CACHES.test(directive));
  return response.with({
    headers: {
      'cache-control': ['private', ...kept],
      // A CDN that finds one of these ignores Cache-Control (RFC 9213).
      'cdn-cache-control': null,
      'surrogate-control': null,
      'set-cookie': setCookie,
    },
  });
}

/**
 * The error for a change made after the response was returned. After a timeout or a disconnect the handler is not at
 * fault, so the abort reason becomes the `cause`, and core does not report the error.
 */
export function tooLate(subject: string, advice: string, response: HttpResponse): Error {
  const error = setupError(subject, `the response has left. ${advice}`);
  return response.error === undefined ? error : Object.assign(error, { cause: response.error });
}
