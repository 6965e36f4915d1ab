import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import {
  checkOptions,
  createHeaders,
  exchangeOf,
  is,
  isNoStore,
  isRead,
  type KnownLayer,
  setupError,
  sharedContext,
} from '@plyware/core/kit';
import { YEAR_MS } from './policies.js';
import { constantHeaders } from './set-headers.js';

export interface CacheForeverOptions {
  /** How long a cache may keep the response. Default: 365 days. */
  maxAgeMs?: number;
}

/** An error or a temporary redirect that is cached for a year could never be corrected. */
const CACHEABLE_STATUSES = new Set([200, 203, 206, 301, 304, 308]);

/**
 * Forbids every cache to store the response.
 * @example chainHandlers(noCache())(handler)
 */
export function noCache(...given: never[]): Middleware {
  if (given.length > 0) throw setupError('headers noCache()', 'takes no options. Write noCache().');
  return constantHeaders('noCache', {
    'cache-control': 'no-store',
    expires: null,
    // A CDN obeys these before Cache-Control.
    'cdn-cache-control': null,
    'surrogate-control': null,
  });
}

/**
 * Lets caches keep successful reads without revalidating, for URLs whose content never changes.
 * @example chainHandlers(cacheForever(), serveStatic({ root: 'assets' }))
 */
export function cacheForever(options: CacheForeverOptions = {}): Middleware {
  checkOptions('headers cacheForever()', options, { maxAgeMs: is.integer(1000) });
  const seconds = Math.floor((options.maxAgeMs ?? YEAR_MS) / 1000);
  const cacheControl = (visibility: string) => ({
    headers: createHeaders({ 'cache-control': `${visibility}, max-age=${seconds}, immutable` }),
  });
  const [shared, personal] = [cacheControl('public'), cacheControl('private')];

  function change(request: HttpRequest, response: HttpResponse): HttpResponse {
    if (!CACHEABLE_STATUSES.has(response.status) || isNoStore(response)) return response;
    // "public" would let a shared cache give one user's response, or cookie, to the next (RFC 9111 §3.5).
    const isPrivate =
      request.headers.has('authorization') ||
      // The first is from a layer outside this one, the others also from one inside it.
      sharedContext(request).user != null ||
      exchangeOf(request).hasUser ||
      request.annotations.user !== undefined ||
      response.headers.has('set-cookie') ||
      /\bprivate\b/i.test(response.headers.get('cache-control') ?? '');
    return response.with(isPrivate ? personal : shared);
  }

  return defineMiddleware(
    { name: 'cacheForever' } satisfies KnownLayer,
    (next) =>
      function cacheForever(request) {
        if (!isRead(request)) return next(request);
        return mapResponse(next(request), (response) => change(request, response));
      },
  );
}
