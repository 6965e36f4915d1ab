import type { Server, ServerOptions } from 'node:http';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { http } from '../../messages/node-http.js';
import { type ServeOptions, timeoutsOf } from '../options.js';
import type { ServerTls } from '../tls/tls.js';
import type { NodeListener } from '../to-node.js';
import { canSwitch } from '../upgrade/receive.js';
import type { ActiveRequests } from './active-requests.js';
import { handleClientError, refuseConnect } from './client-errors.js';
import type { Connections } from './connections.js';
import { HTTP2_START, sniff, TLS_START } from './sniff.js';

type Acceptor = (socket: Socket) => void;

export interface Port {
  secure?: ServerTls;
  /** Whether a secure port takes plain connections too. */
  isShared?: boolean;
}

/**
 * A server that is not yet listening. It is always one of node:http or node:https, which passes HTTP/2 connections
 * to node:http2. So HTTP/1.1 has one code path, and h2c can fall back to it, which node:http2 offers only with TLS.
 * Those two modules are loaded only if they are needed.
 */
export async function createServer(
  listener: NodeListener,
  active: ActiveRequests,
  connections: Connections,
  serveOptions: ServeOptions,
  { secure, isShared }: Port = {},
): Promise<Server> {
  const { http2, maxHeaderBytes, tcpKeepAliveMs = 60_000 } = serveOptions;
  const timeouts = timeoutsOf(serveOptions);
  const limits = { ...timeouts, maxHeaderBytes: maxHeaderBytes ?? http.maxHeaderSize };
  const options: ServerOptions = {
    headersTimeout: timeouts.headersMs,
    requestTimeout: timeouts.requestMs,
    keepAliveTimeout: timeouts.keepAliveMs,
    // Node checks for timed-out requests only every 30 s, which would turn a limit of 10 s into one of up to 40.
    connectionsCheckingInterval: Math.min(1000, Math.ceil(timeouts.headersMs / 4)),
    maxHeaderSize: maxHeaderBytes,
    keepAlive: tcpKeepAliveMs !== false,
    keepAliveInitialDelay: tcpKeepAliveMs || 0,
  };
  const handshake = {
    handshakeTimeout: timeouts.headersMs,
    ALPNProtocols: http2 ? ['h2', 'http/1.1', 'http/1.0'] : ['http/1.1', 'http/1.0'],
  };
  const server = secure
    ? (await import('node:https')).createServer({ ...options, ...secure.options, ...handshake })
    : http.createServer(options);
  server.on('request', listener).on('checkContinue', listener.checkContinue).on('upgrade', listener.upgrade);
  server.on('clientError', (error, socket) => handleClientError(error, socket, active, limits));
  server.on('connect', (_, socket) => refuseConnect(socket, active));
  // Where Node has this hook, a request that cannot be upgraded stays in the HTTP parser and is not parsed twice.
  Object.assign(server, { shouldUpgradeCallback: canSwitch });

  const startParser = takeListeners(server, secure ? 'secureConnection' : 'connection');
  const startTls =
    secure &&
    (await import('./mixed-keys.js')).withMixedKeys(
      takeListeners(server, 'connection'),
      server,
      secure,
      handshake,
    );
  const acceptHttp2 = http2
    ? (await import('./http2-sessions.js')).createHttp2Acceptor(
        listener,
        active,
        connections,
        timeouts,
        maxHeaderBytes,
      )
    : undefined;

  function acceptHttp1(socket: Socket): void {
    connections.addHttp1(socket);
    startParser(socket);
    socket.resume();
  }

  function acceptPlain(socket: Socket): void {
    if (!acceptHttp2) acceptHttp1(socket);
    else
      sniff(socket, HTTP2_START, timeouts.headersMs, (isHttp2) =>
        (isHttp2 ? acceptHttp2 : acceptHttp1)(socket),
      );
  }

  server.on('connection', (socket: Socket) => {
    connections.addRaw(socket);
    if (!startTls) acceptPlain(socket);
    else if (!isShared) startTls(socket);
    else sniff(socket, TLS_START, timeouts.headersMs, (isTls) => (isTls ? startTls : acceptPlain)(socket));
  });
  server.on('secureConnection', (socket: TLSSocket) => {
    if (acceptHttp2 && socket.alpnProtocol === 'h2') acceptHttp2(socket);
    else acceptHttp1(socket);
  });
  return server;
}

/** Removes Node's own listeners for an event, and returns a function that calls them. */
function takeListeners(server: Server, event: string): Acceptor {
  const listeners = server.listeners(event) as Acceptor[];
  server.removeAllListeners(event);
  return (socket) => {
    for (const listener of listeners) listener.call(server, socket);
  };
}
