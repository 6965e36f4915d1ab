import { defineMiddleware, type HttpRequest, type Middleware, problem } from '@plyware/core';
import {
  booleanResult,
  checkOptions,
  describe,
  is,
  isOwnOrigin,
  isSafeMethod,
  type KnownLayer,
  parseOrigin,
  setupError,
  trimList,
} from '@plyware/core/kit';

export interface CsrfOptions<Needs = object> {
  /** Other origins whose pages may write, each in full, such as "https://app.example". Default: none. */
  origins?: readonly string[];
  /** Lets through a request that would be refused, such as a payment provider's form post. Default: none. */
  skip?: (request: HttpRequest<Needs>) => boolean;
}

const LAYER: KnownLayer = {
  name: 'csrf',
  inside: { realIp: "Origin is compared with the proxy's host, and the site's own forms can be refused" },
  openapi: ({ method }) =>
    isSafeMethod(method) ? undefined : { responses: { 403: { codes: [REFUSED.code] } } },
};

const REFUSED = { code: 'cross_origin_request' };
const OTHER_ORIGIN = problem(403, 'This request came from a page on another origin.', REFUSED);
const OTHER_HOST = problem(403, 'The Origin header does not match the host of this request.', REFUSED);

/**
 * Refuses writes that a browser sends for a page on another origin. It needs no token and no state.
 * @example
 * csrf({ origins: ['https://admin.shop.example'] })
 */
export function csrf<Needs extends object = object>(
  options: CsrfOptions<Needs> = {},
): Middleware<object, NoInfer<Needs>> {
  checkOptions('csrf', options, {
    origins: is.listOf(is.rule('a string', (item) => typeof item === 'string')),
    skip: is.function,
  });
  const trusted = new Set<string | null>(trimList(options.origins)?.map(checkOrigin));
  const { skip } = options;

  function isExempt(request: HttpRequest<Needs>): boolean {
    if (trusted.has(request.headers.get('origin'))) return true;
    // A promise is truthy, and would turn the protection off.
    return skip !== undefined && booleanResult('csrf', 'skip', skip(request));
  }

  return defineMiddleware<object, Needs>(
    LAYER,
    (next) =>
      function csrf(request) {
        if (!canWrite(request)) return next(request);
        const site = request.headers.get('sec-fetch-site');
        // "same-site" is refused too: a sibling subdomain may be someone else's.
        const isOwn = site ? site === 'same-origin' || site === 'none' : hasOwnOrigin(request);
        if (isOwn || isExempt(request)) return next(request);
        return site ? OTHER_ORIGIN : OTHER_HOST;
      },
  );
}

function canWrite({ method, headers }: HttpRequest<unknown>): boolean {
  // A WebSocket opens with a GET that carries cookies, and CORS does not apply to it.
  return method === 'GET' ? headers.has('sec-websocket-version') : !isSafeMethod(method);
}

/** For browsers that send no Sec-Fetch-Site: old ones, and all of them on plain HTTP. */
function hasOwnOrigin(request: HttpRequest<unknown>): boolean {
  const origin = request.headers.get('origin');
  // A client that sends neither header is no browser, so it has no other user's cookies.
  return !origin || isOwnOrigin(origin, request);
}

function checkOrigin(origin: string): string {
  if (is.origin.accepts(origin)) return origin;
  const sent = parseOrigin(origin);
  const fix = sent
    ? `Write it as browsers send it: "${sent}".`
    : 'An origin is a scheme and a host, such as "https://app.example". For a pattern, use "skip".';
  throw setupError('csrf', `option "origins" has ${describe(origin)}. ${fix}`);
}
