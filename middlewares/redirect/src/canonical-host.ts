import type { Middleware } from '@plyware/core';
import { checkOptions, is } from '@plyware/core/kit';
import { HOST, nameOf, normalHost } from './hosts.js';
import { type RedirectOptions, RULES, redirectLayer, sentPath } from './layer.js';

export interface CanonicalHostOptions extends RedirectOptions {
  /** The one host that the site goes by, with its port unless that is the protocol's own. Required. */
  host: string;
}

const ORDER = {
  name: 'canonicalHost',
  inside: { realIp: "it sees the proxy's host and protocol, and redirects without end or away from HTTPS" },
};

/** Redirects requests for any other name to this host, on the same protocol. */
export function canonicalHost(options: CanonicalHostOptions): Middleware {
  checkOptions('redirect canonicalHost()', options ?? {}, { host: is.required(HOST), ...RULES });
  const hosts = { http: normalHost(options.host, 'http'), https: normalHost(options.host, 'https') };
  const name = nameOf(hosts.https);

  return redirectLayer(ORDER, options, (request) => {
    // Ports are not compared: proxies add and drop them, and the redirect would then never end.
    if (request.host === name || nameOf(request.host) === name) return undefined;
    return { origin: `${request.protocol}://${hosts[request.protocol]}`, path: sentPath(request) };
  });
}
