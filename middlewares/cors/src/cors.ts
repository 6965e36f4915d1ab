import {
  defineMiddleware,
  empty,
  type Handler,
  type HeadersInit,
  type HttpHeaders,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
  problem,
} from '@plyware/core';
import {
  callSafely,
  createHeaders,
  describe,
  escapeControls,
  isToken,
  type KnownLayer,
  tokensOf,
} from '@plyware/core/kit';
import { isPreflight, isSameOrigin } from './facts.js';
import { type CorsOptions, type CorsRefusal, type Lists, readOptions } from './options.js';
import { compileOrigins } from './origins.js';

type HandlerResult = ReturnType<Handler>;

const unreadable = (status: number): string => `a page sees a network error in place of the ${status}`;

const LAYER: KnownLayer = {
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

// Also sent when there is no Origin, or a cache would serve that response to a page that needs the CORS headers.
const VARY = createHeaders({ vary: 'Origin' });
// A proxied server may have a looser policy of its own.
const REMOVE_CORS_HEADERS = { 'access-control-allow-origin': null, 'access-control-allow-credentials': null };

const PREFLIGHT_VARY: HttpHeaders = createHeaders({
  vary: 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers',
});

const NOUNS = { cors_origin_refused: 'origin', cors_method_refused: 'method', cors_header_refused: 'header' };

const NO_ORIGIN: CorsRefusal = Object.freeze({
  code: 'cors_origin_missing',
  origin: null,
  detail: 'The request has no Origin header.',
});

/**
 * Lets pages on other origins call this service, by the Fetch standard's CORS protocol.
 * @example cors({ origins: ['https://app.example'], credentials: true })
 */
export function cors<Needs = object>(options: CorsOptions<Needs>): Middleware<object, NoInfer<Needs>> {
  const lists = readOptions(options);
  const { credentials, rejectNonCors, rejectDisallowed, onRefuse } = options;
  const origins = compileOrigins(lists.origins, credentials);
  const emptyPreflight = empty({ status: options.preflightStatus, headers: PREFLIGHT_VARY });
  const answerPreflight = compilePreflight(lists, options.maxAgeMs, emptyPreflight);

  const corsHeadersFor = (origin: string): HttpHeaders =>
    createHeaders({
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': credentials ? 'true' : undefined,
      'access-control-expose-headers': lists.exposeHeaders,
      vary: origins.allowsAll && !rejectNonCors ? undefined : 'Origin',
    });
  const headersByOrigin = new Map(origins.exact.map((origin) => [origin, corsHeadersFor(origin)]));
  const wildcardHeaders = headersByOrigin.get('*');

  function notify(refusal: CorsRefusal, request: HttpRequest<Needs>): void {
    if (!onRefuse) return;
    callSafely(
      () => onRefuse(refusal, request),
      (error) => request.report(error),
    );
  }

  return defineMiddleware<object, Needs>(LAYER, (inner) => {
    const next = inner as Handler<Needs>;

    function callNext(request: HttpRequest<Needs>, headers: HttpHeaders): HandlerResult {
      return mapResponse(next(request), (response) => withCorsHeaders(response, headers));
    }

    function endPreflight(request: HttpRequest<Needs>, answer: HttpResponse): HandlerResult {
      return options.preflightContinue ? callNext(request, answer.headers) : answer;
    }

    function refusePreflight(refusal: CorsRefusal, request: HttpRequest<Needs>): HandlerResult {
      notify(refusal, request);
      return rejectDisallowed ? forbidden(refusal, PREFLIGHT_VARY) : endPreflight(request, emptyPreflight);
    }

    function allow(request: HttpRequest<Needs>, origin: string, headers: HttpHeaders): HandlerResult {
      if (!isPreflight(request)) return callNext(request, headers);
      const answer = answerPreflight(request, origin);
      return 'code' in answer
        ? refusePreflight(answer, request)
        : endPreflight(request, answer.with({ headers }));
    }

    function refuse(request: HttpRequest<Needs>, origin: string): HandlerResult {
      const refusal = refusalOf('cors_origin_refused', origin, origin);
      if (isPreflight(request)) return refusePreflight(refusal, request);
      if (isSameOrigin(origin, request)) return callNext(request, VARY);
      notify(refusal, request);
      return rejectDisallowed ? forbidden(refusal, VARY) : callNext(request, VARY);
    }

    return function cors(request) {
      const origin = request.headers.get('origin');
      if (origin === null) {
        if (!rejectNonCors) return callNext(request, wildcardHeaders ?? VARY);
        notify(NO_ORIGIN, request);
        return forbidden(NO_ORIGIN, VARY);
      }
      const headers = wildcardHeaders ?? headersByOrigin.get(origin);
      if (headers) return allow(request, origin, headers);
      return mapResponse(origins.matches(origin, request), (isAllowed) =>
        isAllowed ? allow(request, origin, corsHeadersFor(origin)) : refuse(request, origin),
      );
    };
  });
}

/** Returns a function that gives the response to an allowed origin's preflight, or the reason to refuse it. */
function compilePreflight<Needs>(
  { methods, headers }: Lists<Needs>,
  maxAgeMs: number | undefined,
  emptyPreflight: HttpResponse,
): (request: HttpRequest<Needs>, origin: string) => HttpResponse | CorsRefusal {
  const allowedHeaders = headers.includes('*') ? undefined : headers.map((name) => name.toLowerCase());
  const granted = emptyPreflight.with({
    headers: {
      'access-control-allow-methods': methods,
      'access-control-max-age': maxAgeMs === undefined ? undefined : Math.floor(maxAgeMs / 1000),
    },
  });

  return function answerPreflight(request, origin) {
    const method = request.headers.get('access-control-request-method') ?? '';
    if (!methods.includes(method)) return refusalOf('cors_method_refused', origin, method);

    const requested = tokensOf(request.headers.get('access-control-request-headers'));
    const refused = requested.find((name) => !(allowedHeaders?.includes(name) ?? isToken(name)));
    if (refused !== undefined) return refusalOf('cors_header_refused', origin, refused);

    // Listed by name, because "*" never covers Authorization, and covers nothing with credentials.
    return granted.with({ headers: { 'access-control-allow-headers': allowedHeaders ?? requested } });
  };
}

function withCorsHeaders(response: HttpResponse, headers: HttpHeaders): HttpResponse {
  const hasOwn =
    response.headers.has('access-control-allow-origin') ||
    response.headers.has('access-control-allow-credentials');
  return (hasOwn ? response.with({ headers: REMOVE_CORS_HEADERS }) : response).with({ headers });
}

function forbidden({ code, detail }: CorsRefusal, headers: HeadersInit): HttpResponse {
  return problem(403, detail, { code, headers });
}

/** The refusal of `value`, which is an origin, a method or a header's name. */
function refusalOf(code: keyof typeof NOUNS, origin: string, value: string): CorsRefusal {
  const detail = `The ${NOUNS[code]} ${escapeControls(describe(value))} is not allowed by the CORS policy.`;
  return { code, origin, detail };
}
