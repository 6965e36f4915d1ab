import { empty, type Handler, type HttpRequest, problem } from '@plyware/core';
import {
  checkOptions,
  guard,
  is,
  MOUNT,
  type Mount,
  pathBelowMount,
  type SharedContext,
  withOutline,
} from '@plyware/core/kit';
import { ALLOW, collectRoutes } from './collect.js';
import type { TableRoute } from './entry.js';
import { outlineOfRoute } from './outline.js';
import { joinPaths, type Pattern } from './pattern.js';
import type { Routes } from './routes.js';
import { buildTable } from './table.js';
import type { Match } from './tree.js';
import { compileUrls, type UrlFor } from './url-for.js';

export interface RouterOptions {
  /** Lets "/Orders" match "/orders". Parameters keep their case. Default: false. */
  ignoreCase?: boolean;
  /** Lets "/orders/" and "/orders" match each other. Default: false. */
  ignoreTrailingSlash?: boolean;
  /** A longer parameter does not match, which also bounds the work of a regular expression. Default: 1024. */
  maxParamLength?: number;
}

/** A handler that also knows the URLs of its named routes. */
export type Router<Context = object> = Handler<Context> & { readonly urlFor: UrlFor };

const ROOT: Mount = { basePath: '', prefix: '' };

type Incoming = HttpRequest<{ params?: object; [MOUNT]?: Mount }>;
type Provided = Pick<SharedContext, 'basePath'> & Record<PropertyKey, unknown>;
type HandlerResult = ReturnType<Handler>;

const NOT_FOUND = problem(404, 'Nothing is at this path.');
const MALFORMED = problem(400, 'The path has a percent-escape that is not valid UTF-8.', {
  code: 'malformed_path',
});

/**
 * A handler that picks another by the request's method and path.
 * @example
 * router((r) => {
 *   r.get('/orders/:id', ({ context }) => json({ id: context.params.id }));
 * });
 */
export function router<Context = object>(
  define: (routes: Routes<Context>) => void,
  options: RouterOptions = {},
): Router<Context> {
  checkOptions('router', options, {
    ignoreCase: is.boolean,
    ignoreTrailingSlash: is.boolean,
    maxParamLength: is.integer(1),
  });
  const { ignoreCase = false, ignoreTrailingSlash = false, maxParamLength = 1024 } = options;
  const routes = collectRoutes(define);
  const table = buildTable(routes, { ignoreCase, ignoreTrailingSlash, maxParamLength });
  const urlsAt = compileUrls(routes);
  const urlFor = urlsAt('');

  /** The request as the matched route sees it. */
  function enter(request: Incoming, match: Match<TableRoute>): HttpRequest {
    const { kind, pattern, label } = match.store;
    const mount = request.context[MOUNT] ?? ROOT;
    if (kind !== 'notFound') request.annotate({ route: joinPaths(mount.prefix, label) });

    const inner = request.provide({
      params: { ...request.context.params, ...paramsOf(match) },
      basePath: mount.basePath,
      urlFor: mount === ROOT ? urlFor : urlsAt(mount.basePath),
    } satisfies Provided);
    return kind === 'mount' ? enterMount(inner, mount, pattern) : inner;
  }

  function answerUnmatched(request: Incoming): HandlerResult {
    const { method, path } = request;
    if (!isDecodable(path)) return MALFORMED;

    // A preflight lacks the headers that a route's condition may look for.
    const asked = method === 'OPTIONS' ? request.headers.get('access-control-request-method') : null;
    const matches = new Map(
      table.methods.map((other) => [other, table.find(other, path, asked === null ? request : undefined)]),
    );
    const allowed = table.methods.filter((other) => matches.get(other));
    if (allowed.length === 0) {
      const fallback = table.findFallback(path);
      return fallback ? fallback.store.handler(enter(request, fallback)) : NOT_FOUND;
    }
    // A preflight goes through the stack of the route that it asks about, which may include `cors`.
    const match = matches.get(
      allowed.find((other) => other === asked) ?? (allowed[0] as string),
    ) as Match<TableRoute>;
    return match.store.otherMethod(enter(request, match).provide({ [ALLOW]: allowHeader(allowed) }));
  }

  function route(request: Incoming): HandlerResult {
    const { method, path } = request;
    if (!path.startsWith('/')) {
      const isAboutServer = method === 'OPTIONS' && path === '*';
      return isAboutServer ? empty({ headers: { allow: allowHeader(table.methods) } }) : NOT_FOUND;
    }
    const match = table.find(method, path, request);
    return match ? match.store.handler(enter(request, match)) : answerUnmatched(request);
  }

  const outline = { routes: routes.filter(({ kind }) => kind !== 'notFound').map(outlineOfRoute) };
  return Object.assign(withOutline(guard(route as Handler<unknown>), outline), { urlFor });
}

/** The request as a handler that is mounted at `pattern` sees it. */
function enterMount(request: HttpRequest, outer: Mount, pattern: Pattern): HttpRequest {
  const pieces = pathBelowMount(request).split('/');
  const taken = pieces.splice(0, pattern.segments.length + 1).join('/');
  // Links start with the base path, and browsers read "/\host" as another site.
  const basePath = outer.basePath + taken.replace(/[\s"<>\\`]/g, encodeURI);
  const prefix = outer.prefix + pattern.source.slice(0, -'/*'.length);
  const mount: Mount = { basePath, prefix, isWholePath: pieces.length === 0 };
  return request
    .with({ path: `/${pieces.join('/')}` })
    .provide({ basePath, [MOUNT]: mount } satisfies Provided);
}

function paramsOf({ store: { kind, pattern, regExp }, params }: Match<TableRoute>): object {
  if (pattern.ending !== 'wildcard' || regExp) return params;
  const { '*': rest = '', ...named } = params;
  return kind === 'route' ? { ...named, [pattern.names.at(-1) as string]: rest } : named;
}

function allowHeader(methods: readonly string[]): string {
  return [...new Set([...methods, 'OPTIONS'])].sort().join(', ');
}

function isDecodable(path: string): boolean {
  try {
    decodeURIComponent(path);
    return true;
  } catch {
    return false;
  }
}
