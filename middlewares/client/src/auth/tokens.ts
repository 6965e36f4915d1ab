import { type Clock, HttpError, type HttpRequest } from '@plyware/core';
import { abortReason, CODES, callSafely, parseHttpDate } from '@plyware/core/kit';
import type { Client } from '../client.js';
import type { ClientResponse } from '../client-response.js';
import { basicHeader } from './basic-credentials.js';

/** An access token, with times as `clock.now()` gives them. */
export interface CachedToken {
  readonly authorization: string;
  readonly expiresAt: number;
  renewAt: number;
}

const RENEW_AHEAD_MS = 30_000;
const PAUSE_AFTER_FAILURE_MS = 2_000;
/** The pause between token requests doubles with each failure in a row, from the first of these to the second. */
const BACKOFF_MS = [1_000, 30_000] as const;

const FREE_FAILURES = 4;

/** Fields of a token request. */
export type Grant = Readonly<Record<string, string | undefined>>;

/** The current token. Concurrent callers share one request for a new one. */
export class TokenCache {
  readonly #endpoint: Endpoint;
  readonly #onToken: ((token: OAuth2Token) => unknown) | undefined;
  /** Undefined if a refresh token is the only way to a new token. */
  readonly #firstGrant: Grant | undefined;
  #failure: { readonly error: unknown; readonly count: number; readonly until: number } | undefined;
  #refreshToken: string | undefined;
  #cached: CachedToken | undefined;
  #renewal: Promise<CachedToken> | undefined;

  constructor(
    endpoint: Endpoint,
    firstGrant: Grant | undefined,
    refreshToken: string | undefined,
    onToken?: (token: OAuth2Token) => unknown,
  ) {
    this.#endpoint = endpoint;
    this.#refreshToken = refreshToken;
    this.#firstGrant = firstGrant;
    this.#onToken = onToken;
  }

  /** The token, if it has not expired. Shortly before it does, a new one is fetched in the background. */
  current(request: HttpRequest): CachedToken | undefined {
    const cached = this.#cached;
    const { clock } = this.#endpoint;
    const now = clock.now();
    if (!cached || now >= cached.expiresAt) return undefined;
    if (now >= cached.renewAt && !this.#renewal && !this.#isPaused()) {
      this.renew(request).catch((error) => {
        cached.renewAt = clock.now() + PAUSE_AFTER_FAILURE_MS;
        request.report(error);
      });
    }
    return cached;
  }

  renew(request: HttpRequest): Promise<CachedToken> {
    if (this.#isPaused()) return Promise.reject(this.#failure?.error);
    this.#renewal ??= this.#fetch(request).finally(() => {
      this.#renewal = undefined;
    });
    return this.#renewal;
  }

  /** Forgets a token that was refused, unless another has taken its place already. */
  drop(cached: CachedToken): void {
    if (this.#cached === cached) this.#cached = undefined;
  }

  #isPaused(): boolean {
    return this.#failure !== undefined && this.#endpoint.clock.now() < this.#failure.until;
  }

  #backOff(error: unknown): never {
    const count = (this.#failure?.count ?? 0) + 1;
    // Wrong credentials stay wrong, and may lock the account. Other failures often pass within a few tries.
    const answer = error instanceof HttpError && error.cause instanceof ErrorStatus ? error.cause : undefined;
    const free = answer?.isFinal ? 0 : FREE_FAILURES;
    const [firstMs, maxMs] = BACKOFF_MS;
    const ownMs = count <= free ? 0 : Math.min(firstMs * 2 ** (count - free - 1), maxMs);
    const askedMs = Math.min(answer?.retryAfterMs ?? 0, 10 * maxMs);
    this.#failure = { error, count, until: this.#endpoint.clock.now() + Math.max(ownMs, askedMs) };
    throw error;
  }

  async #fetch(request: HttpRequest): Promise<CachedToken> {
    const askedAt = this.#endpoint.clock.now();
    const token = await this.#grant().catch((error) => this.#backOff(error));
    this.#failure = undefined;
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
        if (!this.#firstGrant || !(error instanceof HttpError && error.code === CODES.tokenRefused))
          throw error;
        this.#refreshToken = undefined;
      }
    }
    return requestToken(this.#endpoint, this.#firstGrant as Grant);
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
  readonly fields: Grant;
  readonly client: Client;
  readonly timeoutMs: number;
  readonly clock: Clock;
}

class ErrorStatus extends Error {
  /** Whether the endpoint has judged the request, so that to repeat it at once is useless. */
  readonly isFinal: boolean;
  readonly retryAfterMs: number;

  constructor(message: string, { status, headers }: ClientResponse) {
    super(message);
    const wait = headers.get('retry-after') ?? '';
    this.isFinal = status >= 400 && status < 500 && status !== 408;
    this.retryAfterMs = (/^\d+$/.test(wait) ? Number(wait) * 1000 : parseHttpDate(wait) - Date.now()) || 0;
  }
}

const MAX_RESPONSE_BYTES = 256 * 1024;

/** Asks for a token (RFC 6749 §4.4, §6). It throws "token_refused" for a refusal, and otherwise "token_unavailable". */
async function requestToken(endpoint: Endpoint, grant: Grant): Promise<OAuth2Token> {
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
    throw new ErrorStatus(`The token endpoint answered with ${status}${name}.`, response);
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
