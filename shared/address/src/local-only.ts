import { type Handler, type HttpRequest, problem } from '@plyware/core';
import { parseHost } from '@plyware/core/kit';
import { isLoopback } from './parse.js';

/** Headers that proxies and CDNs add. Their values are ignored: any one of them shows that the caller is not direct. */
const FORWARDING =
  /^(?:forwarded|via|x-forwarded|x-original-|x-envoy-|x-real-ip|cf-connecting-ip|(?:.+-)?client-ip$)/;

/** The default guard of `status` and `openapi`: only a caller on this machine, with nothing in between, gets through. */
export function localOnly(next: Handler): Handler {
  return (request) =>
    isDirect(request) && isAddressedLocally(request)
      ? next(request)
      : problem(403, 'Only a direct caller on this machine may read this.', { code: 'local_only' });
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
