import type { HttpRequest, HttpResponse } from '@plyware/core';

// Other bytes need another entity tag (RFC 9110 §8.8.3). To weaken it would break If-Match, so each form adds
// its mark to the tag on the way out ("7" becomes "7;xml"), and takes it off the conditions on the way in.

const TAG = /(?:W\/)?"[^"]*"/g;

export function markTag(tag: string, mark: string): string {
  return tag.endsWith('"') ? `${tag.slice(0, -1)};${mark}"` : `${tag};${mark}`;
}

/** The request with its conditions in the tags that the inner layers know. */
export function unmarkConditions<Context>(
  request: HttpRequest<Context>,
  marks: readonly string[],
): HttpRequest<Context> {
  const match = request.headers.get('if-match');
  const noneMatch = request.headers.get('if-none-match');
  if (!match?.includes(';') && !noneMatch?.includes(';')) return request;
  const unmark = (tags: string | null): string | null =>
    tags && marks.reduce((rest, mark) => rest.replaceAll(`;${mark}"`, '"'), tags);
  return request.with({ headers: { 'if-match': unmark(match), 'if-none-match': unmark(noneMatch) } });
}

/** The request with only those cached copies named whose tags pass the test. */
export function keepCopies<Context>(
  request: HttpRequest<Context>,
  test: (tag: string) => boolean,
): HttpRequest<Context> {
  const tags = request.headers.get('if-none-match')?.match(TAG);
  if (!tags || tags.every(test)) return request;
  // The date belongs to the same copies, and would count once their tags are gone.
  return request.with({
    headers: { 'if-none-match': tags.filter(test).join(', ') || null, 'if-modified-since': null },
  });
}

/** A 304 repeats the tag of the copy that the client holds (RFC 9110 §15.4.5). */
export function notModified(
  request: HttpRequest<unknown>,
  response: HttpResponse,
  mark: string,
): HttpResponse {
  const tag = response.headers.get('etag');
  if (tag === null) return response;
  const etag = markTag(tag, mark);
  const isHeld = request.headers.get('if-none-match')?.includes(etag.replace(/^W\//, ''));
  return isHeld ? response.with({ headers: { etag } }) : response;
}
