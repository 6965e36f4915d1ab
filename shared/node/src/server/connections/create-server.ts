import http from 'node:http';
import https from 'node:https';
import type { Socket } from 'node:net';
import type { TLSSocket, TlsOptions } from 'node:tls';
import type { Timeouts } from '../options.js';
import type { NodeListener } from '../to-node.js';
import { canSwitch } from '../upgrade/receive.js';
import type { ActiveRequests } from './active-requests.js';
import { handleClientError } from './client-errors.js';
import type { Connections } from './connections.js';
import { createHttp2Acceptor, sniffHttp2 } from './http2-sessions.js';

interface Protocols {
  timeouts: Timeouts;
  secure?: TlsOptions;
  http2?: boolean;
}

/**
 * A server that is not yet listening. It is always one of node:http or node:https, which passes HTTP/2 connections
 * to node:http2. So HTTP/1.1 has one code path, and h2c can fall back to it, which node:http2 offers only with TLS.
 */
export function createServer(
  listener: NodeListener,
  active: ActiveRequests,
  connections: Connections,
  { timeouts, secure, http2 }: Protocols,
): http.Server {
  const options: http.ServerOptions = {
    headersTimeout: timeouts.headersMs,
    requestTimeout: timeouts.requestMs,
    keepAliveTimeout: timeouts.keepAliveMs,
    // Node checks for timed-out requests only every 30 s, which would turn a limit of 10 s into one of up to 40.
    connectionsCheckingInterval: Math.min(1000, Math.ceil(timeouts.headersMs / 4)),
  };
  const server = secure
    ? https.createServer({
        ...options,
        ...secure,
        handshakeTimeout: timeouts.headersMs,
        ALPNProtocols: http2 ? ['h2', 'http/1.1', 'http/1.0'] : ['http/1.1', 'http/1.0'],
      })
    : http.createServer(options);
  server.on('request', listener).on('checkContinue', listener.checkContinue).on('upgrade', listener.upgrade);
  server.on('clientError', (error, socket) => handleClientError(error, socket, active));
  // Where Node has this hook, a request that cannot be upgraded stays in the HTTP parser and is not parsed twice.
  Object.assign(server, { shouldUpgradeCallback: canSwitch });

  const event = secure ? 'secureConnection' : 'connection';
  const parsers = server.listeners(event) as ((socket: Socket) => void)[];
  const acceptHttp2 = http2 ? createHttp2Acceptor(listener, active, connections, timeouts) : undefined;

  function accept(socket: Socket, isHttp2: boolean): void {
    if (isHttp2 && acceptHttp2) {
      acceptHttp2(socket);
    } else {
      connections.addHttp1(socket);
      for (const parse of parsers) parse.call(server, socket);
    }
  }

  server.removeAllListeners(event);
  server.on('connection', (socket) => connections.addRaw(socket));
  server.on(event, (socket: Socket) => {
    if (http2 && !secure) sniffHttp2(socket, timeouts.headersMs, accept);
    else accept(socket, (socket as TLSSocket).alpnProtocol === 'h2');
  });
  return server;
}
