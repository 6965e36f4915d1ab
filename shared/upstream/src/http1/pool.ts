/// <reference path="./undici.d.ts" />
import Client from 'undici/lib/dispatcher/client.js';
import Pool from 'undici/lib/dispatcher/pool.js';
import type { Dial, Handler, OriginPool, Outgoing, PoolLimits } from '../transport.js';
import { withoutRepeats } from './instrumentation.js';
import { acceptContinue, readAfterFailedWrite } from './socket.js';

/** HTTP/1.1 connections to one origin. `onUnused` is called when it has neither a connection nor a call. */
export function http1Pool(origin: string, dial: Dial, limits: PoolLimits, onUnused: () => void): OriginPool {
  const pool = new Pool(origin, {
    factory: (url, options) => new ContextClient(url, options),
    connect(_target, callback) {
      dial().then(
        (socket) => {
          readAfterFailedWrite(socket);
          callback(null, socket);
          acceptContinue(socket);
        },
        (error) => callback(error, null),
      );
    },
    allowH2: false,
    connections: limits.maxConnections ?? null,
    maxHeaderSize: limits.maxHeaderBytes,
    headersTimeout: limits.headersTimeoutMs,
    bodyTimeout: limits.idleMs,
    keepAliveTimeout: limits.keepAliveTimeoutMs,
  });
  function checkUse(): void {
    if (pool.stats.size === 0 && pool.stats.connected === 0) onUnused();
  }
  // The pool's own listener would stop counting a client that failed to connect, which still takes calls from its queue.
  pool.removeAllListeners('connectionError');
  return pool.on('disconnect', checkUse).on('connectionError', checkUse);
}

/** A call that was queued starts in the context of the one before it, whose trace instrumentation would give it. */
class ContextClient extends Client {
  override dispatch(options: Outgoing, handler: Handler): boolean {
    const { caller, headers } = options;
    if (!caller) return super.dispatch(options, handler);
    return caller.runInAsyncScope(() =>
      withoutRepeats(headers as string[], () => super.dispatch(options, handler)),
    );
  }
}
