import { type Clock, HttpError, type HttpRequest } from '@plyware/core';
import { abortReason, CODES, callSafely } from '@plyware/core/kit';
import type { Client } from '../client.js';
import { basicHeader } from './basic-credentials.js';

/** An access token, with times as `clock.now()` gives them. */
export interface CachedToken {
  readonly authorization: string;
  readonly expiresAt: number;
  renewAt: number;
}

const RENEW_AHEAD_MS = 30_000;
const PAUSE_AFTER_FAILURE_MS = 2_000;

/** The current token. Concurrent callers share one request for a new one. */
export class TokenCache {
  readonly #endpoint: Endpoint;
  readonly #onToken: ((token: OAuth2Token) => unknown) | undefined;
  /** A refresh token that we were given belongs to a user, whose rights are not the client's own. */
  readonly #actsForUser: boolean;
  #refreshToken: string | undefined;
  #cached: CachedToken | undefined;
  #renewal: Promise<CachedToken> | undefined;

  constructor(
    endpoint: Endpoint,
    refreshToken: string | undefined,
    onToken?: (token: OAuth2Token) => unknown,
  ) {
    this.#endpoint = endpoint;
    this.#refreshToken = refreshToken;
    this.#actsForUser = refreshToken !== undefined;
    this.#onToken = onToken;
  }

  /** The token, if it has not expired. Shortly before it does, a new one is fetched in the background. */
  current(request: HttpRequest): CachedToken | undefined {
    const cached = this.#cached;
    const { clock } = this.#endpoint;
    const now = clock.now();
    if (!cached || now >= cached.expiresAt) return undefined;
    if (now >= cached.renewAt && !this.#renewal) {
      this.renew(request).catch((error) => {
        cached.renewAt = clock.now() + PAUSE_AFTER_FAILURE_MS;
        request.report(error);
      });
    }
    return cached;
  }

  renew(request: HttpRequest): Promise<CachedToken> {
    this.#renewal ??= this.#fetch(request).finally(() => {
      this.#renewal = undefined;
    });
    return this.#renewal;
  }

  /** Forgets a token that was refused, unless another has taken its place already. */
  drop(cached: CachedToken): void {
    if (this.#cached === cached) this.#cached = undefined;
  }

  async #fetch(request: HttpRequest): Promise<CachedToken> {
    const askedAt = this.#endpoint.clock.now();
    const token = await this.#grant();
    const { expiresInMs = Number.POSITIVE_INFINITY } = token;
    const expiresAt = askedAt + expiresInMs;
    const renewAt = expiresAt - Math.min(RENEW_AHEAD_MS, expiresInMs / 2);
    this.#refreshToken = token.refreshToken ?? this.#refreshToken;
    this.#cached = { authorization: `Bearer ${token.accessToken}`, expiresAt, renewAt };
    callSafely(
      () => this.#onToken?.(token),
      (error) => request.report(error),
    );
    return this.#cached;
  }

  async #grant(): Promise<OAuth2Token> {
    if (this.#refreshToken !== undefined) {
      try {
        return await requestToken(this.#endpoint, {
          grant_type: 'refresh_token',
          refresh_token: this.#refreshToken,
        });
      } catch (error) {
        if (this.#actsForUser || !(error instanceof HttpError && error.code === CODES.tokenRefused))
          throw error;
        this.#refreshToken = undefined;
      }
    }
    return requestToken(this.#endpoint, { grant_type: 'client_credentials' });
  }
}

/** The token endpoint's response. */
export interface OAuth2Token {
  readonly accessToken: string;
  /** Present if the server gave a new one. */
  readonly refreshToken: string | undefined;
  /** Undefined if the server did not say. */
  readonly expiresInMs: number | undefined;
}

export interface Endpoint {
  readonly tokenUrl: string | URL;
  readonly clientId: string;
  readonly clientSecret: string | undefined;
  readonly clientAuth: 'basic' | 'body';
  /** Sent with every grant. */
  readonly fields: Readonly<Record<string, string | undefined>>;
  readonly client: Client;
  readonly timeoutMs: number;
  readonly clock: Clock;
}

const MAX_RESPONSE_BYTES = 256 * 1024;

/** Asks for a token (RFC 6749 §4.4, §6). It throws "token_refused" for a refusal, and otherwise "token_unavailable". */
async function requestToken(endpoint: Endpoint, grant: Record<string, string>): Promise<OAuth2Token> {
  const { clientId, clientSecret, clock } = endpoint;
  const inHeader = clientSecret !== undefined && endpoint.clientAuth === 'basic';
  // Not a caller's signal: other calls may be waiting for the same token.
  const limit = new AbortController();
  const cancelTimer = clock.after(endpoint.timeoutMs, () =>
    limit.abort(abortReason.timeout(504, 'The token endpoint took too long.')),
  );
  let isRefused = false;
  try {
    const response = await endpoint.client.post(endpoint.tokenUrl, {
      form: {
        ...endpoint.fields,
        ...grant,
        ...(!inHeader && { client_id: clientId, client_secret: clientSecret }),
      },
      headers: {
        accept: 'application/json',
        // RFC 6749 §2.3.1: both are percent-encoded first.
        authorization: inHeader
          ? basicHeader(encodeURIComponent(clientId), encodeURIComponent(clientSecret))
          : null,
      },
      signal: limit.signal,
      acceptStatus: true,
      maxRedirects: 0,
      maxResponseBytes: MAX_RESPONSE_BYTES,
    });
    const { status } = response;
    if (status < 300) return readToken(Object(await response.json()));
    isRefused = status < 500 && status !== 408 && status !== 429;
    // Only the error's name is kept, since a server may echo the secrets that it was sent.
    const { error } = Object(await response.json().catch(() => undefined));
    const name = typeof error === 'string' && /^\w{1,64}$/.test(error) ? ` (${error})` : '';
    throw new Error(`The token endpoint answered with ${status}${name}.`);
  } catch (cause) {
    const code = isRefused ? CODES.tokenRefused : CODES.tokenUnavailable;
    throw new HttpError(502, 'No access token for the upstream server could be had.', { code, cause });
  } finally {
    cancelTimer();
  }
}

function readToken(fields: Record<string, unknown>): OAuth2Token {
  const { access_token: accessToken, refresh_token: refreshToken, token_type: type = 'bearer' } = fields;
  if (typeof accessToken !== 'string' || !/^[\x21-\x7e]+$/.test(accessToken))
    throw new Error('The token endpoint gave no usable access_token.');
  if (typeof type !== 'string' || type.toLowerCase() !== 'bearer')
    throw new Error('The token endpoint gave a token_type other than Bearer.');
  // Some servers send the number as text.
  const seconds = typeof fields.expires_in === 'object' ? Number.NaN : Number(fields.expires_in);
  return {
    accessToken,
    refreshToken: typeof refreshToken === 'string' && refreshToken !== '' ? refreshToken : undefined,
    expiresInMs: seconds > 0 ? seconds * 1000 : undefined,
  };
}
