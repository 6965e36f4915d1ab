import type { HttpRequest } from '@plyware/core';
import { checkOptions, is, optionError, type Rule, trimList } from '@plyware/core/kit';
import type { OriginRule } from './origins.js';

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

/** The options that are lists, trimmed and with their defaults. */
export interface Lists<Needs> {
  readonly origins: readonly OriginRule<Needs>[];
  readonly methods: readonly string[];
  readonly headers: readonly string[];
  readonly exposeHeaders: readonly string[] | undefined;
}

const DEFAULT_METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];
const ORIGIN_RULE = is.anyOf(is.string, is.regExp, is.function);

/** Checks the options, and gives their lists. */
export function readOptions<Needs>(options: CorsOptions<Needs>): Lists<Needs> {
  checkOptions('cors', options, {
    origins: is.required(
      is.rule(
        '"*", an origin such as "https://app.example", a RegExp, a function, or a list of those',
        is.anyOf(ORIGIN_RULE, listOf(ORIGIN_RULE)).accepts,
      ),
    ),
    methods: listOf(is.method),
    headers: listOf(is.headerName),
    exposeHeaders: listOf(is.headerName),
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
  const lists = {
    origins: trimList([options.origins].flat()) as OriginRule<Needs>[],
    methods: trimList(options.methods ?? DEFAULT_METHODS),
    headers: trimList(options.headers ?? ['*']),
    exposeHeaders: trimList(options.exposeHeaders),
  };
  if (options.credentials) checkCredentials(lists);
  return lists;
}

function listOf(item: Rule): Rule {
  const { expects, accepts } = is.listOf(item);
  return is.rule(expects, (list) => accepts(trimList(list)));
}

function checkCredentials<Needs>({ origins, exposeHeaders }: Lists<Needs>): void {
  if (origins.includes('*') || origins.includes('null')) {
    throw optionError(
      'cors',
      'origins',
      origins,
      'With credentials, neither "*" nor "null" is safe: any site could act as your users. List the origins that you trust.',
    );
  }
  if (exposeHeaders?.includes('*')) {
    throw optionError(
      'cors',
      'exposeHeaders',
      exposeHeaders,
      'With credentials, browsers do not read "*" as a wildcard. List the headers.',
    );
  }
}
