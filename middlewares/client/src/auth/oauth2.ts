import {
  type Clock,
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
} from '@plyware/core';
import {
  checkOptions,
  IDEMPOTENT_METHODS,
  is,
  type KnownLayer,
  mayRunAgain,
  setupError,
  systemClock,
  untilAborted,
} from '@plyware/core/kit';
import { callStateOf, sourceOf } from '../call-state.js';
import { type Client, createClient } from '../client.js';
import { canResend } from '../upstream/redirects.js';
import { parseHttpUrl } from '../urls.js';
import { type Grant, type OAuth2Token, TokenCache } from './tokens.js';

export interface OAuth2Options {
  /** The token endpoint. Required. */
  tokenUrl: string | URL;
  /** Required. */
  clientId: string;
  /** Required for the client credentials grant. */
  clientSecret?: string;
  /** Gets tokens with this, for the user who granted it. Default: the client credentials grant. */
  refreshToken?: string;
  /** With `password`, gets tokens for this user by the password grant. Default: none. */
  username?: string;
  /** Default: none. */
  password?: string;
  /** The scopes to ask for. Default: the server's choice. */
  scopes?: readonly string[];
  /** More fields for the token request, such as `audience`. A `grant_type` picks another grant. Default: none. */
  parameters?: Readonly<Record<string, string>>;
  /** How the id and the secret are sent. Default: "basic". */
  clientAuth?: 'basic' | 'body';
  /** Time for a token request. Default: 10,000. */
  timeoutMs?: number;
  /** Makes the token requests, for TLS options or layers of their own. Default: a plain client. */
  client?: Client;
  /** Is called with each new token. Save its `refreshToken` if the server rotates them. Default: none. */
  onToken?: (token: OAuth2Token) => unknown;
  /** Default: the system's. */
  clock?: Clock;
}

const SUBJECT = 'client oauth2()';
const PROOFS = /^(?:assertion|code|code_verifier|device_code|(?:subject|actor)_token(?:_type)?)$/;

/**
 * Sends a Bearer token with each call that has no Authorization of its own, and renews the token before it expires.
 * @example oauth2({ tokenUrl: 'https://login.example/token', clientId: 'shop', clientSecret: secret })
 */
export function oauth2(options: OAuth2Options): Middleware {
  checkOptions(SUBJECT, options ?? {}, {
    tokenUrl: is.secret(
      is.required(is.rule('an http: or https: URL with no credentials', (url) => !!parseHttpUrl(url))),
    ),
    clientId: is.required(is.string),
    clientSecret: is.secret(is.string),
    refreshToken: is.secret(is.string),
    username: is.string,
    password: is.secret(is.string),
    scopes: is.listOf(is.matching(/^[!#-[\]-~]+$/, 'one scope, with no space or quote')),
    parameters: is.secret(
      is.rule(
        'an object of strings',
        (value) => is.object.accepts(value) && Object.values(value as object).every(is.string.accepts),
      ),
    ),
    clientAuth: is.oneOf('basic', 'body'),
    timeoutMs: is.positiveMs,
    client: is.withMethods('a client from createClient()', 'post', 'from'),
    onToken: is.function,
    clock: is.clock,
  });
  const { tokenUrl, clientId, clientSecret, refreshToken, scopes, onToken } = options;
  const { clientAuth = 'basic', timeoutMs = 10_000, client = createClient(), clock = systemClock } = options;
  const { grant, common } = grantOf(options);
  const fields = { ...common, ...(scopes?.length && { scope: scopes.join(' ') }) };
  const endpoint = { tokenUrl, clientId, clientSecret, clientAuth, fields, client, timeoutMs, clock };
  const tokens = new TokenCache(endpoint, grant, refreshToken ?? options.parameters?.refresh_token, onToken);

  return defineMiddleware(
    { name: 'oauth2' } satisfies KnownLayer,
    (next) =>
      async function oauth2(request) {
        if (request.headers.has('authorization')) return next(request);
        for (let isFirst = true; ; isFirst = false) {
          const cached = tokens.current(request);
          const token = cached ?? (await untilAborted(tokens.renew(request), request.scope));
          const response = await next(request.with({ headers: { authorization: token.authorization } }));
          // A token that was just issued cannot have expired, so another would be refused too.
          if (response.status !== 401 || !cached || !isFirst) return response;
          tokens.drop(token);
          if (!mayRunAgain(request.scope) || !canResend(request) || wasRedirected(request, response))
            return response;
          response.release();
        }
      },
  );
}

/** The grant to use when there is no refresh token, if any, and the fields that a refresh is sent with too. */
function grantOf(options: OAuth2Options): { grant: Grant | undefined; common: Grant } {
  const {
    grant_type: named,
    refresh_token: refreshToken = options.refreshToken,
    ...rest
  } = options.parameters ?? {};
  const { username = options.username, password = options.password, ...common } = rest;
  const hasLogin = options.username !== undefined || options.password !== undefined;
  const type = named ?? (hasLogin ? 'password' : undefined);
  if (hasLogin && (type === 'client_credentials' || type === 'refresh_token'))
    throw setupError(SUBJECT, `the ${type} grant in "parameters" takes no "username" or "password".`);
  if (type === 'password' && (username === undefined || password === undefined))
    throw setupError(SUBJECT, 'needs both "username" and "password" for the password grant.');
  if (type === 'refresh_token' && refreshToken === undefined)
    throw setupError(SUBJECT, 'needs "refreshToken" for the refresh grant.');

  if (type !== undefined && type !== 'client_credentials' && type !== 'refresh_token') {
    // The password, or whatever else proves the grant, is not sent again with a refresh.
    const entries = Object.entries(common);
    const proof = Object.fromEntries(entries.filter(([name]) => PROOFS.test(name)));
    return {
      grant: { grant_type: type, username, password, ...proof },
      common: Object.fromEntries(entries.filter(([name]) => !PROOFS.test(name))),
    };
  }
  // A refresh token that we were given belongs to a user, whose rights are not the client's own.
  if (refreshToken !== undefined) return { grant: undefined, common: rest };
  if (options.clientSecret === undefined)
    throw setupError(SUBJECT, 'needs "clientSecret", "refreshToken", or "username" and "password".');
  return { grant: { grant_type: 'client_credentials' }, common: rest };
}

/** A 401 from the target of a redirect comes after the request itself has been carried out. */
function wasRedirected(request: HttpRequest, response: HttpResponse): boolean {
  const source = sourceOf(callStateOf(request), response);
  return source?.isRedirected === true && !IDEMPOTENT_METHODS.includes(request.method);
}
