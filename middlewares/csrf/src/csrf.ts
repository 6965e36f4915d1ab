import { defineMiddleware, type HttpRequest, type LayerInfo, type Middleware, problem } from '@plyware/core';
import { booleanResult, checkOptions, describe, is, setupError } from '@plyware/core/kit';

export interface CsrfOptions<Needs = object> {
  /** Other origins whose pages may write, each in full, such as "https://app.example". Default: none. */
  origins?: readonly string[];
  /** Lets through a request that would be refused, such as a payment provider's form post. Default: none is. */
  skip?: (request: HttpRequest<Needs>) => boolean;
}

const LAYER: LayerInfo = {
  name: 'csrf',
  inside: { realIp: "Origin is compared with the proxy's host, and the site's own forms can be refused" },
};

const REFUSED = { code: 'cross_origin_request' };
const OTHER_ORIGIN = problem(403, 'This request came from a page on another origin.', REFUSED);
const OTHER_HOST = problem(403, 'The Origin header does not match the host of this request.', REFUSED);

/** Refuses writes that a browser sends for a page on another origin. It needs no token and no state. */
export function csrf<Needs extends object = object>(
  options: CsrfOptions<Needs> = {},
): Middleware<object, NoInfer<Needs>> {
  checkOptions('csrf', options, { origins: is.listOf(is.string), skip: is.function });
  const trusted = new Set<string | null>(options.origins?.map(checkOrigin));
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
  if (method === 'GET') return headers.has('sec-websocket-version');
  return method !== 'HEAD' && method !== 'OPTIONS';
}

/** For browsers that send no Sec-Fetch-Site: old ones, and all of them on plain HTTP. */
function hasOwnOrigin({ headers, host, protocol }: HttpRequest<unknown>): boolean {
  const origin = headers.get('origin');
  // With neither header this is no browser, and it holds nobody's cookies but its own.
  if (!origin) return true;
  const own = host.toLowerCase();
  // Behind a proxy that ends TLS, the page is on https while this hop is not. The reverse is an attack.
  if (origin === `https://${own.replace(/:443$/, '')}`) return true;
  return protocol === 'http' && origin === `http://${own.replace(/:80$/, '')}`;
}

function checkOrigin(origin: string): string {
  const url = origin.includes('*') ? null : URL.parse(origin);
  const sent = url?.host ? `${url.protocol}//${url.host}` : undefined;
  if (sent === origin) return origin;
  const fix = sent
    ? `Write it as browsers send it: "${sent}".`
    : 'An origin is a scheme and a host, such as "https://app.example". For a pattern, use "skip".';
  throw setupError('csrf', `option "origins" has ${describe(origin)}. ${fix}`);
}
