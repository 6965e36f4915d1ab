import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { HttpRequest } from '@plyware/core';
import { isHttp2 } from '../../messages/http2.js';
import { UpgradedSockets } from '../upgrade/sockets.js';

/** A node of a circular linked list. Adding and removing one is cheaper than with a Set, which hashes and resizes. */
export class ActiveRequest {
  declare readonly request: HttpRequest;
  declare readonly res: ServerResponse;
  declare previous: ActiveRequest;
  declare next: ActiveRequest;

  constructor(request: HttpRequest, res: ServerResponse, before?: ActiveRequest) {
    this.request = request;
    this.res = res;
    this.next = before ?? this;
    this.previous = before?.previous ?? this;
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
  /** `connection.server`. All requests share it, so it is read-only. */
  readonly server: { readonly isDraining: boolean } = Object.freeze(
    Object.defineProperty({ isDraining: false }, 'isDraining', { get: () => this.isDraining }),
  );
  /** The connections that have been upgraded to another protocol. Their requests are over. */
  readonly upgraded: UpgradedSockets = new UpgradedSockets();
  /** Not a request: it marks the start and end of the list. */
  readonly #sentinel: ActiveRequest = new ActiveRequest(undefined as never, undefined as never);
  /** Set by `endKeepAlive`: the connections whose current response says "Connection: close". */
  #closing: WeakSet<Socket> | undefined;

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

  /** False for a request pipelined behind "Connection: close", which could not be answered (RFC 9112 §9.6). */
  accepts(res: ServerResponse): boolean {
    if (!this.#closing || isHttp2(res.req)) return true;
    if (this.#closing.has(res.req.socket)) return false;
    this.#closing.add(res.req.socket);
    res.shouldKeepAlive = false;
    return true;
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
