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
  checkOptions,
  createHeaders,
  describe,
  escapeControls,
  is,
  isToken,
  type KnownLayer,
  optionError,
  tokensOf,
} from '@plyware/core/kit';
import { isPreflight, isSameOrigin } from './facts.js';
import { compileOrigins, type OriginRule } from './origins.js';

/** Why a request was refused. */
export interface CorsRefusal {
  readonly code:
    | 'cors_origin_missing'
    | 'cors_origin_refused'
    | 'cors_method_refused'
    | 'cors_header_refused';
  /** The Origin header as the client sent it, or null. */
  readonly origin: string | null;
  /** One sentence, with the client's text escaped and cut short, so it can go in a log. */
  readonly detail: string;
}

export interface CorsOptions<Needs = object> {
  /** The origins that may read responses: "*" for all, or one rule, or a list of rules. Required. */
  origins: OriginRule<Needs> | readonly OriginRule<Needs>[];
  /** The methods that a preflight may ask for. Default: GET, HEAD, POST, PUT, PATCH and DELETE. */
  methods?: readonly string[];
  /** The request headers that a preflight may ask for. Default: whichever it asks for. */
  headers?: readonly string[];
  /** Response headers that scripts may read, beyond the few that they always can. Default: none. */
  exposeHeaders?: readonly string[];
  /** Lets pages call with the user's cookies and HTTP authentication. Default: false. */
  credentials?: boolean;
  /** How long a browser may reuse a preflight's answer. Default: not sent, which browsers take as 5 s. */
  maxAgeMs?: number;
  /** The status of a preflight's answer. Some old clients need 200. Default: 204. */
  preflightStatus?: number;
  /** Passes a preflight on to the handler, and adds the CORS headers to its response. Default: false. */
  preflightContinue?: boolean;
  /** Answers 403 to a request that has no Origin header. Default: false. */
  rejectNonCors?: boolean;
  /** Answers 403 to a refused origin or preflight, instead of only leaving the headers out. Default: false. */
  rejectDisallowed?: boolean;
  /** Called with the reason for each refusal, which a browser never reports to the server. Default: none. */
  onRefuse?: (refusal: CorsRefusal, request: HttpRequest<Needs>) => unknown;
}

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

const DEFAULT_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];

const PREFLIGHT_VARY: HttpHeaders = createHeaders({
  vary: 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers',
});

const LISTS = ['origins', 'methods', 'headers', 'exposeHeaders'] as const;

const NOUNS = { cors_origin_refused: 'origin', cors_method_refused: 'method', cors_header_refused: 'header' };

const NO_ORIGIN: CorsRefusal = Object.freeze({
  code: 'cors_origin_missing',
  origin: null,
  detail: 'The request has no Origin header.',
});

const ORIGIN_RULE = is.anyOf(is.string, is.regExp, is.function);

/**
 * Lets pages on other origins call this service, by the Fetch standard's CORS protocol.
 * @example cors({ origins: ['https://app.example'], credentials: true })
 */
export function cors<Needs = object>(given: CorsOptions<Needs>): Middleware<object, NoInfer<Needs>> {
  const options = withTrimmedLists(given);
  checkCorsOptions(options);
  const { credentials, exposeHeaders, rejectNonCors, rejectDisallowed, onRefuse } = options;
  const origins = compileOrigins([options.origins].flat() as OriginRule<Needs>[], credentials);
  const emptyPreflight = empty({ status: options.preflightStatus, headers: PREFLIGHT_VARY });
  const answerPreflight = compilePreflight(options, emptyPreflight);

  const corsHeadersFor = (origin: string): HttpHeaders =>
    createHeaders({
      'access-control-allow-origin': origin,
      'access-control-allow-credentials': credentials ? 'true' : undefined,
      'access-control-expose-headers': exposeHeaders,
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
  options: CorsOptions<Needs>,
  emptyPreflight: HttpResponse,
): (request: HttpRequest<Needs>, origin: string) => HttpResponse | CorsRefusal {
  const { methods = DEFAULT_METHODS, headers = ['*'], maxAgeMs } = options;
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

/** A list from the environment, as in `'a, b,'.split(',')`, has spaces and blanks. One that is all blank is still refused. */
function withTrimmedLists<Needs>(options: CorsOptions<Needs>): CorsOptions<Needs> {
  const trim = (item: unknown): unknown => (typeof item === 'string' ? item.trim() : item);
  let trimmed = options;
  for (const name of LISTS) {
    const given: unknown = options?.[name];
    const value = Array.isArray(given) ? given.map(trim).filter((item) => item !== '') : trim(given);
    if (Object(value).length > 0 && typeof value !== 'function') trimmed = withValue(trimmed, name, value);
  }
  return trimmed;
}

/** A copy that keeps what the options inherit. */
function withValue<Options extends object>(options: Options, name: string, value: unknown): Options {
  const descriptors = { ...Object.getOwnPropertyDescriptors(options), [name]: { value, enumerable: true } };
  return Object.create(Object.getPrototypeOf(options), descriptors);
}

function checkCorsOptions<Needs>(options: CorsOptions<Needs>): void {
  checkOptions('cors', options, {
    origins: is.required(
      is.rule(
        '"*", an origin such as "https://app.example", a RegExp, a function, or a list of those',
        is.anyOf(ORIGIN_RULE, is.listOf(ORIGIN_RULE)).accepts,
      ),
    ),
    methods: is.listOf(is.method),
    headers: is.listOf(is.headerName),
    exposeHeaders: is.listOf(is.headerName),
    credentials: is.boolean,
    // The header counts whole seconds, so a smaller number was most likely meant as seconds.
    maxAgeMs: is.number(
      'a number of milliseconds: 0, or 1000 or more',
      (ms) => ms === 0 || (ms >= 1000 && ms <= Number.MAX_SAFE_INTEGER),
    ),
    preflightStatus: is.integer(200, 299),
    preflightContinue: is.boolean,
    rejectNonCors: is.boolean,
    rejectDisallowed: is.boolean,
    onRefuse: is.function,
  });
  if (!options.credentials) return;

  const origins: unknown[] = [options.origins].flat();
  if (origins.includes('*') || origins.includes('null')) {
    throw optionError(
      'cors',
      'origins',
      options.origins,
      'With credentials, neither "*" nor "null" is safe: any site could act as your users. List the origins that you trust.',
    );
  }
  if (options.exposeHeaders?.includes('*')) {
    throw optionError(
      'cors',
      'exposeHeaders',
      options.exposeHeaders,
      'With credentials, browsers do not read "*" as a wildcard. List the headers.',
    );
  }
}
