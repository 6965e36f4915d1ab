import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { HttpRequest } from '@plyware/core';
import { headerChanges } from '../../boundary.js';

/** Headers as Node gives them to an app. Body parsers tell by these alone whether there is a body. */
export function withFraming(headers: IncomingHttpHeaders, hasBody: boolean): IncomingHttpHeaders {
  if (hasBody && !headers['content-length']) headers['transfer-encoding'] ??= 'chunked';
  return headers;
}

/** Shows the app what the layers have changed between `given` and `passed`. */
export function applyChanges(req: IncomingMessage, given: HttpRequest, passed: HttpRequest): void {
  if (passed.method !== given.method) req.method = passed.method;
  if (passed.path !== given.path || passed.search !== given.search) setMountedUrl(req, given, passed);
  // Express computes these two in getters, which an own property of `req` overrides.
  if (passed.ip !== given.ip) define(req, 'ip', passed.ip);
  if (passed.protocol !== given.protocol) define(req, 'protocol', passed.protocol);
  if (passed.headers === given.headers && passed.host === given.host) return;

  // A copy, since outer layers still read the original headers object.
  const headers = { ...req.headers };
  for (const [name, value] of Object.entries(headerChanges(given.headers, passed.headers))) {
    if (value === null) delete headers[name];
    else headers[name] = value;
  }
  if (passed.host !== given.host) headers.host = passed.host;
  define(req, 'headers', withFraming(headers, passed.hasBody));
}

/** Under a mount path, `req.url` lacks that path, and the router puts it back afterwards. */
function setMountedUrl(req: IncomingMessage, given: HttpRequest, passed: HttpRequest): void {
  const rest = given.with({ url: req.url }).path;
  const mount = given.path.endsWith(rest)
    ? given.path.slice(0, -rest.length)
    : rest === '/'
      ? given.path
      : '';
  if (passed.path !== mount && !passed.path.startsWith(`${mount}/`)) {
    throw new Error('A layer changed the path to one outside the path that toConnect() is mounted on.');
  }
  req.url = `${passed.path.slice(mount.length) || '/'}${passed.search}`;
  if (given.path === mount && passed.path !== mount) keepFirstSlash(req, req.url);
}

/**
 * For the mount path itself, a router has made up the "/" in `req.url`. Express 4 and Connect take the first
 * character off again whatever the path has become, which would turn "/api/new" into "/apinew".
 */
function keepFirstSlash(req: IncomingMessage, changed: string): void {
  let url = changed;
  Object.defineProperty(req, 'url', {
    configurable: true,
    enumerable: true,
    get: () => url,
    set(value: string) {
      if (url !== changed || value !== changed.slice(1)) url = value;
    },
  });
}

/** Sets a property that the object's class may have only a getter for. */
export function define(target: object, name: string, value: unknown): void {
  Object.defineProperty(target, name, { configurable: true, enumerable: true, writable: true, value });
}
