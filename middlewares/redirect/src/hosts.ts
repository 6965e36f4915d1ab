import type { Middleware } from '@plyware/core';
import { checkOptions, is, type KnownLayer, parseHost, parseOrigin, type Rule } from '@plyware/core/kit';
import { OPTION_RULES, originalPath, type RedirectOptions, redirectLayer } from './layer.js';

export interface RedirectToHttpsOptions extends RedirectOptions {
  /**
   * The site's host, with its HTTPS port unless that is 443. Of several, a request keeps the one that it names,
   * or else gets the first. Required, because the client chooses the Host header.
   */
  host: string | readonly string[];
}

export interface CanonicalHostOptions extends RedirectOptions {
  /** The site's canonical host, with its port unless that is the default. Required. */
  host: string;
}

const HOST: Rule = is.rule(
  'a host such as "shop.example" or "localhost:8443", with no scheme, path or wildcard',
  (value) =>
    typeof value === 'string' && !/[\s/\\?#@]/.test(value) && parseOrigin(`https://${value}`) !== undefined,
);

const HTTPS_LAYER: KnownLayer = {
  name: 'redirectToHttps',
  inside: { realIp: 'requests that reached the proxy over HTTPS are redirected without end' },
};

const HOSTS = is.rule(
  `${HOST.expects}, or a list of them`,
  (value) => [value].flat().length > 0 && [value].flat().every(HOST.accepts),
);

/**
 * Redirects plain HTTP requests to the same URL over HTTPS.
 * @example redirectToHttps({ host: 'shop.example' })
 */
export function redirectToHttps(options: RedirectToHttpsOptions): Middleware {
  checkOptions('redirect redirectToHttps()', options ?? {}, { host: is.required(HOSTS), ...OPTION_RULES });
  const hosts = [options.host].flat().map((host) => normalizeHost(host, 'https'));
  const byName = new Map(hosts.map((host) => [hostnameOf(host), host]));

  return redirectLayer(HTTPS_LAYER, options, (request) => {
    if (request.protocol === 'https') return undefined;
    return {
      origin: `https://${byName.get(hostnameOf(request.host)) ?? hosts[0]}`,
      path: originalPath(request),
    };
  });
}

const CANONICAL_LAYER: KnownLayer = {
  name: 'canonicalHost',
  inside: { realIp: "it sees the proxy's host and protocol, and redirects without end or away from HTTPS" },
};

/**
 * Redirects requests for any other name to this host, on the same protocol.
 * @example canonicalHost({ host: 'shop.example' })
 */
export function canonicalHost(options: CanonicalHostOptions): Middleware {
  checkOptions('redirect canonicalHost()', options ?? {}, { host: is.required(HOST), ...OPTION_RULES });
  const hosts = { http: normalizeHost(options.host, 'http'), https: normalizeHost(options.host, 'https') };
  const name = hostnameOf(hosts.https);

  return redirectLayer(CANONICAL_LAYER, options, (request) => {
    // Ports are not compared: proxies add and drop them, and the redirect would then never end.
    if (request.host === name || hostnameOf(request.host) === name) return undefined;
    return { origin: `${request.protocol}://${hosts[request.protocol]}`, path: originalPath(request) };
  });
}

/** A configured host as clients send it: in lower case and Punycode, and without the default port. */
function normalizeHost(host: string, protocol: 'http' | 'https'): string {
  return new URL(`${protocol}://${host}`).host;
}

/** A host without its port, or "" if the text is no host. */
function hostnameOf(host: string): string {
  return parseHost(host)?.name ?? '';
}
