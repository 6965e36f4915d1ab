import { type Handler, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import { parseHost, warnOnce } from '@plyware/core/kit';
import { isLoopback } from './parse.js';

/** Headers that proxies and CDNs add. Their values are ignored: any one of them shows that the caller is not direct. */
const FORWARDING =
  /^(?:forwarded|via|x-forwarded|x-original-|x-envoy-|x-real-ip|cf-connecting-ip|(?:.+-)?client-ip$)/;

const LOCAL_ONLY = 'Only a direct caller on this machine may read this.';
const UNSEEN_PROXY =
  'A page that is for local callers only (status, openapi) was served in production. A proxy on this machine that ' +
  'adds no header can look like such a caller, and would make the page public. Give the page a "guard", or have the ' +
  'proxy set X-Forwarded-For.';

/**
 * The default guard of `status` and `openapi`: only a caller on this machine, with nothing in between, gets through.
 * @example localOnly(() => json(process.memoryUsage()))
 */
export function localOnly(next: Handler): Handler {
  return (request) => {
    if (!isDirect(request) || !isAddressedLocally(request)) return refuse(LOCAL_ONLY);
    if (isRewrittenByProxy(request))
      return refuse(`${LOCAL_ONLY} The Connection header looks like a proxy's.`);
    if (process.env.NODE_ENV === 'production') warnOnce(UNSEEN_PROXY);
    return next(request);
  };
}

function refuse(detail: string): HttpResponse {
  return problem(403, detail, { code: 'local_only' });
}

function isDirect({ connection, ip, headers }: HttpRequest): boolean {
  return (
    isLoopback(connection.ip) &&
    isLoopback(ip) &&
    // A bare nginx proxy_pass adds no header and sends our own address as Host. Many speak HTTP/1.0, though.
    connection.httpVersion !== '1.0' &&
    ![...headers].some(([name]) => FORWARDING.test(name))
  );
}

/** nginx with `proxy_http_version 1.1` adds no header either, but it replaces the client's Connection with its own. */
function isRewrittenByProxy({ connection, method, headers }: HttpRequest): boolean {
  if (connection.httpVersion !== '1.1') return false;
  const option = headers.get('connection')?.toLowerCase();
  // From a configuration that is meant for WebSockets.
  if (option === 'upgrade') return !headers.has('upgrade');
  // In `inject`, or on a fetch host that does not tell HTTP/2 apart, a missing Connection shows nothing.
  if (option === undefined && !connection.socket) return false;
  // Browsers always ask for keep-alive. They are known by these two, since only secure origins get Sec-Fetch-Mode.
  if (headers.has('accept-language') && headers.get('user-agent')?.startsWith('Mozilla/'))
    return option !== 'keep-alive';
  // So does Node's fetch, except that it closes after a HEAD.
  if (headers.has('sec-fetch-mode'))
    return option !== 'keep-alive' && !(method === 'HEAD' && option === 'close');
  // nginx writes its own two headers before the client's. A client that asks to close does so after its User-Agent.
  const names = [...headers].map(([name]) => name);
  return (
    option === 'close' && names[0] === 'host' && names[1] === 'connection' && names.includes('user-agent')
  );
}

/**
 * A browser on this machine is a loopback caller too, whichever site it acts for. That site's name shows in Host
 * if it has been pointed at 127.0.0.1 (DNS rebinding), and otherwise in Origin.
 */
function isAddressedLocally({ host, headers }: HttpRequest): boolean {
  const origin = headers.get('origin')?.replace(/^https?:\/\//, '');
  return [host, headers.get('host') ?? host, origin ?? host].every(isLocalHost);
}

function isLocalHost(host: string): boolean {
  const name = parseHost(host)?.name ?? '';
  // RFC 6761 §6.3 keeps "localhost" and the names under it for loopback.
  return name === 'localhost' || name.endsWith('.localhost') || isLoopback(name.replace(/^\[|\]$/g, ''));
}
