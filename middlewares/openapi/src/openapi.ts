import { localOnly } from '@plyware/address';
import {
  type AnyMiddleware,
  chainHandlers,
  defineMiddleware,
  type Handler,
  type HttpRequest,
  type HttpResponse,
  json,
  type Middleware,
  type NeedsOf,
} from '@plyware/core';
import {
  checkHandler,
  checkOptions,
  is,
  isRead,
  type KnownLayer,
  type Outline,
  optionError,
  outlineOf,
  setupError,
  warnOnce,
  withOutline,
} from '@plyware/core/kit';
import { buildDocument, type OpenApiDocument, type OpenApiInfo } from './document.js';
import { findRoutes } from './find.js';
import { pageHandlers } from './page.js';

export interface OpenApiOptions<Guard extends AnyMiddleware = AnyMiddleware> {
  /** The document's Info Object. Required. */
  info: OpenApiInfo;
  /** Where the document is served, or `false` for `document()` alone. Default: "/openapi.json". */
  path?: string | false;
  /** Where a page to read and try the API is served; `true` is "/docs". It needs swagger-ui-dist. Default: false. */
  page?: string | boolean;
  /** Any middleware, to decide who may read both. Default: only a direct caller on this machine may. */
  guard?: Guard;
  /** Where the API is, such as `[{ url: '/api' }]`. Default: at the root of the document's own origin. */
  servers?: readonly { readonly url: string; readonly description?: string }[];
  /** Changes the finished document in place, to add what no route or layer says. Default: no changes. */
  edit?: (document: OpenApiDocument) => void;
}

export interface OpenApiMiddleware<Needs = object> extends Middleware<object, Needs> {
  /** The document, with no server: of all routes in `app`, or else of the handler that this layer last wrapped. */
  document(app?: Handler<never>): OpenApiDocument;
}

const INFO = is.rule(
  "an object such as { title: 'Orders', version: '1.0.0' }",
  (info) => is.string.accepts(Object(info).title) && is.string.accepts(Object(info).version),
);
const NO_ROUTES =
  '@plyware/openapi found no routes. Put it outside a router, and apply the layers between them with chainHandlers(): a function of your own around the router hides it.';

/**
 * Serves an OpenAPI 3.1 document of the routes inside it, with what their layers ask for and answer.
 * @example
 * const app = chainHandlers(openapi({ info: { title: 'Orders', version: '1.0.0' } }), timeout({ ms: 5_000 }))(routes);
 */
export function openapi<Guard extends AnyMiddleware = AnyMiddleware>(
  options: OpenApiOptions<Guard>,
): OpenApiMiddleware<NoInfer<NeedsOf<Guard>>> {
  checkOptions('openapi', options ?? {}, {
    info: is.required(INFO),
    path: is.anyOf(is.path, is.oneOf(false)),
    page: is.anyOf(
      is.matching(/^(\/[\w.~-]+)+$/, 'a path such as "/docs", with no slash at its end'),
      is.boolean,
    ),
    guard: is.rule('a middleware, such as basicAuth({ ... })', is.function.accepts),
    servers: is.listOf(
      is.rule("an object such as { url: '/api' }", (one) => is.string.accepts(Object(one).url)),
    ),
    edit: is.function,
  });
  const { info, servers, edit, path = '/openapi.json', page = false } = options;
  if (page && !path)
    throw optionError('openapi', 'page', page, 'The page reads the document, so it needs "path".');
  const guard = chainHandlers((options.guard ?? localOnly) as AnyMiddleware);
  const pages = page && path ? pageHandlers(page === true ? '/docs' : page, path, info.title) : [];
  let latest: Outline | undefined;

  function documentOf(root: Outline | undefined, through?: Outline): OpenApiDocument {
    const routes = findRoutes(root, through);
    if (routes.length === 0) warnOnce(NO_ROUTES);
    return buildDocument(routes, { info, servers });
  }

  function edited(document: OpenApiDocument): OpenApiDocument {
    edit?.(document);
    return document;
  }

  const middleware = defineMiddleware({ name: 'openapi' } satisfies KnownLayer, (next) => {
    const own: Outline = { next: outlineOf(next) };
    latest = own;
    // So that a schema that cannot be converted fails at start-up. The layers outside this one are not known yet.
    documentOf(own);

    let served: HttpResponse | undefined;
    const serveDocument: Handler = () => {
      served ??= json(edited(documentOf(rootOf(own), own)), {
        headers: { 'cache-control': 'private, no-cache' },
      });
      return served;
    };
    const handlers = new Map(path ? [[path, serveDocument], ...pages] : []);
    for (const [at, handler] of handlers) handlers.set(at, guard(handler));

    return withOutline(function openapi(request: HttpRequest) {
      const handler = handlers.get(request.path);
      if (!handler || !isRead(request)) return next(request);
      request.annotate({ route: request.path });
      return handler(request);
    }, own);
  });

  function document(app?: Handler<never>): OpenApiDocument {
    if (app !== undefined) {
      checkHandler('openapi document()', app);
      return edited(documentOf(outlineOf(app)));
    }
    if (latest) return edited(documentOf(rootOf(latest), latest));
    throw setupError('openapi document()', 'the layer has wrapped no handler yet. Write document(app).');
  }
  return Object.assign(middleware as Middleware<object, NeedsOf<Guard>>, { document });
}

function rootOf(outline: Outline): Outline {
  return outline.outer ? rootOf(outline.outer) : outline;
}
