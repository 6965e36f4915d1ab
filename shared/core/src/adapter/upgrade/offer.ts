import { isToken, tokensOf } from '../../http/fields.js';
import type { HttpRequest } from '../../message/request.js';
import type { HttpResponse } from '../../message/response.js';
import { problem } from '../../message/responses.js';
import { is, type Rule } from '../../options/rules.js';

/** @internal A name and perhaps a version (RFC 9110 §7.8). */
export const PROTOCOL: Rule = is.rule(
  'a protocol such as "websocket" or "chat/2"',
  (value) => typeof value === 'string' && value.split('/').every((part, at) => at < 2 && isToken(part)),
);

/** @internal The protocols that a request offers to switch to, in lower case, the client's favourite first. */
export function offeredProtocols(request: HttpRequest<unknown>): string[] {
  const offer = request.headers.get('upgrade');
  if (offer === null || obstacleIn(request) !== undefined) return [];
  return tokensOf(request.headers.get('connection')).includes('upgrade') ? tokensOf(offer) : [];
}

/** @internal The 426 for a request that offers none of these protocols. */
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
