import { empty, type HeadersInit, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { changeHeaders, createHeaders, pairsOf, quotedString, tokensOf } from '@plyware/core/kit';
import { mountOf } from './target.js';

/**
 * What is written anew or meant for us alone. Servers in the manner of CGI read "_" as "-", and take a header
 * named Proxy for the setting HTTP_PROXY. Hop-by-hop headers are left out where the call is made.
 */
const NOT_PASSED =
  /^(?:host$|via$|forwarded$|x[-_]forwarded[-_]|x[-_]real[-_]ip$|proxy$|proxy-authorization$)/;
const TOKEN = /^[\w.-]+$/;
const MAX_FORWARDS = 2 ** 31 - 1;

/** The request's headers as the target gets them, as names and values in turn. */
export function forwardedHeaders(request: HttpRequest<unknown>, preserveHost: boolean): string[] {
  const { headers, ip, protocol, host } = request;
  const named = namedIn(headers.get('connection'));
  const hopsLeft = hopsLeftIn(request);
  const { flat } = headers;
  const list: string[] = [];
  for (let at = 0; at < flat.length; at += 2) {
    const name = flat[at] as string;
    if (NOT_PASSED.test(name) || named?.has(name)) continue;
    list.push(name, hopsLeft && name === 'max-forwards' ? String(hopsLeft - 1) : (flat[at + 1] as string));
  }

  // What the client says of earlier hops is replaced, not added to: `realIp` has put what is true into the request.
  const node = ip.includes(':') ? `[${ip}]` : ip || 'unknown';
  list.push('forwarded', `for=${quote(node)}${host && `;host=${quote(host)}`};proto=${protocol}`);
  list.push('x-forwarded-proto', protocol);
  if (ip) list.push('x-forwarded-for', ip);
  if (host) list.push('x-forwarded-host', host);
  if (host && preserveHost) list.push('host', host);
  const mount = mountOf(request);
  if (mount) list.push('x-forwarded-prefix', mount);

  const earlier = headers.get('via');
  const hop = `${request.connection.httpVersion} plyware`;
  list.push('via', earlier ? `${earlier}, ${hop}` : hop);
  return list;
}

/** Sets and removes headers. A client's "x_user" goes too if "x-user" is changed, lest it be read as that. */
export function withChanges(flat: string[], changes: HeadersInit): string[] {
  const pairs = Symbol.iterator in changes ? [...(changes as Iterable<[string, string]>)] : undefined;
  const names = pairs ? pairs.map(([name]) => name) : Object.keys(changes);
  const changed = new Set(names.map((name) => name.toLowerCase()));
  const kept = pairsOf(flat).filter(
    ([name]) => !name.includes('_') || !changed.has(name.replaceAll('_', '-')),
  );
  return [...changeHeaders(createHeaders(kept), pairs ?? changes).flat];
}

/** Our own answer to a request that may go no further (RFC 9110 §7.6.2), or that asks for a forward proxy. */
export function answerLastHop(request: HttpRequest<unknown>): HttpResponse | undefined {
  const { method } = request;
  if (method !== 'CONNECT' && hopsLeftIn(request) !== 0) return undefined;
  if (method === 'OPTIONS') return empty();
  // To echo a TRACE would show the headers that outer layers have added.
  return problem(405, `This gateway does not answer ${method} itself.`, {
    code: 'method_not_allowed',
    headers: { allow: 'OPTIONS' },
  });
}

function hopsLeftIn({ method, headers }: HttpRequest<unknown>): number | undefined {
  if (method !== 'OPTIONS' && method !== 'TRACE') return undefined;
  const value = headers.get('max-forwards') ?? '';
  return /^\d+$/.test(value) ? Math.min(Number(value), MAX_FORWARDS) : undefined;
}

function namedIn(connection: string | null): Set<string> | undefined {
  if (connection === null || connection === 'keep-alive') return undefined;
  return new Set(tokensOf(connection));
}

/** RFC 7239 §4. The client chooses the host, and could otherwise add a `for` of its own with it. */
function quote(value: string): string {
  return TOKEN.test(value) ? value : quotedString(value);
}
