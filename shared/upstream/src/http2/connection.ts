/// <reference path="../http1/undici.d.ts" />
import { type ClientHttp2Session, connect, constants } from 'node:http2';
import type { Socket } from 'node:net';
import { IDEMPOTENT_METHODS } from '@plyware/core/kit';
import errors from 'undici/lib/core/errors.js';
import {
  type Handler,
  type Outgoing,
  type PoolLimits,
  type ResendReason,
  resendReasons,
} from '../transport.js';
import { Http2Call } from './stream.js';

const STREAM_WINDOW_BYTES = 256 * 1024;
const CONNECTION_WINDOW_BYTES = 4 * 1024 * 1024;
/** A Node server sets no limit of its own, and ends a connection on which it has had to reset more than this in a row. */
const MAX_STREAMS = 100;
/** For a call that cannot be sent again. The others may then each be answered with 1 MiB before a Node server resets it. */
const MAX_STREAMS_FOR_POST = 10;

/** How many calls an origin has proved able to take on one connection. Its connections share this. */
export interface Capacity {
  streams: number;
}

/** An HTTP/2 connection and the calls on it. */
export class Http2Connection {
  /** Resolves once the server's settings are known. */
  readonly ready: Promise<void>;
  readonly #session: ClientHttp2Session;
  readonly #socket: Socket;
  readonly #limits: PoolLimits;
  readonly #capacity: Capacity;
  readonly #onChange: () => void;
  readonly #calls = new Set<Http2Call>();
  #idleTimer: NodeJS.Timeout | undefined;
  #maxStreams = 0;
  #hasAnswered = false;
  #isProbing = false;

  /** @param onChange Is called when it may have room for a call, or has closed. */
  constructor(origin: string, socket: Socket, limits: PoolLimits, capacity: Capacity, onChange: () => void) {
    this.#capacity = capacity;
    this.#socket = socket;
    this.#limits = limits;
    this.#onChange = onChange;
    // Before Node's listeners, which may end the streams as if they were complete.
    socket.on('error', (error) => this.#onLost(error)).on('close', () => this.#onLost());
    const session = connect(origin, {
      createConnection: () => socket,
      // In MB. Flow control bounds the memory, and over this limit Node would reset healthy streams.
      maxSessionMemory: 1024,
      maxHeaderListPairs: 2000,
      settings: {
        enablePush: false,
        initialWindowSize: STREAM_WINDOW_BYTES,
        // HTTP/2 counts 32 bytes more for each header.
        maxHeaderListSize: Math.min(limits.maxHeaderBytes + 2000 * 32, 2 ** 24 - 1),
      },
    });
    this.#session = session;
    session
      .once('connect', () => session.destroyed || session.setLocalWindowSize(CONNECTION_WINDOW_BYTES))
      .on('remoteSettings', ({ maxConcurrentStreams = MAX_STREAMS }) => {
        this.#maxStreams = Math.min(Math.max(maxConcurrentStreams, 1), MAX_STREAMS);
      })
      .on('goaway', (_code, lastStreamId) => this.#onGoaway(lastStreamId))
      .once('close', () => {
        clearTimeout(this.#idleTimer);
        onChange();
      });
    this.ready = new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => session.destroy(new errors.ConnectTimeoutError()),
        limits.connectTimeoutMs,
      ).unref();
      session.on('error', reject).once('close', () => {
        clearTimeout(timer);
        reject(new Error('The server closed the connection without speaking HTTP/2.'));
      });
      session.once('remoteSettings', () => {
        clearTimeout(timer);
        this.#restIfIdle();
        resolve();
      });
    });
  }

  /** False after a GOAWAY, while the calls under way go on. */
  get isOpen(): boolean {
    return !this.#session.closed && !this.#session.destroyed && !this.#socket.destroyed;
  }

  /**
   * A Node server resets new streams while 10 MB of responses wait on the connection. The reset does not promise that
   * the request had no effect, so a call that cannot be sent again stays off a connection where that is likely.
   */
  hasRoomFor({ method }: Outgoing): boolean {
    const calls = this.#calls;
    if (!this.isOpen || calls.size >= Math.min(this.#maxStreams, this.#capacity.streams)) return false;
    if (IDEMPOTENT_METHODS.includes(method)) return true;
    return calls.size < MAX_STREAMS_FOR_POST && ![...calls].some((call) => call.hasLargeResponse);
  }

  get isIdle(): boolean {
    return this.#calls.size === 0;
  }

  send(options: Outgoing, handler: Handler): void {
    let call: Http2Call | undefined;
    let cancelled: Error | undefined;
    handler.onConnect?.((reason = new errors.RequestAbortedError()) => {
      cancelled = reason;
      call?.fail(reason);
    });
    try {
      if (cancelled) throw cancelled;
      call = new Http2Call(this.#session, options, handler, this.#limits, () => this.#onUnanswered(call));
    } catch (error) {
      handler.onError?.(error as Error);
      return;
    }
    const started = call;
    clearTimeout(this.#idleTimer);
    this.#session.ref();
    this.#calls.add(started);
    started.stream
      .once('response', () => {
        this.#hasAnswered = true;
      })
      .once('close', () => {
        this.#calls.delete(started);
        this.#restIfIdle();
        this.#onChange();
      });
  }

  close(): void {
    this.#session.close();
  }

  destroy(): void {
    for (const call of this.#calls) call.fail(new errors.ClientDestroyedError());
    this.#session.destroy();
  }

  #restIfIdle(): void {
    if (!this.isIdle || this.#session.destroyed) return;
    this.#session.unref();
    this.#idleTimer = setTimeout(() => this.close(), this.#limits.keepAliveTimeoutMs).unref();
  }

  #onUnanswered(call: Http2Call | undefined): void {
    if (call?.stream.rstCode !== constants.NGHTTP2_ENHANCE_YOUR_CALM) {
      this.#probe();
      return;
    }
    // The server is out of memory for this connection, so the calls that were ahead of this one are all that fit.
    const earlier = [...this.#calls].indexOf(call);
    if (earlier > 0) this.#capacity.streams = Math.min(this.#capacity.streams, earlier);
  }

  /** A connection that has died in silence would take calls until TCP gives up, so one that misses a PING gets no more. */
  #probe(): void {
    if (this.#isProbing || !this.isOpen) return;
    this.#isProbing = true;
    const timer = setTimeout(() => {
      this.close();
      this.#onChange();
    }, this.#limits.connectTimeoutMs).unref();
    this.#session.ping(() => {
      clearTimeout(timer);
      this.#isProbing = false;
    });
  }

  /** The server goes on with the streams up to this one, and has not looked at the others (RFC 9113 §6.8). */
  #onGoaway(lastStreamId: number): void {
    this.close();
    const reason = lastStreamId > 0 ? 'retired' : 'refused';
    for (const call of this.#calls) {
      if ((call.stream.id ?? Number.POSITIVE_INFINITY) > lastStreamId)
        call.fail(resendable('The server sent GOAWAY before it took the request.', reason));
    }
    this.#onChange();
  }

  #onLost(cause?: Error): void {
    for (const call of this.#calls) {
      if (call.stream.closed) continue;
      const message = 'The HTTP/2 connection closed.';
      call.fail(this.#hasAnswered ? resendable(message, 'stale', cause) : (cause ?? new Error(message)));
    }
  }
}

function resendable(message: string, reason: ResendReason, cause?: Error): Error {
  const error = new Error(message, { cause });
  resendReasons.set(error, reason);
  return error;
}
