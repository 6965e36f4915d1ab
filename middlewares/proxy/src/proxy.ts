import { type HeadersInit, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import {
  announceTarget,
  checkOptions,
  is,
  isPromise,
  offeredProtocols,
  PROTOCOL,
  pathBelowMount,
  refuseOrigin,
  resultError,
  SOCKET_ORIGINS,
  type SocketOrigins,
  setupError,
} from '@plyware/core/kit';
import { CONNECTION_RULES, type ConnectionOptions, createConnections } from '@plyware/upstream';
import { forwardedHeaders, respondAsLastHop, withChanges } from './headers.js';
import { rewriteResponse } from './rewrite.js';
import { allowList, parseTarget, refusePath, type Target } from './target.js';
import { openTunnel } from './tunnel.js';

type Chosen = string | URL | undefined;

export interface ProxyOptions<Needs = object> extends ConnectionOptions {
  /**
   * The server to pass requests to, such as "http://orders:8080". Its path goes before the request's. A function picks
   * one for each request, and needs `allow`. Required.
   */
  target: string | URL | ((request: HttpRequest<Needs>) => Chosen | Promise<Chosen>);
  /** The URLs that a `target` function may pick, such as "https://*.shop.example". Any other is a 403. */
  allow?: readonly (string | URL)[];
  /** Maps paths in Location, Content-Location and cookies back to those of the proxy. Default: true. */
  mapPaths?: boolean;
  /** Protocols other than WebSocket to tunnel, such as "SPDY/3.1". Default: none. */
  upgrades?: readonly string[];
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
const NOT_TUNNELLED = /^(?:h2c?|http|tls|websocket)(?:\/|$)/i;
const UPGRADE = is.rule(
  'a protocol such as "SPDY/3.1". Not WebSocket, which has its own option, nor HTTP or TLS, in which requests would pass the layers unseen',
  (value) => PROTOCOL.accepts(value) && !NOT_TUNNELLED.test(value as string),
);

/**
 * A handler that forwards each request to another server, and returns its response.
 * @example router((r) => r.mount('/orders', proxy({ target: 'http://127.0.0.1:8080/v1' })))
 */
export function proxy<Needs extends object = object>(options: ProxyOptions<Needs>): ProxyHandler<Needs> {
  checkOptions('proxy', options ?? {}, {
    target: is.secret(is.required(is.anyOf(is.string, URL_OBJECT, is.function))),
    allow: is.secret(is.listOf(is.anyOf(is.string, URL_OBJECT))),
    mapPaths: is.boolean,
    upgrades: is.listOf(UPGRADE),
    preserveHost: is.boolean,
    headers: is.secret(is.anyOf(is.object, is.function)),
    websocket: is.anyOf(is.boolean, is.object),
    ...CONNECTION_RULES,
  });
  const {
    preserveHost = false,
    headers: changes,
    websocket = true,
    mapPaths = true,
    upgrades = [],
  } = options;
  if (typeof websocket === 'object') checkOptions('proxy websocket', websocket, { origins: SOCKET_ORIGINS });
  if (typeof changes === 'object') withChanges([], changes);
  const origins = typeof websocket === 'object' ? websocket.origins : undefined;
  const handler = targetHandler(options, forward);
  const connections = createConnections('proxy', options);
  const protocols = new Map(
    [...upgrades, ...(websocket ? ['websocket'] : [])].map((name) => [name.toLowerCase(), name]),
  );

  function headersFor(request: HttpRequest<Needs>): string[] {
    const headers = forwardedHeaders(request, preserveHost);
    if (changes === undefined) return headers;
    const own = typeof changes === 'function' ? changes(request) : changes;
    if (isPromise(own) || !is.object.accepts(own))
      throw resultError('proxy', 'headers', own, 'an object of headers');
    return withChanges(headers, own);
  }

  function forward(request: HttpRequest<Needs>, target: Target): HttpResponse | Promise<HttpResponse> {
    const path = target.basePath + pathBelowMount(request) || '/';
    announceTarget(request, target.url, path + request.search);
    const protocol = protocols.get(offeredProtocols(request).find((name) => protocols.has(name)) ?? '');
    const ownResponse =
      respondAsLastHop(request) ??
      refusePath(request) ??
      (protocol === 'websocket' ? refuseOrigin('proxy', request, origins) : undefined);
    if (ownResponse) return ownResponse;

    const destination = { origin: target.url, path: path + request.search, headers: headersFor(request) };
    const pending = protocol
      ? openTunnel(connections, request, destination, protocol)
      : connections.send(request, destination);
    return pending.then((response) =>
      rewriteResponse(response, { request, target, path, mapsPaths: mapPaths }),
    );
  }

  return Object.assign(handler, { close: connections.close });
}

type Result = HttpResponse | Promise<HttpResponse>;

/** A handler that finds the request's target, and gives both to `forward`. */
function targetHandler<Needs>(
  { target, allow }: ProxyOptions<Needs>,
  forward: (request: HttpRequest<Needs>, target: Target) => Result,
): (request: HttpRequest<Needs>) => Result {
  if (typeof target !== 'function') {
    if (allow)
      throw setupError('proxy', 'option "allow" is for a "target" that is a function. Leave it out.');
    const fixed = parseTarget(target);
    return function proxy(request) {
      return forward(request, fixed);
    };
  }
  if (!allow?.length)
    throw setupError('proxy', 'a "target" function needs "allow", a list of the URLs that it may pick.');
  const admit = allowList(allow);
  return async function proxy(request) {
    const admitted = admit(await target(request), pathBelowMount(request));
    if (admitted) return forward(request, admitted);
    return problem(403, 'This gateway does not pass requests to that server.', {
      code: 'target_not_allowed',
    });
  };
}
