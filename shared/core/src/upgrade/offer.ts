import { tokensOf } from '../field-syntax.js';
import { is, type Rule } from '../options/rules.js';
import type { HttpRequest } from '../request.js';
import type { HttpResponse } from '../response.js';
import { problem } from '../responses.js';

/** A name and perhaps a version (RFC 9110 §7.8). */
export const PROTOCOL: Rule = is.matching(
  /^[\w!#$%&'*+.^`|~-]+(?:\/[\w!#$%&'*+.^`|~-]+)?$/,
  'a protocol such as "websocket" or "chat/2"',
);

/** The protocols that a request offers to switch to, in lower case, the client's favourite first. */
export function offeredProtocols(request: HttpRequest<unknown>): string[] {
  const offer = request.headers.get('upgrade');
  if (offer === null || obstacleIn(request) !== undefined) return [];
  return tokensOf(request.headers.get('connection')).includes('upgrade') ? tokensOf(offer) : [];
}

/** The 426 for a request that offers none of these protocols. */
export function upgradeRequired(request: HttpRequest<unknown>, protocols: readonly string[]): HttpResponse {
  const how = obstacleIn(request) ?? 'Ask for it in the Upgrade header, with "Connection: Upgrade".';
  return problem(426, `This resource needs an upgrade to ${protocols.join(' or ')}. ${how}`, {
    code: 'upgrade_required',
    headers: { upgrade: protocols },
  });
}

function obstacleIn({
  connection: { httpVersion },
  method,
  hasBody,
}: HttpRequest<unknown>): string | undefined {
  if (httpVersion !== '1.1') return `That takes HTTP/1.1, and this connection speaks HTTP/${httpVersion}.`;
  return method === 'GET' && !hasBody ? undefined : 'That takes a GET request with no body.';
}
