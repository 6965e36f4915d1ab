import type { Clock, HttpResponse } from '@plyware/core';
import {
  checkOptions,
  createSwitch,
  describe,
  is,
  isResponse,
  refuseOrigin,
  SOCKET_ORIGINS,
  type SocketOrigins,
  setupError,
  systemClock,
} from '@plyware/core/kit';
import type { WebSocketConnection } from './connection.js';
import { acceptHeaders, checkHandshake } from './handshake.js';
import { openSocket } from './socket.js';

export interface WebSocketOptions {
  /** The other sites whose pages may connect: a list, a function that decides, or "*". Default: none. */
  origins?: SocketOrigins;
  /** The supported subprotocols, in order of preference. Default: none. */
  protocols?: readonly string[];
  /** A longer message closes the socket with 1009. Default: 1 MiB. */
  maxMessageBytes?: number;
  /** A client that has more than this queued when another message is sent is disconnected. Default: 16 MiB. */
  maxBufferBytes?: number;
  /** The time between pings. A client that is silent from one to the next is disconnected. Default: 30_000. */
  heartbeatMs?: number | false;
  /** Default: the system's. */
  clock?: Clock;
}

const MIB = 1024 * 1024;

const RULES = {
  origins: SOCKET_ORIGINS,
  protocols: is.listOf({ ...is.headerName, expects: 'a name such as "chat.v2"' }),
  // `ws` reads 0, and whatever overflows 32 bits, as no limit.
  maxMessageBytes: is.integer(1, 2 ** 31 - 1),
  maxBufferBytes: is.bytes,
  heartbeatMs: is.anyOf(is.positiveMs, is.oneOf(false)),
  clock: is.clock,
};

/**
 * The response that accepts a WebSocket. `onSocket` is called once the 101 has left the outermost layer.
 * @example
 * const echo: Handler = () =>
 *   websocket((socket) => socket.on('message', (data, binary) => socket.send(data, { binary })));
 */
export function websocket(
  onSocket: (socket: WebSocketConnection) => unknown,
  options: WebSocketOptions = {},
): HttpResponse {
  if (typeof onSocket !== 'function') {
    throw setupError(
      'websocket',
      `needs a function that takes the socket, as in () => websocket((socket) => ...), not ${describe(onSocket)}.`,
    );
  }
  checkOptions('websocket', options, RULES);
  const {
    origins,
    protocols = [],
    maxMessageBytes = MIB,
    maxBufferBytes = 16 * MIB,
    heartbeatMs = 30_000,
    clock = systemClock,
  } = options;
  const settings = { onSocket, maxMessageBytes, maxBufferBytes, heartbeatMs, clock };

  return createSwitch('websocket', (request) => {
    const handshake = refuseOrigin('websocket', request, origins) ?? checkHandshake(request, protocols);
    if (isResponse(handshake)) return handshake;
    const report = (error: unknown): void => request.report(error);
    return {
      headers: acceptHeaders(handshake),
      takeover: (raw, { shutdown }) => openSocket(raw, { ...handshake, shutdown, report }, settings),
    };
  });
}
