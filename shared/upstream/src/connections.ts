import type { HttpRequest, HttpResponse } from '@plyware/core';
import type { Dispatcher } from 'undici';
import { Call, type Destination } from './call.js';
import { createDialer } from './dialer.js';
import type { ConnectionOptions } from './options.js';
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
  const { maxConnections, maxResponseHeaderBytes = 64 * 1024, connectTimeoutMs = 10_000 } = options;
  const limits = {
    maxConnections,
    maxHeaderBytes: maxResponseHeaderBytes,
    connectTimeoutMs,
    headersTimeoutMs: Math.ceil(headersTimeoutMs || 0),
    idleMs: Math.ceil(idleMs || 0),
    keepAliveTimeoutMs,
  };
  const dispatcher = new Pools(createDialer(subject, options, connectTimeoutMs), limits, http2);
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
