import type { HttpRequest, HttpResponse } from '@plyware/core';

// A rewritten body needs its own ETag (RFC 9110 §8.8.3). A weak one would break If-Match, so each transform adds a
// suffix to the response's ETag ("7" becomes "7;xml"), and strips it from the request's If-Match and If-None-Match.

const ETAG = /(?:W\/)?"[^"]*"/g;

export function addEtagSuffix(tag: string, etagSuffix: string): string {
  return tag.endsWith('"') ? `${tag.slice(0, -1)};${etagSuffix}"` : `${tag};${etagSuffix}`;
}

/** The request with these suffixes stripped from If-Match and If-None-Match. */
export function stripEtagSuffixes<Context>(
  request: HttpRequest<Context>,
  etagSuffixes: readonly string[],
): HttpRequest<Context> {
  const match = request.headers.get('if-match');
  const noneMatch = request.headers.get('if-none-match');
  if (!match?.includes(';') && !noneMatch?.includes(';')) return request;
  const strip = (tags: string | null): string | null =>
    tags && etagSuffixes.reduce((rest, etagSuffix) => rest.replaceAll(`;${etagSuffix}"`, '"'), tags);
  return request.with({ headers: { 'if-match': strip(match), 'if-none-match': strip(noneMatch) } });
}

/** The request with only those ETags in If-None-Match that pass the test. */
export function filterIfNoneMatch<Context>(
  request: HttpRequest<Context>,
  test: (tag: string) => boolean,
): HttpRequest<Context> {
  const tags = request.headers.get('if-none-match')?.match(ETAG);
  if (!tags || tags.every(test)) return request;
  // If-Modified-Since describes the same cached responses, and would apply once their ETags are gone.
  return request.with({
    headers: { 'if-none-match': tags.filter(test).join(', ') || null, 'if-modified-since': null },
  });
}

/** A 304 repeats the ETag of the response that the client has cached (RFC 9110 §15.4.5). */
export function notModified(
  request: HttpRequest<unknown>,
  response: HttpResponse,
  etagSuffix: string,
): HttpResponse {
  const tag = response.headers.get('etag');
  if (tag === null) return response;
  const etag = addEtagSuffix(tag, etagSuffix);
  const isCached = request.headers.get('if-none-match')?.includes(etag.replace(/^W\//, ''));
  return isCached ? response.with({ headers: { etag } }) : response;
}
