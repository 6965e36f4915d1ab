import { HttpError, type HttpRequest } from '@plyware/core';
import { CODES, callSafely } from '@plyware/core/kit';
import { type Endpoint, type OAuth2Token, requestToken } from './token-endpoint.js';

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
