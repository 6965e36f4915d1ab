import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { HttpRequest } from '@plyware/core';
import { isHttp2 } from '../../messages/http2.js';
import { UpgradedSockets } from '../upgrade/sockets.js';

/** One request, as a link in a ring. Joining and leaving cost a few stores, where a Set would hash and resize. */
export class Run {
  declare readonly request: HttpRequest;
  declare readonly res: ServerResponse;
  declare previous: Run;
  declare next: Run;

  constructor(request: HttpRequest, res: ServerResponse, before?: Run) {
    this.request = request;
    this.res = res;
    this.next = before ?? this;
    this.previous = before?.previous ?? this;
    this.previous.next = this;
    this.next.previous = this;
  }

  /** Leaves the ring. It is safe to do so twice. */
  settle(): void {
    this.previous.next = this.next;
    this.next.previous = this.previous;
    this.previous = this;
    this.next = this;
  }
}

/** The requests that a server has taken and is not yet done with. */
export class Running {
  isDraining = false;
  /** `connection.server`. All requests share it, so it is read-only. */
  readonly server: { readonly isDraining: boolean } = Object.freeze(
    Object.defineProperty({ isDraining: false }, 'isDraining', { get: () => this.isDraining }),
  );
  /** The connections that have gone on to another protocol. Their requests are over. */
  readonly upgraded: UpgradedSockets = new UpgradedSockets();
  /** Stands for no request: it marks where the ring begins and ends. */
  readonly #anchor: Run = new Run(undefined as never, undefined as never);
  /** Once keep-alive has ended: the connections that have been given their last request. */
  #closing: WeakSet<Socket> | undefined;

  add(request: HttpRequest, res: ServerResponse): Run {
    return new Run(request, res, this.#anchor);
  }

  /** The requests, newest first. */
  list(): Run[] {
    const runs: Run[] = [];
    for (let run = this.#anchor.previous; run !== this.#anchor; run = run.previous) runs.push(run);
    return runs;
  }

  /** False for a request pipelined behind "Connection: close", which could not be answered (RFC 9112 §9.6). */
  admits(res: ServerResponse): boolean {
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
      if (!seen.has(res.req.socket) && !res.headersSent) this.admits(res);
      seen.add(res.req.socket);
    }
  }
}
