import { HttpError, type HttpRequest } from '@plyware/core';
import { callSafely } from '@plyware/core/kit';
import { type Endpoint, type OAuth2Token, requestToken } from './token-endpoint.js';

/** An access token, with its times on the clock's scale. */
export interface Held {
  readonly authorization: string;
  readonly expiresAt: number;
  renewAt: number;
}

const RENEW_AHEAD_MS = 30_000;
const PAUSE_AFTER_FAILURE_MS = 2_000;

/** The current token. However many callers want a new one, one request for it is under way. */
export class Tokens {
  readonly #endpoint: Endpoint;
  readonly #onToken: ((token: OAuth2Token) => unknown) | undefined;
  /** A refresh token that we were given stands for a user, whose rights are not the client's own. */
  readonly #actsForUser: boolean;
  #refreshToken: string | undefined;
  #held: Held | undefined;
  #renewal: Promise<Held> | undefined;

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

  /** The token, if it is still good. Near its end another is fetched, which no call waits for. */
  current(request: HttpRequest): Held | undefined {
    const held = this.#held;
    const { clock } = this.#endpoint;
    const now = clock.now();
    if (!held || now >= held.expiresAt) return undefined;
    if (now >= held.renewAt && !this.#renewal) {
      this.renew(request).catch((error) => {
        held.renewAt = clock.now() + PAUSE_AFTER_FAILURE_MS;
        request.report(error);
      });
    }
    return held;
  }

  renew(request: HttpRequest): Promise<Held> {
    this.#renewal ??= this.#fetch(request).finally(() => {
      this.#renewal = undefined;
    });
    return this.#renewal;
  }

  /** Forgets a token that was refused, unless another has taken its place already. */
  drop(held: Held): void {
    if (this.#held === held) this.#held = undefined;
  }

  async #fetch(request: HttpRequest): Promise<Held> {
    const askedAt = this.#endpoint.clock.now();
    const token = await this.#grant();
    const { expiresInMs = Number.POSITIVE_INFINITY } = token;
    const expiresAt = askedAt + expiresInMs;
    const renewAt = expiresAt - Math.min(RENEW_AHEAD_MS, expiresInMs / 2);
    this.#refreshToken = token.refreshToken ?? this.#refreshToken;
    this.#held = { authorization: `Bearer ${token.accessToken}`, expiresAt, renewAt };
    callSafely(
      () => this.#onToken?.(token),
      (error) => request.report(error),
    );
    return this.#held;
  }

  async #grant(): Promise<OAuth2Token> {
    if (this.#refreshToken !== undefined) {
      try {
        return await requestToken(this.#endpoint, {
          grant_type: 'refresh_token',
          refresh_token: this.#refreshToken,
        });
      } catch (error) {
        if (this.#actsForUser || !(error instanceof HttpError && error.code === 'token_refused')) throw error;
        this.#refreshToken = undefined;
      }
    }
    return requestToken(this.#endpoint, { grant_type: 'client_credentials' });
  }
}
