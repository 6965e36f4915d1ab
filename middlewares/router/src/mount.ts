import type { HttpRequest } from '@plyware/core';
import type { Pattern } from './pattern.js';

/** Registered, so that a router from another copy of this package can be mounted. */
export const MOUNT: unique symbol = Symbol.for('plyware.router.mount');

/** Where the router that now has the request is mounted. */
export interface Mount {
  /** What was taken off the path, still percent-encoded. */
  readonly basePath: string;
  /** The same as a pattern, such as "/shops/:shop". */
  readonly prefix: string;
}

export const ROOT: Mount = { basePath: '', prefix: '' };

/** The request as a handler that is mounted at `pattern` sees it. */
export function enterMount(request: HttpRequest, outer: Mount, pattern: Pattern): HttpRequest {
  const pieces = request.path.split('/');
  const taken = pieces.splice(0, pattern.segments.length + 1).join('/');
  // The base path starts links, and browsers read "/\host" as another site.
  const basePath = outer.basePath + taken.replace(/[\s"<>\\`]/g, encodeURI);
  const mount: Mount = { basePath, prefix: outer.prefix + pattern.source.slice(0, -'/*'.length) };
  return request.with({ path: `/${pieces.join('/')}` }).provide({ basePath, [MOUNT]: mount });
}
