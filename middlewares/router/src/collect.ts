import {
  type AnyMiddleware,
  chainHandlers,
  empty,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  problem,
} from '@plyware/core';
import { checkHandler, checkOptions, describe, is, isPromise, setupError } from '@plyware/core/kit';
import { badPath, joinPaths, type Pattern, parsePattern } from './pattern.js';
import type { RouteOptions, Routes } from './routes.js';

/** Stands for every method. */
export const ANY = '*';

export interface Route {
  readonly kind: 'route' | 'mount' | 'notFound';
  readonly methods: readonly string[];
  readonly pattern: Pattern;
  readonly name: string | undefined;
  /** The handler inside its groups' stacks. */
  readonly handler: Handler;
  /** The automatic response to OPTIONS or a wrong method, inside the same stacks. */
  readonly otherMethod: Handler;
}

interface Group {
  readonly prefix: string;
  readonly stack: AnyMiddleware | undefined;
}

const SHORTCUTS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'];

/** Runs the user's function and returns the routes that it declared, with groups flattened. */
export function collectRoutes(define: unknown): Route[] {
  return collect({ prefix: '', stack: undefined }, define);
}

function collect({ prefix, stack }: Group, define: unknown): Route[] {
  if (typeof define !== 'function') {
    throw setupError(
      'router',
      `needs a function such as (r) => { r.get('/', handler) }, not ${describe(define)}.`,
    );
  }
  if ('urlFor' in define)
    throw setupError('router', 'got a router in place of a function. To nest one, use mount().');
  const routes: Route[] = [];
  const wrap = (handler: Handler): Handler => (stack ? stack(handler) : handler);
  const otherMethod = wrap(answerOtherMethod);
  let isOpen = true;

  function checkOpen(): void {
    if (!isOpen)
      throw setupError('router', 'a route was added too late. Add each before the function returns.');
  }

  function add(kind: Route['kind'], methods: string[], path: string, handler: Handler, name?: string): void {
    checkOpen();
    checkHandler(`router ${path}`, handler);
    routes.push({ kind, methods, pattern: parsePattern(path), name, handler: wrap(handler), otherMethod });
  }

  function route(methods: string[], path: string, handler: Handler, options: RouteOptions = {}): void {
    const whole = joinPaths(prefix, checkPath(path));
    if (typeof options === 'function') {
      throw setupError(`router ${whole}`, 'a route takes one handler. Write chainHandlers(a, b)(handler).');
    }
    checkOptions(`router ${whole}`, options, { name: is.string });
    add('route', methods, whole, handler, options.name);
  }

  function routeFor(method: string): Routes['get'] {
    return (path, handler, options) => route([method], path, handler as Handler, options);
  }

  const result: unknown = define({
    ...Object.fromEntries(SHORTCUTS.map((name) => [name, routeFor(name.toUpperCase())])),
    all: routeFor(ANY),
    // Not in the types. It is here for those who come from Express.
    use() {
      throw setupError(
        'router',
        "there is no use(). Write stack(router(...)), or r.group('/', stack, (r) => ...).",
      );
    },
    on: (method: unknown, path: string, handler: Handler, options?: RouteOptions) =>
      route(checkMethods(method), path, handler, options),
    mount: (path: string, handler: Handler) => add('mount', [ANY], `${extend(prefix, path)}/*`, handler),
    notFound: (handler: Handler) => add('notFound', [], `${prefix}/*`, handler),
    group(path: string, ...rest: unknown[]) {
      checkOpen();
      const own = rest.slice(0, -1) as AnyMiddleware[];
      const inner = own.length === 0 ? stack : chainHandlers(...(stack ? [stack, ...own] : own));
      routes.push(...collect({ prefix: extend(prefix, path), stack: inner }, rest.at(-1)));
    },
  });
  isOpen = false;
  if (isPromise(result)) {
    // The promise rejects when the function adds its next route, which must not become an unhandled rejection.
    result.then(undefined, () => {});
    throw setupError('router', 'the function that adds routes cannot be async. Await what it needs first.');
  }
  return routes;
}

function extend(prefix: string, path: string): string {
  if (parsePattern(checkPath(path)).ending !== 'plain') {
    throw badPath(path, 'A prefix cannot end in a wildcard or an optional parameter.');
  }
  return prefix + (path.endsWith('/') ? path.slice(0, -1) : path);
}

function checkPath(path: unknown): string {
  if (typeof path === 'string' && path.startsWith('/')) return path;
  throw badPath(path, 'It must be a string that starts with "/".');
}

function checkMethods(method: unknown): string[] {
  const methods = [method].flat();
  if (methods.length > 0 && methods.every(is.method.accepts)) return methods as string[];
  throw setupError('router on()', `needs ${is.method.expects}, or a list of them, not ${describe(method)}.`);
}

/** The context key that carries the Allow header's value through a group's middleware. */
export const ALLOW: unique symbol = Symbol('allow');

/** Answers a request whose path has routes, but none for its method (RFC 9110 §9.3.7, §15.5.6). */
function answerOtherMethod({ method, context }: HttpRequest<{ [ALLOW]?: string }>): HttpResponse {
  const headers = { allow: context[ALLOW] };
  return method === 'OPTIONS'
    ? empty({ headers })
    : problem(405, `This path takes ${headers.allow}.`, { headers });
}
