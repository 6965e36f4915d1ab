import type { Params } from './params.js';
import type { UrlFor } from './url-for.js';

/** What the router adds to the context of a route with this path. */
export interface RouteContext<Path extends string | RegExp = '/'> {
  /** The path's parameters, decoded. */
  readonly params: Params<Path extends string ? Path : string>;
  /** The part of the path that mounts have taken off, or "". */
  readonly basePath: string;
  /** The URL of one of this router's named routes, with the base path in front. */
  readonly urlFor: UrlFor;
}
