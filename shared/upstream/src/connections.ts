import { isIP } from 'node:net';
import { createSecureContext, type SecureContext } from 'node:tls';
import type { HttpRequest, HttpResponse } from '@plyware/core';
import { checkOptions, setupError } from '@plyware/core/kit';
import { buildConnector, type Dispatcher } from 'undici';
import { Call, type Destination } from './call.js';
import { type ClientTlsOptions, type ConnectionOptions, TLS_RULES } from './options.js';
import { Pools } from './pools.js';

/** Pools of connections, one for each origin in use. Unused connections do not keep the process alive. */
export interface Connections {
  /**
   * Sends the request's method and body, and resolves once the response headers arrive. It never rejects: a failed
   * call gives a problem document, and only then is its `error` set. `request.scope` cancels the call.
   */
  send(request: HttpRequest<unknown>, destination: Destination): Promise<HttpResponse>;
  /** For what `send` does not do, such as upgrades. */
  readonly dispatcher: Dispatcher;
  /** Waits for the calls in flight, and closes every connection. */
  close(): Promise<void>;
}

/** @param subject Names the package in errors. Check `options` against `CONNECTION_RULES` first. */
export function createConnections(subject: string, options: ConnectionOptions): Connections {
  const { http2 = false, headersTimeoutMs = 60_000, idleMs = 300_000, keepAliveTimeoutMs = 4_000 } = options;
  const dispatcher = new Pools({
    connect: connectorFor(subject, options),
    connections: options.maxConnections ?? null,
    allowH2: http2,
    headersTimeout: Math.ceil(headersTimeoutMs || 0),
    bodyTimeout: Math.ceil(idleMs || 0),
    keepAliveTimeout: keepAliveTimeoutMs,
  });
  let closing: Promise<void> | undefined;

  return {
    dispatcher,
    send: (request, destination) =>
      new Promise((resolve) => new Call(request, resolve, http2).start(dispatcher, destination)),
    close() {
      closing ??= dispatcher.close();
      return closing;
    },
  };
}

function connectorFor(subject: string, options: ConnectionOptions): buildConnector.connector {
  const { http2 = false, tls, socketPath, lookup, connectTimeoutMs = 10_000 } = options;
  const connect = buildConnector({
    allowH2: http2,
    useH2c: http2,
    timeout: connectTimeoutMs,
    ...(socketPath && { socketPath }),
    ...(lookup && { lookup }),
    ...(tls && { secureContext: secureContextFor(subject, tls) }),
  } as buildConnector.BuildOptions);

  return (target, callback) => {
    const name = tls?.servername ?? target.servername ?? '';
    // An address is no server name (RFC 6066 §3). With none, the certificate is checked against the address.
    const isAddress = name.startsWith('[') || isIP(name) !== 0;
    connect({ ...target, servername: isAddress ? '' : name }, callback);
  };
}

/** Made once, so that a bad key is found at the start and is not parsed again for each connection. */
function secureContextFor(subject: string, tls: ClientTlsOptions): SecureContext {
  checkOptions(`${subject} tls`, tls, TLS_RULES);
  if ((tls.cert === undefined) !== (tls.key === undefined))
    throw setupError(subject, 'option "tls" needs both "cert" and "key" for mutual TLS, or neither.');
  try {
    return createSecureContext(tls);
  } catch (error) {
    const fix = 'Check that "key" belongs to "cert", and the "passphrase".';
    throw setupError(subject, `option "tls" cannot be used (${(error as Error).message}). ${fix}`);
  }
}
