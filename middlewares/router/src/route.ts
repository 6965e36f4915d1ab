import {
  type AnyMiddleware,
  chainHandlers,
  type Handler,
  type Middleware,
  type Provided,
  type Unmet,
} from '@plyware/core';
import { checkHandler, checkOptions, type Forgotten, is, type Rule, setupError } from '@plyware/core/kit';
import { ROUTE_OPTIONS, type RouteOptions } from './options.js';
import type { Params } from './params.js';
import { checkMethods, checkPath, checkRegExp, parsePattern } from './pattern.js';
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

/** A route that `r.add()` takes. `Needs` is what it expects from the layers outside the router. */
export interface Route<Needs = object> {
  readonly method: string | readonly string[];
  readonly path: string | RegExp;
  /** The handler inside the route's layers. */
  readonly handler: Handler<never>;
  readonly options: RouteOptions;
  /** For the compiler only. */
  readonly '~needs'?: (needs: Needs) => void;
}

type Slot = AnyMiddleware | false | undefined;

/** A route's layers run in the order of these fields. Each is empty by default. */
interface RouteDefinition<
  Path = string | RegExp,
  Use = Slot | readonly Slot[],
  Params = Slot,
  Query = Slot,
  Headers = Slot,
  Body = Slot,
> extends RouteOptions {
  /** In capitals. Required. */
  method: string | readonly string[];
  /** Required. */
  path: Path;
  /** A layer or a list of them, such as `auth`. */
  use?: Use;
  /** `params({ schema })` from `@plyware/body`, as are the next four. */
  params?: Params;
  /** `query({ schema })`. */
  query?: Query;
  /** `headers({ schema })`. */
  headers?: Headers;
  /** `body({ schema })`, or `multipart()`. */
  body?: Body;
  /** `returns({ 200: schema })`. */
  returns?: Slot;
}

type Listed<Use, Rest extends unknown[]> = [Use] extends [readonly unknown[]]
  ? [...Use, ...Rest]
  : [Use, ...Rest];
type NeedsOfRoute<Path extends string | RegExp, Layers> = Unmet<Layers, RouteContext<Path>>;
type ContextOfRoute<Path extends string | RegExp, Layers extends unknown[]> = Provided<
  [Middleware<NeedsOfRoute<Path, Layers> & RouteContext<Path>>, ...Layers]
>;

const SLOTS = ['params', 'query', 'headers', 'body', 'returns'] as const;
const LAYER = is.anyOf({ ...is.function, expects: 'a layer' }, is.oneOf(false, undefined));

/**
 * A route as one value, which can be exported from a file of its own. The handler's context is inferred.
 * @example
 * export const rename = route(
 *   { method: 'PUT', path: '/users/:id/name', use: signedIn, body: body({ schema: z.string() }) },
 *   ({ context: { params, user, body } }) => json({ id: params.id, name: body, by: user.name }),
 * );
 */
export function route<
  Path extends string | RegExp,
  const Use extends Slot | readonly Slot[] = undefined,
  Params extends Slot = undefined,
  Query extends Slot = undefined,
  Headers extends Slot = undefined,
  Body extends Slot = undefined,
  Wants = object,
>(
  definition: RouteDefinition<Path, Use, Params, Query, Headers, Body>,
  handler:
    | Handler<NoInfer<ContextOfRoute<Path, Listed<Use, [Params, Query, Headers, Body]>>>>
    | Forgotten<Wants, keyof NoInfer<ContextOfRoute<Path, Listed<Use, [Params, Query, Headers, Body]>>>>,
): NoInfer<Route<NeedsOfRoute<Path, Listed<Use, [Params, Query, Headers, Body]>>>>;
export function route(definition: RouteDefinition, handler: unknown): Route {
  const subject =
    typeof definition?.path === 'string' ? `router route() ${definition.path}` : 'router route()';
  checkOptions(subject, definition, {
    method: is.anything,
    path: is.anything,
    use: is.anyOf({ ...LAYER, expects: 'a layer' }, { ...is.listOf(LAYER), expects: 'a list of layers' }),
    ...(Object.fromEntries(SLOTS.map((slot) => [slot, is.anything])) as Record<(typeof SLOTS)[number], Rule>),
    ...ROUTE_OPTIONS,
  });
  const { method, path, use, name, when, openapi } = definition;
  checkMethods(subject, method);
  if (path instanceof RegExp) checkRegExp(path);
  else parsePattern(checkPath(path));
  checkHandler(subject, handler);
  for (const slot of SLOTS) {
    // An ArkType schema is a function too.
    if (LAYER.accepts(definition[slot]) && !('~standard' in Object(definition[slot]))) continue;
    const call = `${slot}(${slot === 'returns' ? '{ 200: schema }' : '{ schema }'})`;
    throw setupError(subject, `option "${slot}" takes a layer. Write ${slot}: ${call}, from @plyware/body.`);
  }

  const stack = chainHandlers(...[use].flat(), ...SLOTS.map((slot) => definition[slot]));
  return { method, path, handler: stack(handler as Handler), options: { name, when, openapi } };
}

/**
 * Says what a route expects from the layers outside its router, and `r.add()` checks it. It does nothing at run time.
 * @example
 * route({ method: 'GET', path: '/me', use: needs<{ user: string }>() }, ({ context }) => json(context.user))
 */
export function needs<Needs extends object>(): Middleware<object, Needs> {
  return chainHandlers() as Middleware<object, Needs>;
}
