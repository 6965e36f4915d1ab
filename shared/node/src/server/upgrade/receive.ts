import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { hasBody } from '../../messages/incoming.js';
import { http } from '../../messages/node-http.js';
import { parseAgain, serverOf } from './parse-again.js';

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
 * `onUpgrade` gets the request with a response of its own, after which the connection closes unless it is released.
 */
export function receiveUpgrade(
  req: IncomingMessage,
  stream: Duplex,
  head: Buffer,
  onUpgrade: (req: IncomingMessage, res: ServerResponse) => void,
): void {
  const socket: HttpSocket = req.socket;
  stream.off('error', ignore).on('error', ignore);
  socket.on('end', destroyOnEnd).on('drain', passDrain);
  if (stream !== socket) {
    afterEarlierResponses(socket, () => emitRequest(req, lastResponse(req)));
    return;
  }
  if (head.length > 0) socket.unshift(head);
  // If an earlier request's body made the parser stop reading, the stream does not know, and would wait for ever.
  socket._read(0);

  afterEarlierResponses(socket, () => {
    socket.setTimeout(0);
    if (canSwitch(req)) {
      onUpgrade(req, lastResponse(req));
    } else {
      unwatch(socket);
      parseAgain(req, socket);
    }
  });
}

/** What follows the request may be meant for the new protocol, and must never be read as another request. */
function lastResponse(req: IncomingMessage): ServerResponse {
  const res = new http.ServerResponse(req).setHeader('Connection', 'close');
  res.assignSocket(req.socket);
  return res.once('finish', () => {
    req.resume();
    req.socket.resume().destroySoon();
  });
}

/** Node 26 wraps the socket, and goes on parsing the body into `req`. So the server's listeners get that `req`. */
function emitRequest(req: IncomingMessage, res: ServerResponse): void {
  const server = serverOf(req.socket);
  if (req.headers.expect?.toLowerCase() === '100-continue') {
    if (server.emit('checkContinue', req, res)) return;
    res.writeContinue();
  }
  server.emit('request', req, res);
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
