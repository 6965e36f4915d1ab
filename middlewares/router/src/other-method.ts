import { empty, type HttpRequest, type HttpResponse, problem } from '@plyware/core';

/** The key under which the Allow value travels through a group's stack. */
export const ALLOW: unique symbol = Symbol('allow');

/** Answers a request whose path has routes, but none for its method (RFC 9110 §9.3.7, §15.5.6). */
export function answerOtherMethod({ method, context }: HttpRequest<{ [ALLOW]?: string }>): HttpResponse {
  const headers = { allow: context[ALLOW] };
  return method === 'OPTIONS'
    ? empty({ headers })
    : problem(405, `This path takes ${headers.allow}.`, { headers });
}
