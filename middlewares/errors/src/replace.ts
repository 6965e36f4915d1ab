import type { HttpRequest, HttpResponse } from '@plyware/core';
import { CODES, exchangeOf, mayHaveStored } from '@plyware/core/kit';
import type { Rendering } from './formats.js';
import { type Problem, textOf } from './problem.js';

/** What describes a body, and goes when that does. All else stays: WWW-Authenticate, Retry-After, Set-Cookie, Vary. */
const OF_THE_BODY = {
  'content-type': null,
  'content-encoding': null,
  'content-language': null,
  'content-disposition': null,
  'content-digest': null,
  'repr-digest': null,
  etag: null,
  'last-modified': null,
};

export function withRendering(
  response: HttpResponse,
  problem: Problem,
  { type, render }: Rendering,
): HttpResponse {
  return response.with({ body: render(problem), headers: { ...OF_THE_BODY, 'content-type': type } });
}

/** The response with the status, body and headers of one that a user's callback made. */
export function withContent(response: HttpResponse, content: HttpResponse): HttpResponse {
  // `html(page)` is a 200 only by default, and an error must not pass for a success.
  const status = content.status < 300 ? response.status : content.status;
  const { body, value, headers } = content;
  return response.with({ headers: OF_THE_BODY }).with({ status, body, value, headers });
}

/** Whether putting `replacement` in its place would keep from the client that its work may have been stored. */
export function hidesUnknownCommit(
  request: HttpRequest,
  response: HttpResponse,
  replacement: HttpResponse,
): boolean {
  if (response.status !== 500) return false;
  // A streamed or compressed body cannot be searched for the code. Past a point of no return, assume that it is there.
  const isUnknown = namesUnknownCommit(response) ?? mayHaveStored(exchangeOf(request));
  return isUnknown && !(replacement.status === 500 && namesUnknownCommit(replacement));
}

function namesUnknownCommit(response: HttpResponse): boolean | undefined {
  return textOf(response)?.includes(CODES.commitUnknown);
}
