// What the app's middleware before a stack has done to the request.
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import type { HttpRequest, RequestChanges } from '@plyware/core';
import { plainAddress } from '../../../messages/incoming.js';

/** What Express adds. Connect has only `originalUrl`. */
export type AppMessage = IncomingMessage & {
  originalUrl?: string;
  baseUrl?: string;
  ip?: string;
  protocol?: string;
  hostname?: string;
};

/**
 * The request with the whole path that the app is routing, and the part of it that a mount has taken off `req.url`.
 * After a rewrite of the path, `url` stays as it was sent.
 */
export function withRoutedPath(
  sent: HttpRequest,
  req: AppMessage,
): [request: HttpRequest, mountPath: string] {
  const { url, baseUrl } = req;
  if (!baseUrl && url === sent.path + sent.search) return [sent, ''];

  const { path: rest, search } = sent.with({ url });
  const mountPath = baseUrl ?? guessMountPath(sent.path, rest);
  // A router makes up the first "/" of `req.url` where the path has none after the mount.
  const path = sent.path === mountPath + rest.slice(1) && mountPath ? sent.path : mountPath + rest;
  if (search !== sent.search) return [sent.with({ url: path + search }), mountPath];
  return [path === sent.path ? sent : sent.with({ path }), mountPath];
}

function guessMountPath(whole: string, rest: string): string {
  if (whole.endsWith(rest)) return whole.slice(0, -rest.length);
  if (rest === '/') return whole;
  // Connect also ends a mount path at a dot.
  return rest.startsWith('/.') && whole.endsWith(rest.slice(1)) ? whole.slice(0, 1 - rest.length) : '';
}

/** The client's address, protocol and host, as Express has worked them out under its "trust proxy" setting. */
export function forwardedClient({ host }: HttpRequest, req: AppMessage): RequestChanges {
  const { ip = '', protocol, hostname } = req;
  const forwardedHost = String(req.headers['x-forwarded-host'] ?? '').split(',', 1)[0] as string;
  const isForwarded = hostname !== undefined && hostname !== host.replace(/:\d*$/, '');
  return {
    // Under `trust proxy: true`, these hold whatever text the client has sent.
    ip: isIP(ip) ? plainAddress(ip) : undefined,
    protocol: protocol === 'https' || protocol === 'http' ? protocol : undefined,
    host: isForwarded && forwardedHost ? forwardedHost.trim() : undefined,
  };
}
