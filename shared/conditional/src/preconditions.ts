import { type HttpHeaders, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { parseHttpDate } from '@plyware/core/kit';
import { isWeak, listMatches } from './entity-tag.js';

// RFC 9110 §15.4.5: what describes the body goes with it. All else updates the response that the client holds.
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
 * The conditions are weighed against its ETag and Last-Modified, in the order of RFC 9110 §13.2.2.
 */
export function answerConditionally(request: HttpRequest<unknown>, response: HttpResponse): HttpResponse {
  if (hasChanged(request.headers, response.headers)) {
    response.release();
    return problem(412, 'The resource is not in the state that the request expects.', {
      code: 'precondition_failed',
      headers: { vary: response.headers.get('vary'), 'set-cookie': response.headers.getSetCookie() },
    });
  }
  if (!isCurrent(request.headers, response.headers)) return response;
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

// A date that is missing or invalid is NaN, and no comparison with that holds.
function hasChanged(asked: HttpHeaders, current: HttpHeaders): boolean {
  const tags = asked.get('if-match');
  if (tags !== null) return !listMatches(tags, current.get('etag'), 'strong');
  const since = asked.get('if-unmodified-since');
  return since !== null && parseHttpDate(current.get('last-modified')) > parseHttpDate(since);
}

function isCurrent(asked: HttpHeaders, current: HttpHeaders): boolean {
  const tags = asked.get('if-none-match');
  if (tags !== null) return listMatches(tags, current.get('etag'), 'weak');
  const since = asked.get('if-modified-since');
  return since !== null && parseHttpDate(current.get('last-modified')) <= parseHttpDate(since);
}
