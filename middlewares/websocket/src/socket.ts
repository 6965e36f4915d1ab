import type { Duplex } from 'node:stream';
import type { Clock } from '@plyware/core';
import { callSafely } from '@plyware/core/kit';
import type { WebSocketConnection } from './connection.js';
import type { Handshake } from './handshake.js';
import { Heartbeat, STEP_BYTES } from './heartbeat.js';
import { WebSocket, WebSocketServer } from './library.js';

export interface SocketSettings {
  readonly onSocket: (socket: WebSocketConnection) => unknown;
  readonly maxMessageBytes: number;
  readonly maxBufferBytes: number;
  readonly heartbeatMs: number | false;
  readonly clock: Clock;
}

interface OpenOptions extends Handshake {
  readonly shutdown: AbortSignal;
  readonly report: (error: unknown) => void;
}

/** RFC 6455 §7.4.1. */
const GOING_AWAY = 1001;
const INTERNAL_ERROR = 1011;

/** How long a client has to answer our Close frame. */
const CLOSE_TIMEOUT_MS = 5000;

/** Speaks WebSocket on a connection whose 101 has been sent. */
export function openSocket(raw: Duplex, options: OpenOptions, settings: SocketSettings): void {
  const { onSocket, maxMessageBytes, maxBufferBytes, heartbeatMs, clock } = settings;
  wrapSocket(raw, options, maxMessageBytes, (socket) => {
    socket.maxBufferBytes = maxBufferBytes;
    socket.report = options.report;
    options.shutdown.addEventListener('abort', () =>
      socket.close(GOING_AWAY, 'The server is shutting down.'),
    );
    if (heartbeatMs !== false) socket.heartbeat = new Heartbeat(socket, raw, heartbeatMs, clock);
    socket.runSafely(() => onSocket(socket));
  });
}

/** Keeps a listener that throws, or a client that stops reading, from crashing the process. */
class GuardedSocket extends WebSocket {
  declare maxBufferBytes: number;
  declare report: (error: unknown) => void;
  declare heartbeat: Heartbeat | undefined;

  runSafely(callback: () => unknown): void {
    callSafely(callback, (error) => {
      this.report(error);
      this.close(INTERNAL_ERROR);
    });
  }

  // An 'error' is caused by the client, so it is not thrown when there is no listener.
  override emit(event: string | symbol, ...args: unknown[]): boolean {
    if (event === 'pong' && this.heartbeat?.onPong(args[0])) return false;
    const listeners = this.rawListeners(event);
    for (const listener of listeners) this.runSafely(() => listener.apply(this, args));
    return listeners.length > 0;
  }

  override send(data: unknown, ...rest: unknown[]): void {
    if (this.readyState === 1 && this.bufferedAmount > this.maxBufferBytes) {
      this.terminate();
      const limit = `${this.maxBufferBytes} bytes (maxBufferBytes)`;
      this.emit('error', new RangeError(`The client has fallen behind by more than ${limit}.`));
    }
    if (this.heartbeat && this.readyState === 1) this.#sendWithPings(this.heartbeat, data, rest);
    else super.send(data, ...rest);
  }

  /** A long message goes in fragments, since a ping may come between those (RFC 6455 §5.4). */
  #sendWithPings(heartbeat: Heartbeat, data: unknown, rest: unknown[]): void {
    const size = sizeOf(data);
    if (size <= STEP_BYTES) {
      heartbeat.beforeSend(size);
      super.send(data, ...rest);
      return;
    }
    const [given, sent] = typeof rest[0] === 'function' ? [undefined, rest[0]] : rest;
    const options = { binary: typeof data !== 'string', fin: true, ...(given as object) };
    const bytes = ArrayBuffer.isView(data)
      ? Buffer.from(data.buffer, data.byteOffset, size)
      : Buffer.from(data as string);
    for (let at = 0; at < size; at += STEP_BYTES) {
      const fragment = bytes.subarray(at, at + STEP_BYTES);
      heartbeat.beforeSend(fragment.length);
      if (at + STEP_BYTES < size) super.send(fragment, { ...options, fin: false });
      else super.send(fragment, options, sent);
    }
  }
}

function sizeOf(data: unknown): number {
  if (typeof data === 'string') return Buffer.byteLength(data);
  return ArrayBuffer.isView(data) || data instanceof ArrayBuffer ? data.byteLength : 0;
}

function wrapSocket(
  raw: Duplex,
  { key, protocol }: Handshake,
  maxPayload: number,
  onOpen: (socket: GuardedSocket) => void,
): void {
  const server = new WebSocketServer({
    noServer: true,
    clientTracking: false,
    maxPayload,
    closeTimeout: CLOSE_TIMEOUT_MS,
    WebSocket: GuardedSocket,
  });
  const headers = {
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'sec-websocket-key': key,
    'sec-websocket-protocol': protocol,
  };
  // `ws` has no public way to take a socket without writing a 101 of its own, so that one write is dropped.
  const { write } = raw;
  raw.write = () => true;
  server.handleUpgrade({ method: 'GET', headers }, raw, Buffer.alloc(0), (socket) => {
    raw.write = write;
    onOpen(socket);
  });
}
