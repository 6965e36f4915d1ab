import {
  defineMiddleware,
  type Handler,
  type HeadersInit,
  type HttpHeaders,
  type HttpRequest,
  type HttpResponse,
  type LayerInfo,
  type Middleware,
  mapResponse,
  problem,
} from '@plyware/core';
import { callSafely, createHeaders } from '@plyware/core/kit';
import { type CorsOptions, type CorsRefusal, checkCorsOptions, type OriginRule } from './options.js';
import { compileOrigins, isSameOrigin } from './origins.js';
import { BARE_PREFLIGHT, compilePreflight, isPreflight, PREFLIGHT_VARY } from './preflight.js';
import { NO_ORIGIN, refusalOf } from './refusal.js';

type Answer = ReturnType<Handler>;

const unreadable = (status: number): string => `a page sees a network error in place of the ${status}`;

const LAYER: LayerInfo = {
  name: 'cors',
  outside: {
    auth: 'preflights, which carry no credentials, get a 401 and browsers give up',
    maintenance: unreadable(503),
    loadShed: unreadable(503),
    rateLimit: unreadable(429),
    circuitBreaker: unreadable(503),
    timeout: unreadable(504),
    bodyLimit: unreadable(413),
    csrf: unreadable(403),
  },
};

// Also sent when there is no Origin, or a cache would give that answer to a page that needs the headers.
const VARY = createHeaders({ vary: 'Origin' });
// A proxied server may have a looser policy of its own.
const NO_PERMISSION = { 'access-control-allow-origin': null, 'access-control-allow-credentials': null };

/** Lets pages on other origins call this service, by the Fetch standard's CORS protocol. */
export function cors<Needs = object>(options: CorsOptions<Needs>): Middleware<object, NoInfer<Needs>> {
  checkCorsOptions(options);
  const { credentials, exposeHeaders, rejectNonCors, rejectDisallowed, onRefuse } = options;
  const origins = compileOrigins([options.origins].flat() as OriginRule<Needs>[]);
  const answerPreflight = compilePreflight(options);

  const permit = (origin: string): HttpHeaders =>
    createHeaders({
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': credentials ? 'true' : undefined,
      'access-control-expose-headers': exposeHeaders,
      vary: origins.isEveryone && !rejectNonCors ? undefined : 'Origin',
    });
  const permits = new Map(origins.exact.map((origin) => [origin, permit(origin)]));
  const everyone = permits.get('*');

  function tell(refusal: CorsRefusal, request: HttpRequest<Needs>): void {
    if (!onRefuse) return;
    callSafely(
      () => onRefuse(refusal, request),
      (error) => request.report(error),
    );
  }

  function refusePreflight(refusal: CorsRefusal, request: HttpRequest<Needs>): HttpResponse {
    tell(refusal, request);
    return rejectDisallowed ? forbidden(refusal, PREFLIGHT_VARY) : BARE_PREFLIGHT;
  }

  return defineMiddleware<object, Needs>(LAYER, (inner) => {
    const next = inner as Handler<Needs>;

    function pass(request: HttpRequest<Needs>, headers: HttpHeaders): Answer {
      return mapResponse(next(request), (response) => withPermission(response, headers));
    }

    function allow(request: HttpRequest<Needs>, origin: string, headers: HttpHeaders): Answer {
      if (!isPreflight(request)) return pass(request, headers);
      const answer = answerPreflight(request, origin);
      return 'code' in answer ? refusePreflight(answer, request) : answer.with({ headers });
    }

    function refuse(request: HttpRequest<Needs>, origin: string): Answer {
      const refusal = refusalOf('cors_origin_refused', origin, origin);
      if (isPreflight(request)) return refusePreflight(refusal, request);
      if (isSameOrigin(origin, request)) return pass(request, VARY);
      tell(refusal, request);
      return rejectDisallowed ? forbidden(refusal, VARY) : pass(request, VARY);
    }

    return function cors(request) {
      const origin = request.headers.get('origin');
      if (origin === null) {
        if (!rejectNonCors) return pass(request, everyone ?? VARY);
        tell(NO_ORIGIN, request);
        return forbidden(NO_ORIGIN, VARY);
      }
      const headers = everyone ?? permits.get(origin);
      if (headers) return allow(request, origin, headers);
      return mapResponse(origins.matches(origin, request), (isAllowed) =>
        isAllowed ? allow(request, origin, permit(origin)) : refuse(request, origin),
      );
    };
  });
}

function withPermission(response: HttpResponse, headers: HttpHeaders): HttpResponse {
  const hasOwn =
    response.headers.has('access-control-allow-origin') ||
    response.headers.has('access-control-allow-credentials');
  return (hasOwn ? response.with({ headers: NO_PERMISSION }) : response).with({ headers });
}

function forbidden({ code, detail }: CorsRefusal, headers: HeadersInit): HttpResponse {
  return problem(403, detail, { code, headers });
}
