/// <reference path="../http1/undici.d.ts" />
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import errors from 'undici/lib/core/errors.js';
import type { Dial, Handler, OriginPool, Outgoing, PoolLimits } from '../transport.js';
import { type Capacity, Http2Connection } from './connection.js';

interface Owner {
  /** Is called when the pool has neither a connection nor a call. */
  onUnused(): void;
  /** Is called when TLS has chosen HTTP/1.1, and gives the pool that takes over. */
  fallBack(socket: Socket): OriginPool;
}

/**
 * HTTP/2 connections to one origin: one, and more only while those have no room for a call. It is on
 * node:http2, since undici gives a POST a connection to itself and fails the calls under way at a GOAWAY.
 */
export class Http2Pool implements OriginPool {
  readonly #origin: string;
  readonly #dial: Dial;
  readonly #limits: PoolLimits;
  readonly #owner: Owner;
  readonly #queue: [Outgoing, Handler][] = [];
  readonly #capacity: Capacity = { streams: Number.POSITIVE_INFINITY };
  #connections: Http2Connection[] = [];
  #isConnecting = false;
  #fallback: OriginPool | undefined;
  #onClosed: (() => void) | undefined;
  #closing: Promise<void> | undefined;

  constructor(origin: string, dial: Dial, limits: PoolLimits, owner: Owner) {
    this.#origin = origin;
    this.#dial = dial;
    this.#limits = limits;
    this.#owner = owner;
  }

  dispatch(options: Outgoing, handler: Handler): boolean {
    this.#queue.push([options, handler]);
    this.#advance();
    return true;
  }

  close(): Promise<void> {
    this.#closing ??= new Promise<void>((resolve) => {
      this.#onClosed = resolve;
      this.#advance();
    }).then(() => this.#fallback?.close());
    return this.#closing;
  }

  async destroy(): Promise<void> {
    this.#failQueue(new errors.ClientDestroyedError());
    for (const connection of this.#connections) connection.destroy();
  }

  #advance(): void {
    this.#connections = this.#connections.filter(({ isOpen, isIdle }) => isOpen || !isIdle);
    while (this.#queue.length > 0) {
      const [options] = this.#queue[0] as [Outgoing, Handler];
      const free = this.#connections.find((connection) => connection.hasRoomFor(options));
      if (!free) break;
      free.send(...(this.#queue.shift() as [Outgoing, Handler]));
    }
    if (this.#isConnecting) return;
    if (this.#queue.length > 0) {
      if (this.#connections.length < (this.#limits.maxConnections ?? Number.POSITIVE_INFINITY))
        void this.#connect();
    } else if (this.#onClosed && this.#connections.every(({ isIdle }) => isIdle)) {
      for (const connection of this.#connections) connection.close();
      this.#onClosed();
    } else if (this.#connections.length === 0) {
      this.#owner.onUnused();
    }
  }

  async #connect(): Promise<void> {
    this.#isConnecting = true;
    try {
      const socket = await this.#dial();
      if (this.#origin.startsWith('https:') && (socket as TLSSocket).alpnProtocol !== 'h2') {
        this.#handOver(socket);
      } else {
        const connection = new Http2Connection(this.#origin, socket, this.#limits, this.#capacity, () =>
          this.#advance(),
        );
        await connection.ready;
        // Connecting again at once could go on for ever.
        if (!connection.isOpen) throw new Error('The server sent GOAWAY on a new connection.');
        this.#connections.push(connection);
      }
    } catch (error) {
      if (this.#connections.some(({ isOpen, isIdle }) => isOpen && !isIdle)) {
        // The queue moves on when a call on another connection ends.
        this.#isConnecting = false;
        return;
      }
      this.#failQueue(error as Error);
    }
    this.#isConnecting = false;
    this.#advance();
  }

  #handOver(socket: Socket): void {
    if (this.#queue.length === 0) {
      socket.destroy();
      return;
    }
    this.#fallback = this.#owner.fallBack(socket);
    for (const waiting of this.#queue.splice(0)) this.#fallback.dispatch(...waiting);
  }

  #failQueue(error: Error): void {
    for (const [, handler] of this.#queue.splice(0)) handler.onError?.(error);
  }
}
