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
  /** Set if the layer has `count`. An allowed request's decision then needs `refund`. */
  readonly isRefundable?: boolean;
}

export interface Decision {
  readonly isAllowed: boolean;
  /** How many more requests would be allowed right now. */
  readonly remaining: number;
  /** How long until `remaining` grows. */
  readonly resetMs: number;
  /** Takes this request out of the count that it went into, and of no later one. It is called once at most. */
  refund?(): unknown;
}
