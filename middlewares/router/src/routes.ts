import type { AddsOf, AnyMiddleware, Handler, NeedsOf } from '@plyware/core';
import type { Forgotten } from '@plyware/core/kit';
import type { RouteOptions } from './options.js';
import type { Route, RouteContext } from './route.js';

type AddRoute<Context> = <Path extends string | RegExp, Wants = object>(
  path: Path,
  handler:
    | Handler<Context & RouteContext<NoInfer<Path>>>
    | Forgotten<Wants, keyof Context | keyof RouteContext>,
  options?: RouteOptions,
) => void;

type PathOfKey<Key> = Key extends `${string} /${infer Rest}` ? `/${Rest}` : string;

type Verb = 'get' | 'head' | 'post' | 'put' | 'patch' | 'delete' | 'options';

/** The members of an object that are routes by their names must be handlers. */
type Controller<Members, Context> = {
  [Name in keyof Members]: Name extends `${Verb}${infer Words}`
    ? Words extends Capitalize<Words>
      ? Members[Name] extends (request: never) => unknown
        ? Handler<Context & Omit<RouteContext, 'params'> & { readonly params: never }>
        : unknown
      : unknown
    : unknown;
};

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
  on<Path extends string | RegExp, Wants = object>(
    method: string | readonly string[],
    path: Path,
    handler:
      | Handler<Context & RouteContext<NoInfer<Path>>>
      | Forgotten<Wants, keyof Context | keyof RouteContext>,
    options?: RouteOptions,
  ): void;

  /** Routes that were made by `route()`. */
  add<Wants extends unknown[]>(
    ...routes: { [At in keyof Wants]: Route<Context> | Forgotten<Wants[At], keyof Context> }
  ): void;

  /** Routes from a table such as `{ 'GET /orders/:id': handler }`. */
  table<Key extends string>(
    table: { readonly [Line in Key]: Handler<Context & RouteContext<PathOfKey<Line>>> },
  ): void;

  /** Routes below the prefix from the names of an object's methods: `getItemsById` is GET /items/:id. */
  controller<Members extends object>(
    prefix: string,
    controller: Members & NoInfer<Controller<Members, Context>>,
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
  mount<Path extends string, Wants = object>(
    prefix: Path,
    handler:
      | Handler<Context & RouteContext<NoInfer<Path>>>
      | Forgotten<Wants, keyof Context | keyof RouteContext>,
  ): void;

  /** Answers the paths that no route matches. In a group, those at and below its prefix. */
  notFound(handler: Handler<Context & RouteContext>): void;
}
