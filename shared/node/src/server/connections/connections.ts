import type { ServerHttp2Session } from 'node:http2';
import type { Socket } from 'node:net';

/**
 * For how many shutdown polls a connection must be silent to count as idle. To close one at once would lose a
 * request that is already on its way. Counted in polls, not time, so that a blocked event loop is not taken for silence.
 */
export const IDLE_POLLS = 25;

const NO_ERROR = 0;
const HIGHEST_STREAM_ID = 2 ** 31 - 1;

/**
 * A server's open connections. Node's `closeIdleConnections` will not do: it cuts off a response that has been
 * ended but not yet flushed, and knows neither HTTP/2 nor a connection that has sent nothing.
 */
export class Connections {
  /** How many connections have been accepted in all. */
  accepted = 0;
  /** Every TCP or Unix socket, from before its handshake. */
  readonly #raw = new Set<Socket>();
  readonly #http1 = new Set<Socket>();
  readonly #sessions = new Set<ServerHttp2Session>();
  readonly #lastActive = new WeakMap<Socket, { at: number; bytesRead: number }>();
  readonly #firstGoAwayAt = new WeakMap<ServerHttp2Session, number>();
  #step = 0;

  get isEmpty(): boolean {
    return this.#raw.size === 0;
  }

  get hasSessions(): boolean {
    return this.#sessions.size > 0;
  }

  addRaw(socket: Socket): void {
    this.accepted++;
    keepWhileOpen(this.#raw, socket);
  }

  addHttp1(socket: Socket): void {
    keepWhileOpen(this.#http1, socket);
  }

  addSession(session: ServerHttp2Session): void {
    keepWhileOpen(this.#sessions, session);
  }

  /** One shutdown poll: closes what has been quiet for long enough and is not `busy` with a request. */
  closeIdle(busy: ReadonlySet<Socket | undefined>): void {
    const now = ++this.#step;
    for (const session of this.#sessions) this.#goAway(session, now);
    // A TLS socket cannot be mapped to its raw socket, so those still in a handshake are closed after all the others.
    const sockets = this.#http1.size > 0 || this.hasSessions ? this.#http1 : this.#raw;
    for (const socket of sockets) {
      const { bytesRead } = socket;
      const last = this.#lastActive.get(socket);
      if (busy.has(socket) || last?.bytesRead !== bytesRead)
        this.#lastActive.set(socket, { at: now, bytesRead });
      else if (now - last.at >= IDLE_POLLS) socket.destroySoon();
    }
  }

  closeSessions(): void {
    for (const session of this.#sessions) session.close();
  }

  destroy(): void {
    for (const socket of [...this.#http1, ...this.#raw]) socket.destroy();
  }

  // RFC 9113 §6.8: the first GOAWAY stops new streams and still takes those on their way; the second is final.
  #goAway(session: ServerHttp2Session, now: number): void {
    if (session.closed || session.destroyed) return;
    const firstGoAwayAt = this.#firstGoAwayAt.get(session);
    if (firstGoAwayAt === undefined) {
      this.#firstGoAwayAt.set(session, now);
      session.goaway(NO_ERROR, HIGHEST_STREAM_ID);
    } else if (now - firstGoAwayAt >= IDLE_POLLS) {
      session.close();
    }
  }
}

function keepWhileOpen<Item extends NodeJS.EventEmitter>(set: Set<Item>, item: Item): void {
  set.add(item);
  item.once('close', () => set.delete(item));
}
