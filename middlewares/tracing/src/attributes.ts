// The names and rules are those of the OpenTelemetry semantic conventions for HTTP.
import type { Attributes } from '@opentelemetry/api';
import type { HttpRequest } from '@plyware/core';
import { parseHost } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';

const KNOWN_METHODS = new Set('CONNECT DELETE GET HEAD OPTIONS PATCH POST PUT QUERY TRACE'.split(' '));

/** The method alone, or with the route's pattern. Never the path, which would make a name for each id. */
export function spanName(method: string, route?: string): string {
  const verb = KNOWN_METHODS.has(method) ? method : 'HTTP';
  return route === undefined ? verb : `${verb} ${route}`;
}

/** The labels of the server's metric. Each has few values, whatever a client sends. */
export function serverLabels({ method, protocol, connection }: HttpRequest): Attributes {
  return {
    'http.request.method': methodLabel(method),
    'url.scheme': protocol,
    'network.protocol.version': connection.httpVersion === '2.0' ? '2' : connection.httpVersion,
  };
}

export function serverDetails(request: HttpRequest, redactor: Redactor): Attributes {
  const { search, connection } = request;
  return {
    ...originalMethod(request),
    ...serverOf(request),
    'url.path': redactor.url(request.path),
    'url.query': search === '' ? undefined : redactor.url(search).slice(1),
    'client.address': request.ip || undefined,
    'network.peer.address': connection.ip || undefined,
    'network.peer.port': connection.socket?.remotePort,
    'user_agent.original': request.headers.get('user-agent') ?? undefined,
  };
}

export function clientLabels(request: HttpRequest): Attributes {
  return { 'http.request.method': methodLabel(request.method), ...serverOf(request) };
}

export function clientDetails(request: HttpRequest, redactor: Redactor): Attributes {
  const { protocol, host, path, search } = request;
  return { ...originalMethod(request), 'url.full': redactor.url(`${protocol}://${host}${path}${search}`) };
}

function methodLabel(method: string): string {
  return KNOWN_METHODS.has(method) ? method : '_OTHER';
}

function originalMethod({ method }: HttpRequest): Attributes | undefined {
  return KNOWN_METHODS.has(method) ? undefined : { 'http.request.method_original': method };
}

export function serverOf({ host, protocol }: Pick<HttpRequest, 'host' | 'protocol'>): Attributes | undefined {
  const parsed = parseHost(host);
  if (!parsed) return undefined;
  const { name, port = protocol === 'https' ? 443 : 80 } = parsed;
  return { 'server.address': name.startsWith('[') ? name.slice(1, -1) : name, 'server.port': port };
}
