import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ServerHttp2Stream } from 'node:http2';
import type { Socket } from 'node:net';
import { type Exchange, HOP_BY_HOP, pairsOf, tokensOf } from '@plyware/core/kit';

/** Node's Http2ServerRequest, as far as it differs from IncomingMessage. */
type Http2Message = IncomingMessage & { readonly stream: ServerHttp2Stream };

/** An unwanted upload that pauses for this long is told to stop. */
const DISCARD_PAUSE_MS = 500;

const RESET_CHECK_MS = 250;

export function isHttp2(req: IncomingMessage): req is Http2Message {
  return req.httpVersionMajor === 2 && 'stream' in req;
}

/** RFC 9113 §8.3.1: ":authority" counts, and Host only in its absence. */
export function authorityOf({ headers }: Http2Message): string | undefined {
  return (headers[':authority'] as string | undefined) ?? headers.host;
}

/**
 * The connection's own socket. `req.socket` is a proxy, new for each stream, that loses `getPeerCertificate` and
 * the like when the stream closes. It binds every method to the socket behind it, `valueOf` included.
 */
export function socketOf({ socket }: Http2Message): Socket {
  return socket.valueOf() as Socket;
}

/** Call `open` before the first read. After 'end', `isComplete` tells whether the body was. */
export function watchBody({ stream, headers }: Http2Message): { open(): void; isComplete(): boolean } {
  // Node emits 'end' for the body of a reset stream, just as for a complete one. Deno may emit it before `open`.
  let hasEndedOpen = false;
  let received = 0;
  stream.once('end', () => {
    hasEndedOpen = !stream.closed;
  });
  return {
    open() {
      stream.on('data', (chunk) => {
        received += chunk.length;
      });
    },
    isComplete: () => hasEndedOpen || received === Number(headers['content-length']),
  };
}

/**
 * Throws away the rest of an upload that has been answered, and tells the client to stop (RFC 9113 §8.1) only if it
 * pauses or goes on for `limitMs`. Node would do that at once, and curl 7.88 then fails instead of showing a 401.
 */
export function discardStream(stream: ServerHttp2Stream, limitMs: number): void {
  if (stream.closed || stream.state.remoteClose) return;
  let checksLeft = limitMs / DISCARD_PAUSE_MS;
  let isSending = false;
  const timer = setInterval(() => {
    if ((!isSending || --checksLeft <= 0) && stream.state.localClose) stream.close();
    isSending = false;
  }, DISCARD_PAUSE_MS).unref();
  stream.once('close', () => clearInterval(timer));
  stream.on('data', () => {
    isSending = true;
  });
}

/** Ends the exchange by the stream's events: the response's own 'finish' also fires on a reset. */
export function watchStream(stream: ServerHttp2Stream, res: ServerResponse, exchange: Exchange): void {
  function onClose(): void {
    const isSent = res.writableEnded && stream.writableFinished && !stream.aborted && !stream.rstCode;
    if (isSent) exchange.finish();
    else exchange.abort();
  }

  // After a reset with NO_ERROR, Node waits for reads and writes that will never end, and emits no 'close'.
  function destroyIfReset(): void {
    if (stream.closed && !exchange.outcome) setImmediate(() => stream.destroy());
  }

  if (stream.closed) {
    exchange.abort();
    return;
  }
  stream.on('close', onClose).on('end', destroyIfReset);
  stream.on('aborted', () => {
    destroyIfReset();
    exchange.abort();
  });
  // The stream itself stays open for as long as the client goes on sending.
  stream.on('finish', () => res.writableEnded && !stream.closed && exchange.finish());
  if (stream.endAfterHeaders) return;

  exchange.onReturn(() => {
    if (stream.destroyed) return;
    // For HEAD, Node has ended the stream's output on arrival, so no 'finish' follows the answer.
    if (res.req.method === 'HEAD') setImmediate(() => stream.closed || exchange.finish());
    if (stream.readableEnded) return;
    // After `res.end()`, Node emits no event for a reset if the upload is partly read, so this polls.
    const timer = setInterval(destroyIfReset, RESET_CHECK_MS).unref();
    stream.once('close', () => clearInterval(timer));
  });
}

/** A flat list of headers, without those that HTTP/2 forbids. */
export function http2Headers(flat: string[]): string[] {
  const pairs = pairsOf(flat);
  const named = tokensOf(pairs.find(([name]) => name === 'connection')?.[1]);
  // Node throws on these (RFC 9113 §8.2.2), and by then a transaction has been committed.
  return pairs
    .filter(([name]) => !HOP_BY_HOP.has(name) && !named.includes(name))
    .flatMap(([name, value]) => [name, withoutPadding(value)]);
}

// RFC 9113 §8.2.1. Not `trim()`, which would also take the byte 0xA0 from the end of a value.
function withoutPadding(value: string): string {
  const isBlank = (at: number): boolean => value[at] === ' ' || value[at] === '\t';
  let start = 0;
  let end = value.length;
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return value.slice(start, end);
}
