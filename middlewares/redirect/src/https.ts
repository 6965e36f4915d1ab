import type { Middleware } from '@plyware/core';
import { checkOptions, is } from '@plyware/core/kit';
import { HOST, nameOf, normalHost } from './hosts.js';
import { type RedirectOptions, RULES, redirectLayer, sentPath } from './layer.js';

export interface RedirectToHttpsOptions extends RedirectOptions {
  /**
   * The site's host, with its HTTPS port unless that is 443. Of several, a request keeps the one that it names,
   * or else gets the first. Required, because the client chooses the Host header.
   */
  host: string | readonly string[];
}

const ORDER = {
  name: 'redirectToHttps',
  inside: { realIp: 'requests that reached the proxy over HTTPS are redirected without end' },
};

const HOSTS = is.rule(
  `${HOST.expects}, or a list of them`,
  (value) => [value].flat().length > 0 && [value].flat().every(HOST.accepts),
);

/** Redirects plain HTTP requests to the same URL over HTTPS. */
export function redirectToHttps(options: RedirectToHttpsOptions): Middleware {
  checkOptions('redirect redirectToHttps()', options ?? {}, { host: is.required(HOSTS), ...RULES });
  const hosts = [options.host].flat().map((host) => normalHost(host, 'https'));
  const byName = new Map(hosts.map((host) => [nameOf(host), host]));

  return redirectLayer(ORDER, options, (request) => {
    if (request.protocol === 'https') return undefined;
    return { origin: `https://${byName.get(nameOf(request.host)) ?? hosts[0]}`, path: sentPath(request) };
  });
}
