import { empty, type HttpHeaders, type HttpRequest, type HttpResponse } from '@plyware/core';
import { createHeaders, is, tokensOf } from '@plyware/core/kit';
import type { CorsOptions, CorsRefusal } from './options.js';
import { refusalOf } from './refusal.js';

const USUAL_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];

export const PREFLIGHT_VARY: HttpHeaders = createHeaders({
  vary: 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers',
});

/** A preflight's answer before any permission is added. */
export const BARE_PREFLIGHT: HttpResponse = empty({ headers: PREFLIGHT_VARY });

/** Whether a request that has an Origin is a preflight, and not a plain OPTIONS. */
export function isPreflight(request: HttpRequest<unknown>): boolean {
  return request.method === 'OPTIONS' && request.headers.has('access-control-request-method');
}

/** Gives the function that answers an allowed origin's preflight, or says why not. */
export function compilePreflight<Needs>(
  options: CorsOptions<Needs>,
): (request: HttpRequest<Needs>, origin: string) => HttpResponse | CorsRefusal {
  const { methods = USUAL_METHODS, headers = ['*'], maxAgeMs } = options;
  const allowedHeaders = headers.includes('*') ? undefined : headers.map((name) => name.toLowerCase());
  const granted = BARE_PREFLIGHT.with({
    headers: {
      'access-control-allow-methods': methods,
      'access-control-max-age': maxAgeMs === undefined ? undefined : Math.floor(maxAgeMs / 1000),
    },
  });

  return function answerPreflight(request, origin) {
    const method = request.headers.get('access-control-request-method') ?? '';
    if (!methods.includes(method)) return refusalOf('cors_method_refused', origin, method);

    const asked = tokensOf(request.headers.get('access-control-request-headers'));
    const refused = asked.find((name) => !(allowedHeaders?.includes(name) ?? is.headerName.accepts(name)));
    if (refused !== undefined) return refusalOf('cors_header_refused', origin, refused);

    // Named one by one, because "*" never covers Authorization, and covers nothing with credentials.
    return granted.with({ headers: { 'access-control-allow-headers': allowedHeaders ?? asked } });
  };
}
