import type { HeadersInit, HttpRequest, HttpResponse } from '@plyware/core';
import {
  announceTarget,
  checkOptions,
  is,
  isPromise,
  offeredProtocols,
  refuseOrigin,
  resultError,
  SOCKET_ORIGINS,
  type SocketOrigins,
} from '@plyware/core/kit';
import { CONNECTION_RULES, type ConnectionOptions, createConnections } from '@plyware/upstream';
import { forwardedHeaders, respondAsLastHop, withChanges } from './headers.js';
import { parseTarget, refusePath, rewriteLocation } from './target.js';
import { openTunnel } from './tunnel.js';

export interface ProxyOptions<Needs = object> extends ConnectionOptions {
  /** The server to pass requests to, such as "http://orders:8080". Its path goes before the request's. Required. */
  target: string | URL;
  /** Sends the client's Host header in place of the target's. Default: false. */
  preserveHost?: boolean;
  /** Headers to set last of all, or with `null` to remove. Default: none. */
  headers?: HeadersInit | ((request: HttpRequest<Needs>) => HeadersInit);
  /** Whether to tunnel WebSockets, and which other origins may open them. Default: true, same origin only. */
  websocket?: boolean | { origins?: SocketOrigins };
}

export interface ProxyHandler<Needs = object> {
  (request: HttpRequest<Needs>): HttpResponse | Promise<HttpResponse>;
  /** Waits for the calls in flight, and closes the connections. Idle ones never keep the process alive. */
  close(): Promise<void>;
}

const URL_OBJECT = is.rule('a URL', (value) => value instanceof URL);

/** A handler that forwards each request to another server, and returns its response. */
export function proxy<Needs extends object = object>(options: ProxyOptions<Needs>): ProxyHandler<Needs> {
  checkOptions('proxy', options ?? {}, {
    target: is.secret(is.required(is.anyOf(is.string, URL_OBJECT))),
    preserveHost: is.boolean,
    headers: is.secret(is.anyOf(is.object, is.function)),
    websocket: is.anyOf(is.boolean, is.object),
    ...CONNECTION_RULES,
  });
  const { preserveHost = false, headers: changes, websocket = true } = options;
  if (typeof websocket === 'object') checkOptions('proxy websocket', websocket, { origins: SOCKET_ORIGINS });
  if (typeof changes === 'object') withChanges([], changes);
  const origins = typeof websocket === 'object' ? websocket.origins : undefined;
  const target = parseTarget(options.target);
  const connections = createConnections('proxy', options);
  // Only HTTP/1.1 can upgrade.
  const tunnels = options.http2 ? createConnections('proxy', { ...options, http2: false }) : connections;

  function headersFor(request: HttpRequest<Needs>): string[] {
    const headers = forwardedHeaders(request, preserveHost);
    if (changes === undefined) return headers;
    const own = typeof changes === 'function' ? changes(request) : changes;
    if (isPromise(own) || !is.object.accepts(own))
      throw resultError('proxy', 'headers', own, 'an object of headers');
    return withChanges(headers, own);
  }

  function proxy(request: HttpRequest<Needs>): HttpResponse | Promise<HttpResponse> {
    const path = target.basePath + request.path + request.search;
    announceTarget(request, target.url, path);
    const isTunnel = websocket !== false && offeredProtocols(request).includes('websocket');
    const ownResponse =
      respondAsLastHop(request) ??
      refusePath(request) ??
      (isTunnel ? refuseOrigin('proxy', request, origins) : undefined);
    if (ownResponse) return ownResponse;

    const destination = { origin: target.url, path, headers: headersFor(request) };
    const pending = isTunnel
      ? openTunnel(tunnels, request, destination)
      : connections.send(request, destination);
    return pending.then((response) => rewriteLocation(response, target, request));
  }

  async function close(): Promise<void> {
    await Promise.all([connections.close(), tunnels.close()]);
  }

  return Object.assign(proxy, { close });
}
