import type { AsyncResource } from 'node:async_hooks';
import type { Socket } from 'node:net';
import type { Dispatcher } from 'undici';

export type Handler = Dispatcher.DispatchHandler;

/** A request as the pools take it. */
export interface Outgoing extends Dispatcher.DispatchOptions {
  /** The host in the URL, where `origin` has one of its addresses. */
  servername?: string;
  /** The caller's async context, if instrumentation is listening. */
  caller?: AsyncResource | undefined;
}

/** The connections to one origin. */
export interface OriginPool {
  dispatch(options: Outgoing, handler: Handler): boolean;
  close(): Promise<void>;
  destroy(): Promise<void>;
}

/** Opens one more connection to a pool's origin. */
export type Dial = () => Promise<Socket>;

export interface PoolLimits {
  readonly maxConnections: number | undefined;
  readonly maxHeaderBytes: number;
  readonly connectTimeoutMs: number;
  /** 0 for no limit, as for `idleMs`. */
  readonly headersTimeoutMs: number;
  readonly idleMs: number;
  readonly keepAliveTimeoutMs: number;
}

/**
 * Why a failed request may be sent again.
 * - "stale": a connection that had been used before closed, or is overloaded. The server may have acted on the request.
 * - "refused": the server says that it has not (RFC 9113 §8.7).
 * - "retired": the same, because the connection has served its share of other requests.
 */
export type ResendReason = 'stale' | 'refused' | 'retired';

export const resendReasons: WeakMap<Error, ResendReason> = new WeakMap();
