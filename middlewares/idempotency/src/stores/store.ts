import type { HttpRequest } from '@plyware/core';

/** Where keys and their responses are kept. `Needs` is what the store expects in `request.context`. */
export interface IdempotencyStore<Needs = object> {
  /**
   * Whether the store writes in the request's own transaction, so that a rollback undoes its writes.
   * Any other store is told to save only after the commit.
   */
  readonly isTransactional?: boolean;
  /** Takes the key if it is free, in one atomic step, and never waits for a request that holds it. */
  claim(use: KeyUse, request: HttpRequest<Needs>): ClaimResult | Promise<ClaimResult>;
}

/** One request's use of a key. */
export interface KeyUse {
  /** The SHA-256 of the scope and the key, in hex. */
  readonly id: string;
  /** The SHA-256 of the method, the target and the payload, in hex. */
  readonly fingerprint: string;
  /** How long from now the key must be remembered. */
  readonly ttlMs: number;
}

export type ClaimResult =
  | Claim
  | { readonly state: 'running' }
  | { readonly state: 'done'; readonly fingerprint: string; readonly response: StoredResponse };

/**
 * The right to run the handler. At most one of its methods is called, once. If the claim has lapsed
 * and another request has the key, neither may change anything.
 */
export interface Claim {
  readonly state: 'claimed';
  /** Keeps the response for retries. */
  save(response: StoredResponse): void | Promise<void>;
  /** Frees the key, so that a retry runs the handler again. */
  release(): void | Promise<void>;
}

export interface StoredResponse {
  readonly status: number;
  readonly headers: readonly (readonly [name: string, value: string])[];
  /** Null if the body could not be kept. */
  readonly body: Uint8Array | null;
  /** Whether the body is the JSON of the response's `value`. */
  readonly hasValue: boolean;
}
