import { HttpError, type HttpRequest, type HttpResponse } from '@plyware/core';
import { bodySourceOf, CODES } from '@plyware/core/kit';
import { parseHttpUrl } from '../urls.js';

/** One request in a chain of redirects. */
export interface Hop {
  readonly request: HttpRequest;
  readonly url: URL;
  /** Whether the chain has left the first origin. It stays true on a redirect back, since another origin chose that URL. */
  readonly isCrossOrigin: boolean;
}

const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** The only headers sent to another origin. A deny list would miss a credential such as X-Shop-Key. */
const CROSS_ORIGIN_HEADERS = new Set([
  'accept',
  'accept-encoding',
  'accept-language',
  'cache-control',
  'if-range',
  'range',
  'user-agent',
]);

const NO_CONTENT = {
  'content-type': null,
  'content-encoding': null,
  'content-language': null,
  'content-location': null,
};

export function isRedirect({ status, headers }: Pick<HttpResponse, 'status' | 'headers'>): boolean {
  return REDIRECTS.has(status) && headers.has('location');
}

/** A Location header as a URL. Its bytes are read as UTF-8, as browsers do. */
export function locationOf(header: string | null, base: URL): URL | undefined {
  return header === null ? undefined : parseHttpUrl(Buffer.from(header, 'latin1').toString(), base);
}

/** The request that a redirect asks for. It throws if that cannot be sent, or should not. */
export function nextHop(hop: Hop, { status, headers }: HttpResponse, isAllowed: (url: URL) => boolean): Hop {
  const url = locationOf(headers.get('location'), hop.url);
  if (!url) throw notFollowed('its Location is not an http: or https: URL without credentials');
  if (!isAllowed(url)) throw notFollowed('it leaves HTTPS');

  let { request } = hop;
  // RFC 9110 §15.4
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status <= 302 && request.method === 'POST';
  if (becomesGet) request = request.with({ method: 'GET', body: null, headers: NO_CONTENT });

  const isCrossOrigin = hop.isCrossOrigin || url.origin !== hop.url.origin;
  if (request.hasBody && isCrossOrigin) throw notFollowed('it would take the body to another origin');
  if (!canResend(request)) throw notFollowed('a streamed body cannot be sent twice');
  if (!isCrossOrigin) return { request, url, isCrossOrigin };

  const dropped = [...request.headers]
    .filter(([name]) => !CROSS_ORIGIN_HEADERS.has(name))
    .map(([name]) => [name, null]);
  return { request: request.with({ headers: Object.fromEntries(dropped) }), url, isCrossOrigin };
}

/** Whether the request has no body, or all of it in memory. */
export function canResend(request: HttpRequest): boolean {
  return !request.hasBody || bodySourceOf(request)?.size !== undefined;
}

export function notFollowed(why: string, cause?: unknown): HttpError {
  return new HttpError(502, `A redirect from the upstream server was not followed: ${why}.`, {
    code: CODES.upstreamRedirect,
    cause,
  });
}
