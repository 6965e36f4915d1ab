import type { Handler, HttpRequest } from '@plyware/core';
import type { RouteOptions } from './options.js';
import type { Pattern } from './pattern.js';

/** Stands for every method. */
export const ANY = '*';

/** A route as the router keeps it, with its groups' prefixes and stacks applied. */
export interface TableRoute extends Pick<RouteOptions, 'name' | 'openapi' | 'when'> {
  readonly kind: 'route' | 'mount' | 'notFound';
  readonly methods: readonly string[];
  /** With `regExp`: the prefix and a wildcard. */
  readonly pattern: Pattern;
  /** What the path must be after the prefix. */
  readonly regExp?: RegExp;
  /** The path as it is shown in logs and errors. */
  readonly label: string;
  /** `when`, as a function. */
  readonly accepts?: (request: HttpRequest) => boolean;
  /** The handler inside its groups' stacks. */
  readonly handler: Handler;
  /** The automatic response to OPTIONS or a wrong method, inside the same stacks. */
  readonly otherMethod: Handler;
}
