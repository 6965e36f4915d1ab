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
import { type OAuth2Token, TokenCache } from './tokens.js';

export interface OAuth2Options {
  /** The token endpoint. Required. */
  tokenUrl: string | URL;
  /** Required. */
  clientId: string;
  /** Required, unless there is a `refreshToken`. */
  clientSecret?: string;
  /** Gets tokens with this, for the user who granted it. Default: the client credentials grant. */
  refreshToken?: string;
  /** The scopes to ask for. Default: the server's choice. */
  scopes?: readonly string[];
  /** More fields for the token request, such as `audience`. Default: none. */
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

/** Sends a Bearer token with each call that has no Authorization of its own, and renews the token before it expires. */
export function oauth2(options: OAuth2Options): Middleware {
  checkOptions(SUBJECT, options ?? {}, {
    tokenUrl: is.secret(
      is.required(is.rule('an http: or https: URL with no credentials', (url) => !!parseHttpUrl(url))),
    ),
    clientId: is.required(is.string),
    clientSecret: is.secret(is.string),
    refreshToken: is.secret(is.string),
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
  const { tokenUrl, clientId, clientSecret, refreshToken, scopes, parameters, onToken } = options;
  const { clientAuth = 'basic', timeoutMs = 10_000, client = createClient(), clock = systemClock } = options;
  if (clientSecret === undefined && refreshToken === undefined)
    throw setupError(SUBJECT, 'needs "clientSecret", "refreshToken" or both.');

  const fields = { ...parameters, ...(scopes?.length && { scope: scopes.join(' ') }) };
  const endpoint = { tokenUrl, clientId, clientSecret, clientAuth, fields, client, timeoutMs, clock };
  const tokens = new TokenCache(endpoint, refreshToken, onToken);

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

/** A 401 from the target of a redirect comes after the request itself has been carried out. */
function wasRedirected(request: HttpRequest, response: HttpResponse): boolean {
  const source = sourceOf(callStateOf(request), response);
  return source?.isRedirected === true && !IDEMPOTENT_METHODS.includes(request.method);
}
