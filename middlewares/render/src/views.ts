import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  html,
  type Middleware,
  type ResponseOptions,
} from '@plyware/core';
import { checkOptions, is, type KnownLayer, resultError } from '@plyware/core/kit';

export interface ViewsOptions<Needs = object> {
  /** Fills a template, with any engine. Escaping is the engine's job. Required. */
  render: (name: string, data: Record<string, unknown>) => string | Promise<string>;
  /** Data for every page, such as the user. A page's own data overrides it. Default: none. */
  locals?: (request: HttpRequest<Needs>) => object | Promise<object>;
}

export interface ViewsContext {
  /** An HTML response from a template. It is rendered at once, so a template error comes before any commit. */
  view(name: string, data?: object, options?: ResponseOptions): Promise<HttpResponse>;
}

/**
 * Gives handlers `context.view(name, data)`, which renders a template.
 * @example
 * const pages = views({ render: (name, data) => ejs.renderFile('views/' + name + '.ejs', data) });
 * const home = pages(({ context }) => context.view('home', { title: 'Shop' }));
 */
export function views<Needs extends object = object>(
  options: ViewsOptions<Needs>,
): Middleware<ViewsContext, NoInfer<Needs>> {
  checkOptions('render views()', options ?? {}, { render: is.required(is.function), locals: is.function });
  const { render, locals } = options;

  return defineMiddleware<ViewsContext, Needs>(
    { name: 'views' } satisfies KnownLayer,
    (next) =>
      function views(request) {
        async function view(name: string, data?: object, init?: ResponseOptions): Promise<HttpResponse> {
          const page: unknown = await render(name, { ...(await locals?.(request)), ...data });
          if (typeof page !== 'string') throw resultError('render views()', 'render', page, 'a string');
          return html(page, init);
        }
        return next(request.provide({ view }));
      },
  );
}
