/// <reference path="./http1/undici.d.ts" />
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { isIP, type Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { createSecureContext, type SecureContext } from 'node:tls';
import { checkOptions, resultError, setupError } from '@plyware/core/kit';
import type { buildConnector as Connector } from 'undici';
import buildConnector from 'undici/lib/core/connect.js';
import errors from 'undici/lib/core/errors.js';
import { type ForwardProxy, type ProxyChoice, proxyChoice, requestTunnel } from './forward-proxy.js';
import { portOf, unbracketed } from './hosts.js';
import { type ClientTlsOptions, type ConnectionOptions, TLS_RULES } from './options.js';

/** Makes connections, TLS included. */
export interface Dialer {
  readonly proxyFor: ProxyChoice | undefined;
  toOrigin(
    origin: URL,
    name: string | undefined,
    offersHttp2: boolean,
    proxy?: ForwardProxy,
  ): Promise<Socket>;
  toProxy(proxy: ForwardProxy): Promise<Socket>;
}

/** Registers a socket that is not ready yet, so that it is closed if time runs out. */
type Track = (socket: Socket) => Socket;

export function createDialer(subject: string, options: ConnectionOptions, timeoutMs: number): Dialer {
  const { socketPath, lookup, connect } = options;
  if (connect && socketPath) throw setupError(subject, 'takes "connect" or "socketPath", not both.');
  const tls = options.tls && readFiles(subject, options.tls);
  const connector = (allowH2: boolean, secureContext: SecureContext | undefined): Connector.connector =>
    buildConnector({
      allowH2,
      timeout: 0,
      ...(socketPath && { socketPath }),
      ...(lookup && { lookup }),
      ...(secureContext && { secureContext }),
    } as Connector.BuildOptions);
  const context = tls && secureContextFor(subject, tls);
  const [http1, http2] = [connector(false, context), connector(true, context)];
  const proxyFor = proxyChoice(subject, options);
  // Our certificate is for the origin, not for a proxy on the way.
  const anonymous = connector(false, proxyFor && tls?.ca ? createSecureContext({ ca: tls.ca }) : undefined);

  async function ownSocket(url: URL, track: Track): Promise<Socket | undefined> {
    if (!connect) return undefined;
    const given: unknown = await connect({ hostname: unbracketed(url.hostname), port: portOf(url) });
    if (!(given instanceof Duplex)) throw resultError(subject, 'connect', given, 'a socket or a Duplex');
    const socket = track(given.on('error', () => {}) as Socket);
    if (socket.connecting) await once(socket, 'connect');
    if (socket.destroyed) throw new Error('The socket from "connect" is closed.');
    return socket;
  }

  async function reachProxy({ url }: ForwardProxy, track: Track): Promise<Socket> {
    return open(anonymous, url, url.hostname, await ownSocket(url, track), track);
  }

  return {
    proxyFor,
    toProxy: (proxy) => within(timeoutMs, (track) => reachProxy(proxy, track)),
    toOrigin: (origin, name, offersHttp2, proxy) =>
      within(timeoutMs, async (track) => {
        const under = proxy
          ? await requestTunnel(await reachProxy(proxy, track), proxy, origin)
          : await ownSocket(origin, track);
        return open(offersHttp2 ? http2 : http1, origin, tls?.servername ?? name ?? '', under, track);
      }),
  };
}

/** A connection to `url`, on top of `under` if there is one. */
async function open(
  connector: Connector.connector,
  url: URL,
  name: string,
  under: Socket | undefined,
  track: Track,
): Promise<Socket> {
  const { protocol, host, hostname, port } = url;
  if (under && protocol === 'http:') return under;
  // An address is no server name (RFC 6066 §3). With none, the certificate is checked against the address.
  const servername = isIP(unbracketed(name)) === 0 ? name : '';
  const target = { protocol, host, hostname: unbracketed(hostname), port, servername, httpSocket: under };
  return new Promise((resolve, reject) => {
    const socket: unknown = connector(target, (error, ready) => (error ? reject(error) : resolve(ready)));
    track(socket as Socket);
  });
}

/** One limit for all the steps of making a connection. */
function within(ms: number, steps: (track: Track) => Promise<Socket>): Promise<Socket> {
  const sockets: Socket[] = [];
  let hasFailed = false;
  return new Promise((resolve, reject) => {
    function fail(error: unknown): void {
      hasFailed = true;
      reject(error);
      for (const socket of sockets) socket.destroy();
    }
    // After the next poll, so that a busy event loop is not taken for a slow server.
    let verdict: NodeJS.Immediate | undefined;
    const timer = setTimeout(() => {
      verdict = setImmediate(fail, new errors.ConnectTimeoutError(`No connection within ${ms} ms.`));
    }, ms).unref();
    steps((socket) => {
      sockets.push(socket);
      return hasFailed ? socket.destroy() : socket;
    })
      .then(resolve, fail)
      .finally(() => {
        clearTimeout(timer);
        clearImmediate(verdict);
      });
  });
}

function readFiles(subject: string, given: ClientTlsOptions): ClientTlsOptions {
  checkOptions(`${subject} tls`, given, TLS_RULES);
  const tls = { ...given };
  for (const name of ['ca', 'cert', 'key'] as const) {
    const option = `${name}File` as const;
    const path = given[option];
    if (path === undefined) continue;
    if (given[name] !== undefined)
      throw setupError(subject, `option "tls" takes "${name}" or "${option}", not both.`);
    let pem: Buffer;
    try {
      pem = readFileSync(path);
    } catch (error) {
      throw setupError(subject, `"${option}" in option "tls" cannot be read (${(error as Error).message}).`);
    }
    if (!pem.includes('-----BEGIN '))
      throw setupError(subject, `"${option}" in option "tls" names ${path}, which is not in PEM format.`);
    tls[name] = pem;
  }
  return tls;
}

/** Made once, so that a bad key is found at the start and is not parsed again for each connection. */
function secureContextFor(subject: string, tls: ClientTlsOptions): SecureContext {
  if ((tls.cert === undefined) !== (tls.key === undefined))
    throw setupError(subject, 'option "tls" needs both "cert" and "key" for mutual TLS, or neither.');
  try {
    return createSecureContext(tls);
  } catch (error) {
    const fix = 'Check that "key" belongs to "cert", and the "passphrase".';
    throw setupError(subject, `option "tls" cannot be used (${(error as Error).message}). ${fix}`);
  }
}
