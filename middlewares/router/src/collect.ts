import {
  type AnyMiddleware,
  chainHandlers,
  empty,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  problem,
} from '@plyware/core';
import { checkHandler, checkOptions, describe, isPromise, setupError } from '@plyware/core/kit';
import { ANY, type TableRoute } from './entry.js';
import { rowsOfController, rowsOfTable } from './names.js';
import { compileCondition, ROUTE_OPTIONS, type RouteOptions } from './options.js';
import { badPath, checkMethods, checkPath, checkRegExp, joinPaths, parsePattern } from './pattern.js';
import type { Route } from './route.js';
import type { Routes } from './routes.js';

interface Group {
  readonly prefix: string;
  readonly stack: AnyMiddleware | undefined;
}

const SHORTCUTS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options'];

/** Runs the user's function and returns the routes that it declared, with groups flattened. */
export function collectRoutes(define: unknown): TableRoute[] {
  return collect({ prefix: '', stack: undefined }, define);
}

function collect({ prefix, stack }: Group, define: unknown): TableRoute[] {
  if (typeof define !== 'function') {
    throw setupError(
      'router',
      `needs a function such as (r) => { r.get('/', handler) }, not ${describe(define)}.`,
    );
  }
  if ('urlFor' in define)
    throw setupError('router', 'got a router in place of a function. To nest one, use mount().');
  const routes: TableRoute[] = [];
  const wrap = (handler: Handler): Handler => (stack ? stack(handler) : handler);
  const otherMethod = wrap(answerOtherMethod);
  let isOpen = true;

  function checkOpen(): void {
    if (!isOpen)
      throw setupError('router', 'a route was added too late. Add each before the function returns.');
  }

  function add(
    kind: TableRoute['kind'],
    methods: string[],
    path: string,
    handler: Handler,
    more?: Partial<TableRoute>,
  ): void {
    checkOpen();
    checkHandler(`router ${more?.label ?? path}`, handler);
    routes.push({
      kind,
      methods,
      pattern: parsePattern(path),
      label: path,
      handler: wrap(handler),
      otherMethod,
      ...more,
    });
  }

  function route(
    methods: string[],
    path: string | RegExp,
    handler: Handler,
    options: RouteOptions = {},
  ): void {
    const regExp = path instanceof RegExp ? checkRegExp(path) : undefined;
    const label = regExp ? `${prefix}${regExp}` : joinPaths(prefix, checkPath(path));
    const subject = `router ${label}`;
    if (typeof options === 'function') {
      throw setupError(subject, 'a route takes one handler. Write chainHandlers(a, b)(handler).');
    }
    checkOptions(subject, options, ROUTE_OPTIONS);
    const { name, when, openapi } = options;
    const accepts = when && compileCondition(subject, when);
    add('route', methods, regExp ? `${prefix}/*` : label, handler, {
      name,
      when,
      openapi,
      accepts,
      regExp,
      label,
    });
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
      route(checkMethods('router on()', method), path, handler, options),
    add(...list: Route[]) {
      for (const one of list) {
        if (typeof one?.handler !== 'function') {
          const hint = Array.isArray(one) ? ' Spread the list: ...routes.' : '';
          throw setupError('router add()', `takes what route() makes, not ${describe(one)}.${hint}`);
        }
        route(checkMethods('router add()', one.method), one.path, one.handler as Handler, one.options);
      }
    },
    table(table: unknown) {
      for (const [method, path, handler] of rowsOfTable(table)) route([method], path, handler);
    },
    controller(base: string, controller: unknown) {
      for (const [method, path, handler] of rowsOfController(controller))
        route([method], joinPaths(extend('', base), path), handler);
    },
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

/** The context key that carries the Allow header's value through a group's middleware. */
export const ALLOW: unique symbol = Symbol('allow');

/** Answers a request whose path has routes, but none for its method (RFC 9110 §9.3.7, §15.5.6). */
function answerOtherMethod({ method, context }: HttpRequest<{ [ALLOW]?: string }>): HttpResponse {
  const headers = { allow: context[ALLOW] };
  return method === 'OPTIONS'
    ? empty({ headers })
    : problem(405, `This path takes ${headers.allow}.`, { headers });
}
