import type { HttpRequest } from '@plyware/core';
import { isOwnOrigin, tokensOf } from '@plyware/core/kit';

/** What a request says by the CORS protocol. The client chooses all of it. */
export interface CorsInfo {
  /** The Origin header as it was sent, or null. */
  readonly origin: string | null;
  /** Whether it has an Origin that is not the service's own. */
  readonly isCrossOrigin: boolean;
  readonly isPreflight: boolean;
  /** The method that a preflight asks for, or else the request's own. */
  readonly method: string;
  /** The headers that a preflight asks for, in lower case. Empty for any other request. */
  readonly headers: readonly string[];
}

/**
 * Reads a request's CORS headers. It needs no `cors` layer, and decides nothing.
 * @example
 * accessLog({ skip: (request) => corsOf(request).isPreflight });
 */
export function corsOf(request: HttpRequest<unknown>): CorsInfo {
  const { headers } = request;
  const origin = headers.get('origin');
  const asks = origin !== null && isPreflight(request);
  return {
    origin,
    isCrossOrigin: origin !== null && !isSameOrigin(origin, request),
    isPreflight: asks,
    method: asks ? (headers.get('access-control-request-method') as string) : request.method,
    headers: asks ? tokensOf(headers.get('access-control-request-headers')) : [],
  };
}

/** Whether a request that has an Origin is a preflight, and not a plain OPTIONS. */
export function isPreflight(request: HttpRequest<unknown>): boolean {
  return request.method === 'OPTIONS' && request.headers.has('access-control-request-method');
}

/** Browsers also send Origin when a page posts to its own server, which CORS does not restrict. */
export function isSameOrigin(origin: string, request: HttpRequest<unknown>): boolean {
  const site = request.headers.get('sec-fetch-site');
  return site === null ? isOwnOrigin(origin, request) : site === 'same-origin';
}
