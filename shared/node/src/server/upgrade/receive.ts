import { type IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { hasBody } from '../../messages/incoming.js';
import { parseAgain } from './parse-again.js';

/** `_httpMessage` is Node's private field for the response that is being written to the socket. */
type HttpSocket = Socket & { _httpMessage?: ServerResponse | null };

/** Some clients send these Upgrade values with every request. Treating them as upgrades would cost keep-alive. */
const IGNORED_UPGRADES = /^(?:h2c|tls\/[\d.]+)$/i;

/** Whether a request with an Upgrade header may end in a 101. Any other is an ordinary request. */
export function canSwitch(req: IncomingMessage): boolean {
  const { method, httpVersion, headers } = req;
  const isPlainGet = method === 'GET' && httpVersion === '1.1' && headers.host !== undefined && !hasBody(req);
  return isPlainGet && !IGNORED_UPGRADES.test(headers.upgrade ?? '');
}

/**
 * Takes what Node's 'upgrade' event gives: a socket that its server no longer parses or watches.
 * `onOffer` gets the request with a response of its own, after which the connection closes unless it is released.
 */
export function receiveUpgrade(
  req: IncomingMessage,
  socket: HttpSocket,
  head: Buffer,
  onUpgrade: (req: IncomingMessage, res: ServerResponse) => void,
): void {
  socket.off('error', ignore).on('error', ignore).on('end', destroyOnEnd).on('drain', passDrain);
  if (head.length > 0) socket.unshift(head);
  // If an earlier request's body made the parser stop reading, the stream does not know, and would wait for ever.
  socket._read(0);

  afterEarlierResponses(socket, () => {
    socket.setTimeout(0);
    if (!canSwitch(req)) {
      unwatch(socket);
      parseAgain(req, socket);
      return;
    }
    const res = new ServerResponse(req);
    // What follows the headers may be meant for the new protocol, and must never be read as another request.
    res.shouldKeepAlive = false;
    res.assignSocket(socket);
    res.once('finish', () => socket.resume().destroySoon());
    onUpgrade(req, res);
  });
}

/** Detaches an upgraded socket from its response. */
export function releaseSocket(socket: Socket, res: ServerResponse): void {
  res.detachSocket(socket);
  unwatch(socket);
  // Otherwise a takeover that does not listen for 'end' would keep the socket of every client that has left.
  socket.allowHalfOpen = false;
}

/** A client may pipeline, and Node emits 'upgrade' even while earlier responses are still being written. */
function afterEarlierResponses(socket: HttpSocket, then: () => void): void {
  if (!socket.writable) return;
  if (socket._httpMessage) socket._httpMessage.once('close', () => afterEarlierResponses(socket, then));
  else then();
}

function unwatch(socket: Socket): void {
  socket.off('end', destroyOnEnd).off('drain', passDrain);
}

function destroyOnEnd(this: Socket): void {
  this.destroy();
}

function passDrain(this: HttpSocket): void {
  this._httpMessage?.emit('drain');
}

/** 'close' follows every error, and the clean-up listens for that. */
function ignore(): void {}
