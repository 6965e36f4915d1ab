export type RateLimitAlgorithm = 'token-bucket' | 'fixed-window' | 'sliding-window';

/** Where requests are counted. */
export interface RateLimitStore {
  /**
   * Counts one request if the quota has room for it, in one atomic step. `key` is at most 70 characters.
   * Undefined lets the request through uncounted.
   */
  take(key: string, quota: Quota): Decision | undefined | Promise<Decision | undefined>;
}

export interface Quota {
  /** The same for the layers that share their counts, in any process. */
  readonly id: string;
  readonly algorithm: RateLimitAlgorithm;
  readonly limit: number;
  readonly windowMs: number;
}

export interface Decision {
  readonly isAllowed: boolean;
  /** How many more requests would be allowed right now. */
  readonly remaining: number;
  /** How long until `remaining` grows. */
  readonly resetMs: number;
}
