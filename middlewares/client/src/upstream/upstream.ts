import { HttpError, type HttpRequest, type HttpResponse } from '@plyware/core';
import { booleanResult, CODES, checkOptions, IDEMPOTENT_METHODS, setupError } from '@plyware/core/kit';
import { type Connections, createConnections } from '@plyware/upstream';
import { callStateOf } from '../call-state.js';
import { appendPath } from '../urls.js';
import { ACCEPT_ENCODING, buffered, decodeWithLimit } from './content.js';
import { allowedUrls } from './https-only.js';
import { UPSTREAM_RULES, type UpstreamOptions } from './options.js';
import { type Hop, isRedirect, locationOf, nextHop, notFollowed } from './redirects.js';

/** A handler that calls another server. */
export interface Upstream {
  (request: HttpRequest): Promise<HttpResponse>;
  /** Waits for the calls in flight, and closes the connections. Idle ones never keep the process alive. */
  close(): Promise<void>;
}

/**
 * The innermost handler of an outgoing stack. It makes the call, follows redirects and decompresses the response.
 * @example circuitBreaker()(upstream({ baseUrl: 'https://eu.example' }))
 */
export function upstream(options: UpstreamOptions = {}): Upstream {
  checkOptions('client upstream()', options, UPSTREAM_RULES);
  return createUpstream('client upstream()', options);
}

/** For options that have been checked. */
export function createUpstream(subject: string, options: UpstreamOptions): Upstream {
  const { send, close } = createSender(subject, options);
  const upstream = (request: HttpRequest): Promise<HttpResponse> => send(request);
  return Object.assign(upstream, { close });
}

export interface Sender {
  /** @param address The IP address to connect to, in place of the first origin's host name. */
  send(request: HttpRequest, address?: string): Promise<HttpResponse>;
  close(): Promise<void>;
}

export function createSender(subject: string, options: UpstreamOptions): Sender {
  const { decompress = true, cookieJar, followRedirect } = options;
  const { maxRedirects = 5, maxResponseBytes = 10 * 1024 * 1024 } = options;
  const base = options.baseUrl === undefined ? undefined : new URL(options.baseUrl);
  const isAllowed = allowedUrls(subject, options);

  const sameOrigin = createConnections(subject, options);
  let crossOrigin: Connections | undefined;

  async function send(request: HttpRequest, address?: string): Promise<HttpResponse> {
    const call = callStateOf(request);
    const redirectLimit = call?.maxRedirects ?? maxRedirects;
    let hop = firstHop(request);
    let response = await sendHop(hop, address);
    let redirects = 0;
    for (; redirectLimit > 0 && isRedirect(response); redirects++) {
      if (followRedirect && !(await isWanted(response, hop, redirects + 1))) break;
      response.release();
      if (redirects === redirectLimit) throw notFollowed(`there were more than ${redirectLimit}`);
      hop = nextHop(hop, response, isAllowed);
      response = await sendHop(hop, address);
    }
    // "upstream_unreachable" would imply that the request was never sent, and so is safe to retry.
    if (redirects > 0 && isUnreachable(response.error) && !IDEMPOTENT_METHODS.includes(request.method))
      throw notFollowed('its target could not be reached', response.error);
    if (response.error !== undefined) return response;

    const limit = call?.maxResponseBytes ?? maxResponseBytes;
    response = decodeWithLimit(response, decompress, limit === false ? Number.POSITIVE_INFINITY : limit);
    if (call?.isBuffered) response = await buffered(response);
    call?.sources.push({ response, url: hop.url, isRedirected: redirects > 0 });
    return response;
  }

  async function isWanted(response: HttpResponse, { url }: Hop, count: number): Promise<boolean> {
    const { status, headers } = response;
    // Any scheme, so that a redirect to an app's own can be kept as the response.
    const to = locationOf(headers.get('location'), url) ?? URL.parse(headers.get('location') ?? '', url.href);
    if (!to) return true;
    try {
      const choice = await followRedirect?.({ status, headers, from: new URL(url), to, count });
      return booleanResult(subject, 'followRedirect', choice);
    } catch (error) {
      response.release();
      throw error;
    }
  }

  function firstHop(request: HttpRequest): Hop {
    const url = urlOf(request, base);
    if (!isAllowed(url))
      throw setupError('client', `${url.origin} is not an https: URL, and "httpsOnly" is set.`);
    const isIncoming = callStateOf(request) === undefined;
    // A range applies to the compressed bytes, and a part of those cannot be decoded.
    const encodings = request.headers.has('range') ? 'identity' : ACCEPT_ENCODING;
    const setsAcceptEncoding = decompress && (isIncoming || !request.headers.has('accept-encoding'));
    const headers = {
      host: isIncoming ? null : undefined,
      'accept-encoding': setsAcceptEncoding ? encodings : undefined,
    };
    return { request: request.with({ headers }), url, isCrossOrigin: false };
  }

  async function sendHop(
    { request, url, isCrossOrigin }: Hop,
    address: string | undefined,
  ): Promise<HttpResponse> {
    const stored = cookieJar && (await cookieJar.getCookieString(url.href));
    const given = request.headers.get('cookie');
    const { headers } = stored
      ? request.with({ headers: { cookie: given ? `${given}; ${stored}` : stored } })
      : request;

    if (isCrossOrigin) crossOrigin ??= createConnections(subject, withoutIdentity(options));
    const response = await ((isCrossOrigin && crossOrigin) || sameOrigin).send(request, {
      origin: url,
      path: url.pathname + url.search,
      headers: headers.flat,
      address: isCrossOrigin ? undefined : address,
    });
    if (!cookieJar) return response;
    try {
      for (const cookie of response.headers.getSetCookie())
        await cookieJar.setCookie(cookie, url.href, { ignoreError: true });
    } catch (error) {
      // The call has taken effect, so its response must not be lost.
      request.report(error);
    }
    return response;
  }

  async function close(): Promise<void> {
    await sameOrigin.close();
    await crossOrigin?.close();
  }

  return { send, close };
}

function urlOf(request: HttpRequest, base: URL | undefined): URL {
  const path = request.path + request.search;
  if (base) {
    const url = appendPath(base, path);
    if (url) return url;
    throw new HttpError(400, 'The path climbs out with "..".', { code: 'invalid_path' });
  }
  // The Host of an incoming request is chosen by its client, so it must not pick the target.
  if (!callStateOf(request) || request.host === '')
    throw setupError(
      'client upstream()',
      'needs "baseUrl", unless its requests come from a client with whole URLs.',
    );
  const protocol = request.url.startsWith('https:') ? 'https' : request.protocol;
  return new URL(`${protocol}://${request.host}${path.startsWith('/') ? '' : '/'}${path}`);
}

function isUnreachable(error: unknown): boolean {
  return error instanceof HttpError && error.code === CODES.upstreamUnreachable;
}

/** Our certificate is a credential too, and a socket, a server name and HTTP/2 were meant for the first origin. */
function withoutIdentity({ tls, socketPath: _, http2: __, ...rest }: UpstreamOptions): UpstreamOptions {
  return tls?.ca || tls?.caFile ? { ...rest, tls: { ca: tls.ca, caFile: tls.caFile } } : rest;
}
