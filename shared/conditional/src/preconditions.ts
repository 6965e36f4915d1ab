import { type HttpHeaders, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { parseHttpDate } from '@plyware/core/kit';
import { isWeak, listMatches } from './entity-tag.js';

// RFC 9110 §15.4.5: a 304 drops the headers that describe the body. The others update the client's cached copy.
const NOT_MODIFIED = {
  status: 304,
  body: null,
  headers: {
    'content-type': null,
    'content-encoding': null,
    'content-language': null,
    'content-range': null,
  },
};

/**
 * The 304 or 412 that takes the place of a successful answer to GET or HEAD, or else the response itself.
 * The conditions are evaluated against its ETag and Last-Modified, in the order of RFC 9110 §13.2.2.
 */
export function answerConditionally(request: HttpRequest<unknown>, response: HttpResponse): HttpResponse {
  if (failsPrecondition(request.headers, response.headers)) {
    response.release();
    return problem(412, 'The resource is not in the state that the request expects.', {
      code: 'precondition_failed',
      headers: { vary: response.headers.get('vary'), 'set-cookie': response.headers.getSetCookie() },
    });
  }
  if (!isFresh(request.headers, response.headers)) return response;
  response.release();
  return response.with(NOT_MODIFIED);
}

/** Whether If-Range lets a part of this response be sent (RFC 9110 §13.1.5). */
export function rangeApplies(request: HttpRequest<unknown>, { headers }: HttpResponse): boolean {
  const condition = request.headers.get('if-range');
  if (condition === null) return true;
  if (condition === headers.get('etag')) return !isWeak(condition);
  // A date is strong only once its second is over: until then the content can change again under it.
  return condition === headers.get('last-modified') && parseHttpDate(condition) + 1000 <= Date.now();
}

// A date that is missing or invalid is NaN, and every comparison with NaN is false.
function failsPrecondition(conditions: HttpHeaders, current: HttpHeaders): boolean {
  const tags = conditions.get('if-match');
  if (tags !== null) return !listMatches(tags, current.get('etag'), 'strong');
  const since = conditions.get('if-unmodified-since');
  return since !== null && parseHttpDate(current.get('last-modified')) > parseHttpDate(since);
}

function isFresh(conditions: HttpHeaders, current: HttpHeaders): boolean {
  const tags = conditions.get('if-none-match');
  if (tags !== null) return listMatches(tags, current.get('etag'), 'weak');
  const since = conditions.get('if-modified-since');
  return since !== null && parseHttpDate(current.get('last-modified')) <= parseHttpDate(since);
}
