/// <reference path="./http1/undici.d.ts" />
import type { Socket } from 'node:net';
import { unescape as percentDecode } from 'node:querystring';
import { setupError } from '@plyware/core/kit';
import Client from 'undici/lib/dispatcher/client.js';
import { matchHosts, portOf } from './hosts.js';
import type { ConnectionOptions } from './options.js';
import type { Outgoing } from './transport.js';

export interface ForwardProxy {
  readonly url: URL;
  /** Proxy-Authorization and its value, or nothing. */
  readonly headers: readonly string[];
}

/** @param hostname The name in the call's URL, where `origin` has one of its addresses. */
export type ProxyChoice = (origin: URL, hostname: string | undefined) => ForwardProxy | undefined;

/** Undefined if no call goes through a proxy. The environment is read once, here. */
export function proxyChoice(subject: string, options: ConnectionOptions): ProxyChoice | undefined {
  const { httpProxy = false, noProxy, socketPath } = options;
  if (httpProxy === false || socketPath !== undefined) return undefined;
  const read = (name: string): ForwardProxy | undefined =>
    httpProxy === true
      ? parseProxy(subject, name, variable(name))
      : parseProxy(subject, 'option "httpProxy"', String(httpProxy));
  const plain = read('HTTP_PROXY');
  const secure = read('HTTPS_PROXY') ?? plain;
  const exempt = noProxy ?? (httpProxy === true ? variable('NO_PROXY') : '');
  const isExempt = matchHosts(typeof exempt === 'string' ? (exempt.match(/[^\s,]+/g) ?? []) : exempt);

  return (origin, hostname) => {
    const named = Object.assign(new URL(origin), { hostname: hostname ?? origin.hostname });
    if (isExempt(origin) || isExempt(named)) return undefined;
    return origin.protocol === 'https:' ? secure : plain;
  };
}

/** A plain request as a proxy takes it, with the whole URL for its target (RFC 9112 §3.2.2). */
export function throughProxy(options: Outgoing, proxy: ForwardProxy): Outgoing {
  const headers = [...((options.headers ?? []) as string[]), ...proxy.headers];
  return { ...options, path: `${options.origin}${options.path}`, headers };
}

/** Asks the proxy at the other end of `socket` for a tunnel to `origin` (RFC 9110 §9.3.6). */
export function requestTunnel(socket: Socket, proxy: ForwardProxy, origin: URL): Promise<Socket> {
  const authority = `${origin.hostname}:${portOf(origin)}`;
  const client = new Client(`http://${proxy.url.host}`, {
    connect: (_target, callback) =>
      queueMicrotask(() =>
        socket.destroyed
          ? callback(new Error('The proxy closed the connection.'), null)
          : callback(null, socket),
      ),
  });
  return new Promise<Socket>((resolve, reject) => {
    client.dispatch(
      { method: 'CONNECT', path: authority, headers: ['host', authority, ...proxy.headers] },
      {
        onConnect() {},
        onError: reject,
        onUpgrade(status) {
          socket.on('error', () => {});
          if (status >= 200 && status < 300) return resolve(socket);
          socket.destroy();
          reject(new Error(`The proxy ${proxy.url.host} answered CONNECT with ${status}.`));
        },
      },
    );
  }).finally(() => client.destroy());
}

function variable(name: string): string {
  return process.env[name.toLowerCase()] || process.env[name] || '';
}

function parseProxy(subject: string, source: string, text: string): ForwardProxy | undefined {
  if (text.trim() === '') return undefined;
  const url = URL.parse(text.includes('://') ? text : `http://${text.trim()}`);
  // The value is left out, since it may hold a password.
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:')
    throw setupError(subject, `${source} must be an http: or https: URL, such as "http://proxy:3128".`);
  const login = Buffer.from(`${percentDecode(url.username)}:${percentDecode(url.password)}`);
  const headers = url.username ? ['proxy-authorization', `Basic ${login.toString('base64')}`] : [];
  return { url: new URL(url.origin), headers };
}
