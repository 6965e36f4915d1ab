import { setMaxListeners } from 'node:events';
import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Connection, HttpRequest } from '@plyware/core';
import { abortReason } from '@plyware/core/kit';
import { isHttp2 } from '../../messages/http2.js';
import { UpgradedSockets } from '../upgrade/sockets.js';

/** A node of a circular linked list. Adding and removing one is cheaper than with a Set, which hashes and resizes. */
export class ActiveRequest {
  declare readonly request: HttpRequest;
  declare readonly res: ServerResponse;
  declare previous: ActiveRequest;
  declare next: ActiveRequest;
  declare readonly sentinel: ActiveRequest;

  constructor(request: HttpRequest, res: ServerResponse, sentinel?: ActiveRequest) {
    this.request = request;
    this.res = res;
    this.sentinel = sentinel ?? this;
    this.next = this;
    this.previous = this;
    this.reopen();
  }

  /** Puts the request at the end of the list. */
  reopen(): void {
    this.next = this.sentinel;
    this.previous = this.sentinel.previous;
    this.previous.next = this;
    this.next.previous = this;
  }

  /** Removes the request from the list. It is safe to call twice. */
  settle(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this;
    this.next = this;
  }
}

/** A server's requests in flight. */
export class ActiveRequests {
  isDraining = false;
  readonly #shutdown = new AbortController();
  /** `connection.server`. All requests share it, so it is read-only. */
  readonly server: Connection['server'] = Object.freeze(
    Object.defineProperties(
      { isDraining: false },
      { isDraining: { get: () => this.isDraining }, shutdown: { value: this.#shutdown.signal } },
    ),
  );
  /** The connections that have been upgraded to another protocol. Their requests are over. */
  readonly upgraded: UpgradedSockets = new UpgradedSockets();
  /** Not a request: it marks the start and end of the list. */
  readonly #sentinel: ActiveRequest = new ActiveRequest(undefined as never, undefined as never);
  /** Set by `endKeepAlive`: the connections whose current response says "Connection: close". */
  #closing: WeakSet<Socket> | undefined;

  constructor() {
    setMaxListeners(0, this.#shutdown.signal);
  }

  add(request: HttpRequest, res: ServerResponse): ActiveRequest {
    return new ActiveRequest(request, res, this.#sentinel);
  }

  /** The requests, newest first. */
  list(): ActiveRequest[] {
    const entries: ActiveRequest[] = [];
    for (let entry = this.#sentinel.previous; entry !== this.#sentinel; entry = entry.previous)
      entries.push(entry);
    return entries;
  }

  find(matches: (entry: ActiveRequest) => boolean): ActiveRequest | undefined {
    for (let entry = this.#sentinel.previous; entry !== this.#sentinel; entry = entry.previous)
      if (matches(entry)) return entry;
    return undefined;
  }

  /** False for a request pipelined behind "Connection: close", which could not be answered (RFC 9112 §9.6). */
  accepts(res: ServerResponse): boolean {
    if (!this.#closing || isHttp2(res.req)) return true;
    if (this.#closing.has(res.req.socket)) return false;
    this.#closing.add(res.req.socket);
    res.setHeader('Connection', 'close');
    return true;
  }

  /** Tells upgraded sockets, and whoever listens to `server.shutdown`, that it is time to end. */
  announceShutdown(): void {
    this.upgraded.close();
    this.#shutdown.abort(abortReason.shutdown());
  }

  /** From now on, the last response on each HTTP/1 connection says "Connection: close". */
  endKeepAlive(): void {
    this.#closing = new WeakSet();
    const seen = new Set<Socket>();
    for (const { res } of this.list()) {
      if (!seen.has(res.req.socket) && !res.headersSent) this.accepts(res);
      seen.add(res.req.socket);
    }
  }
}
