import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import type { HttpRequest } from '@plyware/core';
import { headerChanges } from '../../boundary.js';

/** Headers as Node gives them to an app. Body parsers tell by these alone whether there is a body. */
export function withFraming(headers: IncomingHttpHeaders, hasBody: boolean): IncomingHttpHeaders {
  if (hasBody && !headers['content-length']) headers['transfer-encoding'] ??= 'chunked';
  return headers;
}

/** Shows the app what the layers have changed between `given` and `passed`. */
export function applyChanges(
  req: IncomingMessage,
  given: HttpRequest,
  passed: HttpRequest,
  mountPath: string,
): void {
  if (passed.method !== given.method) req.method = passed.method;
  if (passed.path !== given.path || passed.search !== given.search)
    setMountedUrl(req, given, passed, mountPath);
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
function setMountedUrl(req: IncomingMessage, given: HttpRequest, passed: HttpRequest, mount: string): void {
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

/** Shows the app what `body` has read, or the fields of `uploads`. After `body`, a parser can still read the bytes. */
export function showBody(req: IncomingMessage, { context }: HttpRequest): void {
  const {
    files,
    fields,
    body = Array.isArray(files) ? fields : undefined,
  } = context as Record<string, unknown>;
  if (body !== undefined) Object.assign(req, { body });
}

/**
 * Express gives each `req` and `res` another prototype, after which V8 makes a new hidden class for every property that
 * is added to them, and copies all the others into it. To delete a property turns the object into a hash table, where
 * an addition is cheap. That more than halves what a request costs behind `toConnect`.
 */
export function useHashTable(target: object, name: string): void {
  const members = target as Record<string, unknown>;
  if (!Object.hasOwn(members, name)) return;
  const value = members[name];
  delete members[name];
  members[name] = value;
}
