import { domainToASCII } from 'node:url';
import { type Handler, type HttpRequest, problem } from '@plyware/core';
import {
  checkHandler,
  describe,
  guard,
  outlineOf,
  parseHost,
  setupError,
  withOutline,
} from '@plyware/core/kit';

type HostHandler<Context> = Handler<Context & { readonly subdomain: string }>;

const SUBJECT = 'router byHost()';
const UNKNOWN = problem(404, 'Nothing is served under this host name.', { code: 'unknown_host' });

/**
 * A handler that picks another by the request's host: an exact name first, then the longest wildcard such as
 * "*.example.com", then "*". What a wildcard matched is `context.subdomain`, which is "" otherwise.
 * @example
 * byHost({ 'www.example.com': handler, '*.example.com': ({ context }) => json(context.subdomain) })
 */
export function byHost<Context = object>(
  hosts: Readonly<Record<string, HostHandler<NoInfer<Context>>>>,
): Handler<Context> {
  if (typeof hosts !== 'object' || hosts === null || Object.keys(hosts).length === 0) {
    throw setupError(
      SUBJECT,
      `needs an object such as { 'api.example.com': handler }, not ${describe(hosts)}.`,
    );
  }
  const handlers = new Map<string, HostHandler<Context>>();
  for (const [written, handler] of Object.entries(hosts)) {
    checkHandler(`${SUBJECT} ${written}`, handler);
    const key = keyOf(written);
    if (handlers.has(key)) throw setupError(SUBJECT, `the host ${describe(key)} is given twice. Remove one.`);
    handlers.set(key, handler);
  }

  function pickHost(request: HttpRequest<Context>): ReturnType<Handler> {
    const name = nameOf(request.host);
    const exact = handlers.get(name);
    if (exact) return exact(request.provide({ subdomain: '' }));
    for (let dot = name.indexOf('.', 1); dot > 0; dot = name.indexOf('.', dot + 1)) {
      const wildcard = handlers.get(`*${name.slice(dot)}`);
      if (wildcard) return wildcard(request.provide({ subdomain: name.slice(0, dot) }));
    }
    const rest = handlers.get('*');
    return rest ? rest(request.provide({ subdomain: '' })) : UNKNOWN;
  }

  const routes = [...handlers].map(([host, handler]) => ({ host, paths: [''], next: outlineOf(handler) }));
  return withOutline(guard(pickHost), { routes });
}

/** The name in lower case, without a port or a final dot, or "" if the text is no host. */
function nameOf(host: string): string {
  const name = parseHost(host)?.name ?? '';
  if (name.startsWith('.') || name.includes('..')) return '';
  return name.endsWith('.') ? name.slice(0, -1) : name;
}

function keyOf(written: string): string {
  if (written === '*') return written;
  const wildcard = written.startsWith('*.') ? '*.' : '';
  const name = /[/\\?#]/.test(written) ? '' : nameOf(domainToASCII(written.slice(wildcard.length)));
  if (name !== '') return wildcard + name;
  throw setupError(
    SUBJECT,
    `${describe(written)} is not a host name. Write "api.example.com", "*.example.com" or "*", with no scheme or port.`,
  );
}
