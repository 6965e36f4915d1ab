import type { Clock, HttpRequest, HttpResponse } from '@plyware/core';
import { checkOptions, is } from '@plyware/core/kit';

export interface BackoffOptions {
  /** The longest wait before the second attempt. Each wait is drawn from the upper half of its range. Default: 100. */
  firstMs?: number;
  /** How many times longer each next wait is. Default: 2. */
  factor?: number;
  /** The upper limit of a wait. Default: 5,000. */
  maxMs?: number;
}

export interface RetryBudgetOptions {
  /** Retries that each request adds to the budget. Default: 0.2. */
  ratio?: number;
  /** Retries allowed in a window however few requests there were. Default: 10. */
  minRetries?: number;
  /** How long requests and retries are counted. Default: 10,000. */
  windowMs?: number;
}

/** An attempt that is about to be discarded. */
export interface RetryEvent {
  /** Its number, from 1. */
  readonly attempt: number;
  /** Its response. A streamed body is released after the callback. */
  readonly response: HttpResponse;
  /** The wait before the next one. */
  readonly delayMs: number;
}

export interface RetryOptions<Needs = object> {
  /** Attempts in all, the first included. Default: 3. */
  attempts?: number;
  /** The waits, or a function that gives the wait after the attempt with this number. Default: from 100 ms, doubling. */
  backoff?: BackoffOptions | ((attempt: number) => number);
  /** The methods to repeat. An Idempotency-Key allows any method. Default: the idempotent ones. */
  methods?: readonly string[];
  /** The statuses to retry, or a function that decides. A connection failure is a 502. Default: 502, 503 and 504. */
  retryOn?: readonly number[] | ((response: HttpResponse, request: HttpRequest<Needs>) => boolean);
  /** A response whose Retry-After asks for a longer wait is returned instead. Default: 10,000. */
  maxRetryAfterMs?: number;
  /** Limits retries to a share of the requests, or `false`. Default: 10 plus one for five requests, in 10 seconds. */
  budget?: RetryBudgetOptions | false;
  /** A longer request body is sent once. Default: 1 MiB. */
  maxBufferBytes?: number;
  /** `true` gives the request one attempt. Default: none. */
  skip?: (request: HttpRequest<Needs>) => boolean;
  /** Is called with each discarded attempt. Default: none. */
  onRetry?: (event: RetryEvent, request: HttpRequest<Needs>) => unknown;
  /** Default: the system's. */
  clock?: Clock;
}

export function checkRetryOptions<Needs>(options: RetryOptions<Needs>): void {
  checkOptions('retry', options, {
    attempts: is.integer(1, 100),
    backoff: is.anyOf(is.object, is.function),
    methods: is.listOf(is.method),
    retryOn: is.anyOf(is.listOf(is.integer(400, 599)), is.function),
    maxRetryAfterMs: is.ms,
    budget: is.anyOf(is.object, is.oneOf(false)),
    maxBufferBytes: is.bytes,
    skip: is.function,
    onRetry: is.function,
    clock: is.clock,
  });
  if (typeof options.backoff === 'object') {
    checkOptions('retry backoff', options.backoff, {
      firstMs: is.positiveMs,
      factor: is.number('a number from 1 to 100', (factor) => factor >= 1 && factor <= 100),
      maxMs: is.positiveMs,
    });
  }
  if (options.budget) {
    checkOptions('retry budget', options.budget, {
      ratio: is.number('a number from 0 to 100', (ratio) => ratio >= 0 && ratio <= 100),
      minRetries: is.integer(0),
      windowMs: is.positiveMs,
    });
  }
}
