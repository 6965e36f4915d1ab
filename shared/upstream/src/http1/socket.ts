/// <reference path="./undici.d.ts" />
import type { Socket } from 'node:net';
import symbols from 'undici/lib/core/symbols.js';
import { resendReasons } from '../transport.js';

interface Parser {
  onHeadersComplete(status: number, isUpgrade: boolean, keepsAlive: boolean): number;
}

type Done = (error?: Error | null) => void;

const CLOSED_BY_PEER = new Set(['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET']);

const isClosedByPeer = (error: NodeJS.ErrnoException): boolean => CLOSED_BY_PEER.has(error.code ?? '');

/**
 * undici drops a connection at a 100 Continue, which a client must accept unasked (RFC 9110 §15.2), so its parser is
 * told of another interim status. The first final status also marks the connection as one that can go stale.
 */
export function acceptContinue(socket: Socket): void {
  const parser: Parser | undefined = Reflect.get(socket, symbols.kParser);
  if (!parser) return;
  const { onHeadersComplete } = parser;
  let hasAnswered = false;
  parser.onHeadersComplete = (status, isUpgrade, keepsAlive) => {
    hasAnswered ||= status >= 200;
    return onHeadersComplete.call(parser, status === 100 ? 102 : status, isUpgrade, keepsAlive);
  };
  socket.prependListener('error', (error) => {
    if (hasAnswered && isClosedByPeer(error)) resendReasons.set(error, 'stale');
  });
}

/**
 * A server may refuse an upload and close at once (RFC 9112 §9.6). Node destroys a socket whose write fails, with the
 * refusal unread. Here that write stays pending, and the socket ends when all that arrived has been read.
 */
export function readAfterFailedWrite(socket: Socket): void {
  const { _write: write, _writev: writev } = socket;
  const unlessClosed =
    (done: Done): Done =>
    (error) => {
      if (!error || !isClosedByPeer(error) || socket.readableEnded) done(error);
    };
  socket._write = (chunk, encoding, done) => write.call(socket, chunk, encoding, unlessClosed(done));
  if (writev) socket._writev = (chunks, done) => writev.call(socket, chunks, unlessClosed(done));
}
