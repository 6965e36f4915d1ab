import {
  defineMiddleware,
  type HeadersInit,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  checkOptions,
  createHeaders,
  describe,
  is,
  isPromise,
  type KnownLayer,
  type LayerName,
  resultError,
  setupError,
} from '@plyware/core/kit';

export interface PoweredByOptions {
  /** The value of X-Powered-By, or false to remove the one that a mounted app sets. Default: "plyware". */
  name?: string | false;
}

const SUBJECT = 'headers setHeaders()';

/**
 * Sets headers on every response. Each replaces its header, except Vary and Set-Cookie. `null` removes one.
 * @example
 * setHeaders({ 'x-robots-tag': 'noindex' })
 */
export function setHeaders<Needs extends object = object>(
  headers: HeadersInit | ((request: HttpRequest<Needs>, response: HttpResponse) => HeadersInit | undefined),
): Middleware<object, NoInfer<Needs>> {
  if (typeof headers !== 'function') return constantHeaders('setHeaders', headers);

  const change = (request: HttpRequest<Needs>, response: HttpResponse): HttpResponse => {
    try {
      const chosen = headers(request, response);
      if (isPromise(chosen)) throw resultError(SUBJECT, 'headers', chosen, 'headers or undefined');
      return chosen === undefined ? response : response.with({ headers: chosen });
    } catch (error) {
      // The handler's work is done, perhaps committed, so this failure must not replace its response.
      request.report(error);
      return response;
    }
  };
  return defineMiddleware<object, Needs>(
    { name: 'setHeaders' } satisfies KnownLayer,
    (next) =>
      function setHeaders(request) {
        return mapResponse(next(request), (response) => change(request, response));
      },
  );
}

/**
 * Names the software behind a response.
 * @example poweredBy({ name: 'shop' })
 */
export function poweredBy(options: PoweredByOptions = {}): Middleware {
  checkOptions('headers poweredBy()', options, { name: is.anyOf(is.headerValue, is.oneOf(false)) });
  const { name = 'plyware' } = options;
  return constantHeaders('poweredBy', { 'x-powered-by': name || null });
}

/** A layer that makes the same changes to every response. The headers are validated once, at set-up. */
export function constantHeaders(name: LayerName, headers: HeadersInit): Middleware {
  if (typeof headers !== 'object' || headers === null) {
    throw setupError(
      SUBJECT,
      `takes headers such as { 'x-name': 'value' }, or a function, not ${describe(headers)}.`,
    );
  }
  const additions = { headers: checked(headers) };
  const removed = Object.entries(headers).flatMap(([header, value]) => (value === null ? [header] : []));
  const removals = { headers: Object.fromEntries(removed.map((header) => [header, null])) };

  function change(response: HttpResponse): HttpResponse {
    const mustRemove = removed.some((header) => response.headers.has(header));
    return (mustRemove ? response.with(removals) : response).with(additions);
  }
  return defineMiddleware({ name }, (next) => (request) => mapResponse(next(request), change));
}

function checked(headers: HeadersInit): HeadersInit {
  try {
    return createHeaders(headers);
  } catch (error) {
    throw setupError(SUBJECT, (error as Error).message);
  }
}
