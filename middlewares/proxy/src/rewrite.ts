import type { HttpRequest, HttpResponse } from '@plyware/core';
import { sharedContext } from '@plyware/core/kit';
import { isBelow, type Target } from './target.js';

/** Where a request went. */
export interface Route {
  readonly request: HttpRequest<unknown>;
  readonly target: Target;
  /** The path that the target was asked for, without the query. */
  readonly path: string;
  /** Whether to map more than the URLs that name the target's own origin. */
  readonly mapsPaths: boolean;
}

/** Turns the target's URLs and paths in the response headers into those that lead there through the proxy. */
export function rewriteResponse(response: HttpResponse, route: Route): HttpResponse {
  const changes: Record<string, string> = {};
  for (const name of route.mapsPaths ? ['location', 'content-location'] : ['location']) {
    const value = response.headers.get(name);
    const mapped = value === null ? undefined : mapUrl(value, route);
    if (mapped !== undefined && mapped !== value) changes[name] = mapped;
  }
  const mapped = Object.keys(changes).length === 0 ? response : response.with({ headers: changes });
  if (!route.mapsPaths || !response.headers.has('set-cookie')) return mapped;
  const cookies = response.headers.getSetCookie().map((cookie) => mapCookie(cookie, route));
  // Setting a cookie adds to those that are there.
  return mapped.with({ headers: { 'set-cookie': null } }).with({ headers: { 'set-cookie': cookies } });
}

function mapUrl(value: string, route: Route): string | undefined {
  const { request, target } = route;
  // Each byte is escaped as it is. The URL parser would take it for a character, and escape that as UTF-8.
  const escaped = value.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  const url = URL.parse(escaped, target.url.origin + route.path);
  if (!url) return undefined;
  const isAbsolute = URL.canParse(escaped);
  // A target at its own root may mean any page of the public site, so only a base path marks such a URL as its own.
  const isOurs = target.basePath !== '' && url.host === request.host && url.protocol.startsWith('http');
  const namesTarget = isAbsolute && url.origin === target.url.origin;
  if (!namesTarget && (!route.mapsPaths || (url.origin !== target.url.origin && !isOurs))) return undefined;
  // An empty path refers to the client's own URL, whatever that is.
  if (/^[?#]|^$/.test(value) || (!namesTarget && hasPrefixAlready(url.pathname, route))) return undefined;

  const path = mapPath(url.pathname, route);
  if (path === undefined) return undefined;
  const rest = url.search + url.hash;
  if (isOurs && !namesTarget && url.origin !== target.url.origin)
    return path === url.pathname ? undefined : url.origin + path + rest;
  if (!namesTarget && path === url.pathname && !value.startsWith('//')) return undefined;
  // A browser would read "//name" as another site.
  return (path.startsWith('//') ? '/.' : '') + path + rest;
}

function mapPath(path: string, { request, target }: Route): string | undefined {
  if (!isBelow(path, target.basePath)) return undefined;
  return prefixOf(request) + path.slice(target.basePath.length) || '/';
}

/** A target at its own root that reads X-Forwarded-Prefix writes the public path itself. */
function hasPrefixAlready(path: string, { request, target, path: asked }: Route): boolean {
  const prefix = prefixOf(request);
  const isAmbiguous = prefix !== '' && isBelow(path, prefix) && isBelow(prefix, target.basePath);
  return isAmbiguous && !isBelow(asked, prefix);
}

function mapCookie(cookie: string, route: Route): string {
  const [pair, ...attributes] = cookie.split(';');
  const mapped = attributes.flatMap((attribute) => {
    const [, name = '', value = ''] = /^\s*(path|domain)\s*=(.*)$/i.exec(attribute) ?? [];
    if (name === '') return [attribute];
    if (name.toLowerCase() === 'domain') return isTargetsDomain(value.trim(), route) ? [] : [attribute];
    const path = mapCookiePath(value.trim(), route);
    return [path === undefined ? attribute : ` ${name}=${path.replaceAll(';', '%3B')}`];
  });
  return [pair, ...mapped].join(';');
}

function mapCookiePath(path: string, route: Route): string | undefined {
  // A cookie for the whole site reaches the mount as it is, and one named "__Host-" can have no other path.
  if (path === '/' || !path.startsWith('/') || hasPrefixAlready(path, route)) return undefined;
  const isAbove = isBelow(route.target.basePath, path.replace(/\/$/, ''));
  const prefix = prefixOf(route.request);
  if (isAbove && isBelow(prefix, path.replace(/\/$/, ''))) return undefined;
  return mapPath(path, route) ?? (isAbove ? prefix || '/' : undefined);
}

/** A browser refuses a cookie for a domain that covers the target and not us. Without one, it is for our host. */
function isTargetsDomain(domain: string, { request, target }: Route): boolean {
  const covers = (host: string): boolean =>
    `.${host}`.endsWith(`.${domain.toLowerCase().replace(/^\./, '')}`);
  return covers(target.url.hostname) && !covers(request.host.toLowerCase().replace(/:\d+$/, ''));
}

function prefixOf(request: HttpRequest<unknown>): string {
  return sharedContext(request).basePath ?? '';
}
