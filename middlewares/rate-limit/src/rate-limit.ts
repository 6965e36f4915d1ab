import {
  type ApiDescription,
  type ApiResponse,
  defineMiddleware,
  type HttpRequest,
  type Middleware,
  mapResponse,
  problem,
} from '@plyware/core';
import {
  booleanResult,
  CODES,
  checkOptions,
  is,
  type KnownLayer,
  resultError,
  warnOnce,
} from '@plyware/core/kit';
import { ALGORITHMS } from './algorithms.js';
import { keyOfAddress, keyOfName } from './client-key.js';
import { withStoreDeadline } from './deadline.js';
import { policyItem, secondsToReset, withRateLimitHeaders } from './headers.js';
import { memoryStore } from './memory-store.js';
import { COUNT_RULES, type CountRule, refundUnlessCounted } from './refund.js';
import type { Quota, RateLimitAlgorithm, RateLimitStore } from './store.js';

export interface RateLimitOptions<Needs = object> {
  /** How many requests a client may make in `windowMs`. A function can give each client its own. */
  limit: number | ((request: HttpRequest<Needs>) => number);
  /** Default: 60,000. */
  windowMs?: number;
  /** Default: "token-bucket". */
  algorithm?: RateLimitAlgorithm;
  /** Who the client is. Default, and if it returns null, undefined or "": the client's address. */
  key?: (request: HttpRequest<Needs>) => string | number | bigint | null | undefined;
  /** Where requests are counted. Default: a `memoryStore()` of this layer's own. */
  store?: RateLimitStore;
  /** How long a store of your own may take before the request gets 503. Default: 2,000. */
  storeTimeoutMs?: number;
  /** Which requests use up the quota, by their response. "failed" is a status from 400, or an error. Default: "all". */
  count?: 'all' | 'failed' | 'successful' | CountRule<Needs>;
  /** Requests that are neither counted nor refused. Default: none. */
  skip?: (request: HttpRequest<Needs>) => boolean;
  /** Names the limit to clients, and keeps it apart from an equal one in the same store. Default: "default". */
  name?: string;
  /** IPv6 addresses that agree in this many leading bits are one client. Default: 56. */
  ipv6PrefixBits?: number;
  /** Whether responses carry RateLimit and RateLimit-Policy. Default: true. */
  headers?: boolean;
}

const YEAR_MS = 366 * 24 * 60 * 60 * 1000;
const LIMIT = is.integer(1, 1e12);

const NO_ADDRESS =
  '@plyware/rate-limit: a request has no client address, and all such requests share one limit. Give the address with ' +
  'toFetch(handler, { ip }) or, behind a proxy, realIp(); or tell clients apart with the "key" option.';

const LAYER: KnownLayer = {
  name: 'rateLimit',
  inside: {
    realIp: "all clients have the proxy's address, and share one limit",
  },
};

/**
 * Answers 429 to a client that has made too many requests.
 * @example rateLimit({ limit: 600, windowMs: 60_000 })
 */
export function rateLimit<Needs = object>(
  options: RateLimitOptions<Needs>,
): NoInfer<Middleware<object, Needs>>;
export function rateLimit(options: RateLimitOptions): Middleware {
  checkOptions('rate-limit', options, {
    limit: is.required(is.anyOf(LIMIT, is.function)),
    windowMs: is.integer(1, YEAR_MS),
    algorithm: is.oneOf(...Object.keys(ALGORITHMS)),
    key: is.function,
    store: is.secret(is.withMethods('a store, such as memoryStore() or redisStore(client)', 'take')),
    storeTimeoutMs: is.positiveMs,
    count: is.anyOf(is.oneOf(...Object.keys(COUNT_RULES)), is.function),
    skip: is.function,
    name: is.matching(/^[\w.-]{1,64}$/, 'up to 64 letters, digits, "_", "." and "-"'),
    ipv6PrefixBits: is.integer(1, 128),
    headers: is.boolean,
  });
  const { key, skip, count = 'all', name = 'default', ipv6PrefixBits = 56, headers = true } = options;
  const store = withStoreDeadline(options.store ?? memoryStore(), options.storeTimeoutMs);
  const counts = typeof count === 'function' ? count : COUNT_RULES[count];
  const limitFor = compileLimit(name, options);
  const refusal = problem(429, 'Too many requests. Retry-After says how many seconds to wait.', {
    code: 'rate_limited',
    extensions: { policy: name },
  });

  function clientOf(request: HttpRequest): string {
    const given = key?.(request) ?? '';
    if (given !== '') return keyOfName(given);
    if (request.ip === '') warnOnce(NO_ADDRESS);
    return keyOfAddress(request.ip, ipv6PrefixBits);
  }

  return defineMiddleware(
    { ...LAYER, openapi: () => describeLimit(options) },
    (next) =>
      function rateLimit(request) {
        if (skip && booleanResult('rate-limit', 'skip', skip(request))) return next(request);
        const { quota, policy } = limitFor(request);

        return mapResponse(store.take(clientOf(request), quota), (decision) => {
          if (!decision) return next(request);
          const result = decision.isAllowed
            ? next(request)
            : refusal.with({ headers: { 'retry-after': secondsToReset(decision) } });
          if (counts && decision.isAllowed) {
            return mapResponse(result, (response) =>
              mapResponse(refundUnlessCounted(counts, decision, response, request), (final) =>
                headers ? withRateLimitHeaders(response, name, policy, final) : response,
              ),
            );
          }
          return headers
            ? mapResponse(result, (response) => withRateLimitHeaders(response, name, policy, decision))
            : result;
        });
      },
  );
}

function describeLimit({ store, headers = true }: RateLimitOptions): ApiDescription {
  const wait = { 'Retry-After': 'The seconds to wait.' };
  const quota = {
    RateLimit: 'What is left of the quota, and when it resets.',
    'RateLimit-Policy': 'The quota and its window.',
  };
  const responses: Record<number, ApiResponse> = { 429: { codes: ['rate_limited'], headers: wait } };
  if (store) responses[503] = { codes: [CODES.rateLimitUnavailable], headers: wait };
  return { responses, responseHeaders: headers ? quota : undefined };
}

interface Limit {
  readonly quota: Quota;
  readonly policy: string;
}

function compileLimit(name: string, options: RateLimitOptions): (request: HttpRequest) => Limit {
  const { limit, windowMs = 60_000, algorithm = 'token-bucket', count = 'all' } = options;
  const counted = count === 'all' ? '' : `:${typeof count === 'string' ? count : 'some'}`;
  // Limits that differ never share a count, even if nobody thought to name them.
  const id = `${name}:${algorithm}:${typeof limit === 'number' ? limit : 'n'}/${windowMs}${counted}`;

  function limitOf(allowed: number): Limit {
    if (!LIMIT.accepts(allowed)) throw resultError('rate-limit', 'limit', allowed, LIMIT.expects);
    const quota: Quota = {
      id,
      algorithm,
      limit: allowed,
      windowMs,
      ...(count !== 'all' && { isRefundable: true }),
    };
    return { quota, policy: policyItem(name, quota) };
  }

  if (typeof limit === 'function') return (request) => limitOf(limit(request));
  const fixed = limitOf(limit);
  return () => fixed;
}
