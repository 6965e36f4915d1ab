import { empty, type HeadersInit, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import {
  changeHeaders,
  createHeaders,
  isToken,
  pairsOf,
  quotedString,
  sharedContext,
  tokensOf,
} from '@plyware/core/kit';

/**
 * Headers that the proxy sets itself, or that are meant for it. CGI-style servers read "_" as "-", and turn a
 * Proxy header into HTTP_PROXY. Hop-by-hop headers are left out where the call is made.
 */
const NOT_FORWARDED =
  /^(?:host$|via$|forwarded$|x[-_]forwarded[-_]|x[-_]real[-_]ip$|proxy$|proxy-authorization$)/;
const MAX_HOPS = 16;
const MAX_FORWARDS = 2 ** 31 - 1;

/** The request's headers as the target gets them, as alternating names and values. */
export function forwardedHeaders(request: HttpRequest<unknown>, preserveHost: boolean): string[] {
  const { headers, ip, protocol, host } = request;
  const named = connectionTokens(headers.get('connection'));
  const hopsLeft = maxForwardsOf(request);
  const { flat } = headers;
  const list: string[] = [];
  for (let at = 0; at < flat.length; at += 2) {
    const name = flat[at] as string;
    if (NOT_FORWARDED.test(name) || named?.has(name)) continue;
    list.push(name, hopsLeft && name === 'max-forwards' ? String(hopsLeft - 1) : (flat[at + 1] as string));
  }

  // The client's forwarding headers are replaced, not appended to: `realIp` has put the trusted values on the request.
  const node = ip.includes(':') ? `[${ip}]` : ip || 'unknown';
  list.push('forwarded', `for=${quote(node)}${host && `;host=${quote(host)}`};proto=${protocol}`);
  list.push('x-forwarded-proto', protocol);
  if (ip) list.push('x-forwarded-for', ip);
  if (host) list.push('x-forwarded-host', host);
  if (host && preserveHost) list.push('host', host);
  const { basePath } = sharedContext(request);
  if (basePath) list.push('x-forwarded-prefix', basePath);

  const earlier = headers.get('via');
  const hop = `${request.connection.httpVersion} plyware`;
  list.push('via', earlier ? `${earlier}, ${hop}` : hop);
  return list;
}

/** Sets and removes headers. A client's "x_user" is dropped if "x-user" is changed, since a server may confuse them. */
export function withChanges(flat: string[], changes: HeadersInit): string[] {
  const pairs = Symbol.iterator in changes ? [...(changes as Iterable<[string, string]>)] : undefined;
  const names = pairs ? pairs.map(([name]) => name) : Object.keys(changes);
  const changed = new Set(names.map((name) => name.toLowerCase()));
  const kept = pairsOf(flat).filter(
    ([name]) => !name.includes('_') || !changed.has(name.replaceAll('_', '-')),
  );
  return [...changeHeaders(createHeaders(kept), pairs ?? changes).flat];
}

/** The proxy's own response to a request with Max-Forwards: 0 (RFC 9110 §7.6.2), that asks for a tunnel, or that loops. */
export function respondAsLastHop(request: HttpRequest<unknown>): HttpResponse | undefined {
  const { method } = request;
  const via = request.headers.get('via');
  if (via !== null && via.split(' plyware').length > MAX_HOPS)
    return problem(508, 'The request keeps coming back to this gateway.', { code: 'proxy_loop' });
  if (method !== 'CONNECT' && maxForwardsOf(request) !== 0) return undefined;
  if (method === 'OPTIONS') return empty();
  // To echo a TRACE would show the headers that outer layers have added.
  return problem(405, `This gateway does not answer ${method} itself.`, {
    code: 'method_not_allowed',
    headers: { allow: 'OPTIONS' },
  });
}

function maxForwardsOf({ method, headers }: HttpRequest<unknown>): number | undefined {
  if (method !== 'OPTIONS' && method !== 'TRACE') return undefined;
  const value = headers.get('max-forwards') ?? '';
  return /^\d+$/.test(value) ? Math.min(Number(value), MAX_FORWARDS) : undefined;
}

function connectionTokens(connection: string | null): Set<string> | undefined {
  if (connection === null || connection === 'keep-alive') return undefined;
  return new Set(tokensOf(connection));
}

/** RFC 7239 §4. The client chooses the host, and could otherwise add a `for` of its own with it. */
function quote(value: string): string {
  return isToken(value) ? value : quotedString(value);
}
