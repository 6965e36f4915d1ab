import { HttpError, type HttpRequest, type HttpResponse } from '@plyware/core';
import { checkOptions, IDEMPOTENT_METHODS, optionError, setupError } from '@plyware/core/kit';
import { type Connections, createConnections } from '@plyware/upstream';
import { callStateOf } from '../call-state.js';
import { below } from '../urls.js';
import { ACCEPT_ENCODING, buffered, decodeWithin } from './content.js';
import { UPSTREAM_RULES, type UpstreamOptions } from './options.js';
import { type Hop, isRedirect, nextHop, notFollowed } from './redirects.js';

/** A handler that asks another server. */
export interface Upstream {
  (request: HttpRequest): Promise<HttpResponse>;
  /** Waits for the calls under way, and closes the connections. Unused ones never keep the process alive. */
  close(): Promise<void>;
}

/** The innermost handler of an outgoing stack. It makes the call, follows redirects and decompresses the answer. */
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
  /** @param address Stands in for the name of the first origin. */
  send(request: HttpRequest, address?: string): Promise<HttpResponse>;
  close(): Promise<void>;
}

export function createSender(subject: string, options: UpstreamOptions): Sender {
  const { httpsOnly = false, decompress = true, cookieJar } = options;
  const { maxRedirects = 5, maxResponseBytes = 10 * 1024 * 1024 } = options;
  const base = options.baseUrl === undefined ? undefined : new URL(options.baseUrl);
  if (httpsOnly && base?.protocol === 'http:')
    throw optionError(subject, 'baseUrl', base.href, 'With "httpsOnly" it must be an https: URL.');

  const home = createConnections(subject, options);
  let abroad: Connections | undefined;

  async function send(request: HttpRequest, address?: string): Promise<HttpResponse> {
    const call = callStateOf(request);
    const redirectLimit = call?.maxRedirects ?? maxRedirects;
    let hop = firstHop(request);
    let response = await ask(hop, address);
    let redirects = 0;
    for (; redirectLimit > 0 && isRedirect(response); redirects++) {
      response.release();
      if (redirects === redirectLimit) throw notFollowed(`there were more than ${redirectLimit}`);
      hop = nextHop(hop, response, httpsOnly);
      response = await ask(hop, address);
    }
    // As it is, this failure would say that the request was never sent, and invite a repeat.
    if (redirects > 0 && isUnreachable(response.error) && !IDEMPOTENT_METHODS.includes(request.method))
      throw notFollowed('its target could not be reached', response.error);
    if (response.error !== undefined) return response;

    const limit = call?.maxResponseBytes ?? maxResponseBytes;
    response = decodeWithin(response, decompress, limit === false ? Number.POSITIVE_INFINITY : limit);
    if (call?.isBuffered) response = await buffered(response);
    call?.sources.push({ response, url: hop.url, isRedirected: redirects > 0 });
    return response;
  }

  function firstHop(request: HttpRequest): Hop {
    const url = urlOf(request, base);
    if (httpsOnly && url.protocol !== 'https:')
      throw setupError('client', `${url.origin} is not an https: URL, and "httpsOnly" is set.`);
    const isIncoming = callStateOf(request) === undefined;
    // A range counts compressed bytes, of which a part is of no use.
    const codings = request.headers.has('range') ? 'identity' : ACCEPT_ENCODING;
    const asksCodings = decompress && (isIncoming || !request.headers.has('accept-encoding'));
    const headers = {
      host: isIncoming ? null : undefined,
      'accept-encoding': asksCodings ? codings : undefined,
    };
    return { request: request.with({ headers }), url, isAbroad: false };
  }

  async function ask({ request, url, isAbroad }: Hop, address: string | undefined): Promise<HttpResponse> {
    const kept = cookieJar && (await cookieJar.getCookieString(url.href));
    const given = request.headers.get('cookie');
    const { headers } = kept
      ? request.with({ headers: { cookie: given ? `${given}; ${kept}` : kept } })
      : request;

    if (isAbroad) abroad ??= createConnections(subject, withoutIdentity(options));
    const response = await ((isAbroad && abroad) || home).send(request, {
      origin: url,
      path: url.pathname + url.search,
      headers: headers.flat,
      address: isAbroad ? undefined : address,
    });
    if (!cookieJar) return response;
    try {
      for (const cookie of response.headers.getSetCookie())
        await cookieJar.setCookie(cookie, url.href, { ignoreError: true });
    } catch (error) {
      // The call has taken effect, so its answer must stand.
      request.report(error);
    }
    return response;
  }

  async function close(): Promise<void> {
    await home.close();
    await abroad?.close();
  }

  return { send, close };
}

function urlOf(request: HttpRequest, base: URL | undefined): URL {
  const path = request.path + request.search;
  if (base) {
    const url = below(base, path);
    if (url) return url;
    throw new HttpError(400, 'The path climbs out with "..".', { code: 'invalid_path' });
  }
  // A server's request names whatever host its client likes.
  if (!callStateOf(request) || request.host === '')
    throw setupError(
      'client upstream()',
      'needs "baseUrl", unless its requests come from a client with whole URLs.',
    );
  const protocol = request.url.startsWith('https:') ? 'https' : request.protocol;
  return new URL(`${protocol}://${request.host}${path.startsWith('/') ? '' : '/'}${path}`);
}

function isUnreachable(error: unknown): boolean {
  return error instanceof HttpError && error.code === 'upstream_unreachable';
}

/** Our certificate is a credential too, and a socket, a server name and HTTP/2 were meant for the first origin. */
function withoutIdentity({ tls, socketPath: _, http2: __, ...rest }: UpstreamOptions): UpstreamOptions {
  return tls?.ca ? { ...rest, tls: { ca: tls.ca } } : rest;
}
