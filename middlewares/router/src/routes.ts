import type { AddsOf, AnyMiddleware, Handler, NeedsOf } from '@plyware/core';
import type { Params } from './params.js';
import type { UrlFor } from './url-for.js';

export interface RouteOptions {
  /** The name by which `urlFor` knows the route. Default: none. */
  name?: string;
}

/** What the router adds to the context of a route with this path. */
export interface RouteContext<Path extends string = '/'> {
  /** The path's parameters, decoded. */
  readonly params: Params<Path>;
  /** The part of the path that mounts have taken off, or "". */
  readonly basePath: string;
  /** The URL of one of this router's named routes, with the base path in front. */
  readonly urlFor: UrlFor;
}

type AddRoute<Context> = <Path extends string>(
  path: Path,
  handler: Handler<Context & RouteContext<NoInfer<Path>>>,
  options?: RouteOptions,
) => void;

/** Nothing more if the context meets the layer's needs. Otherwise a type whose name shows in the compiler's message. */
type Fits<Layer, Context> = [Context] extends [NeedsOf<Layer>] ? unknown : { needsInContext: NeedsOf<Layer> };

/** Declares the routes of a router or of a group. Their order does not matter. */
export interface Routes<Context = object> {
  /** Also answers HEAD, unless the path has a route for that. */
  readonly get: AddRoute<Context>;
  readonly head: AddRoute<Context>;
  readonly post: AddRoute<Context>;
  readonly put: AddRoute<Context>;
  readonly patch: AddRoute<Context>;
  readonly delete: AddRoute<Context>;
  readonly options: AddRoute<Context>;
  /** A route for every method that has none of its own at this path. */
  readonly all: AddRoute<Context>;

  /** A route for any method, or for several. */
  on<Path extends string>(
    method: string | readonly string[],
    path: Path,
    handler: Handler<Context & RouteContext<NoInfer<Path>>>,
    options?: RouteOptions,
  ): void;

  /** Routes that share a prefix, which may be "/". */
  group<Path extends string>(
    prefix: Path,
    define: (routes: Routes<Context & RouteContext<Path>>) => void,
  ): void;
  /** Routes that share a prefix, which may be "/", and a stack. */
  group<Path extends string, Layer extends AnyMiddleware>(
    prefix: Path,
    stack: Layer & NoInfer<Fits<Layer, Context & RouteContext<Path>>>,
    define: (routes: Routes<Context & RouteContext<Path> & AddsOf<Layer>>) => void,
  ): void;

  /** Hands everything at and below the prefix to a handler, with the prefix taken off `request.path`. */
  mount<Path extends string>(prefix: Path, handler: Handler<Context & RouteContext<NoInfer<Path>>>): void;

  /** Answers the paths that no route matches. In a group, those at and below its prefix. */
  notFound(handler: Handler<Context & RouteContext>): void;
}
