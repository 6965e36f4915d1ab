import type { HttpRequest } from '@plyware/core';
import { checkOptions, is, optionError } from '@plyware/core/kit';

/** "https://app.example", "https://*.example.com" for its subdomains, a RegExp, or a function that decides. */
export type OriginRule<Needs = object> =
  string | RegExp | ((origin: string, request: HttpRequest<Needs>) => boolean | Promise<boolean>);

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
  /** Whose pages may read responses: "*" for everyone's, or one rule, or a list of rules. Required. */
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
  /** Answers 403 to a request that has no Origin header. Default: false. */
  rejectNonCors?: boolean;
  /** Answers 403 to a refused origin or preflight, instead of only leaving the headers out. Default: false. */
  rejectDisallowed?: boolean;
  /** Hears why a request was refused, which a browser never tells the server. Default: none. */
  onRefuse?: (refusal: CorsRefusal, request: HttpRequest<Needs>) => unknown;
}

const ORIGIN_RULE = is.anyOf(is.string, is.regExp, is.function);

export function checkCorsOptions<Needs>(options: CorsOptions<Needs>): void {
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
