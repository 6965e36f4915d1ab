import { Readable, type Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { hidesFault, isFromAbort } from '../compose/thrown.js';
import { exchangeOf } from '../lifecycle/create-request.js';
import { lengthMismatch, notBytes } from '../message/body/relay.js';
import { slicesOf } from '../message/body/streams.js';
import { HttpError } from '../message/http-error.js';
import type { HttpRequest } from '../message/request.js';
import { declaredLength, type HttpResponse } from '../message/response.js';

/**
 * A larger body or chunk goes out in slices of this size, so that a slow client shows progress, and a disconnect how
 * much was sent.
 * @internal
 */
export const SLICE_BYTES = 256 * 1024;

/** @internal Whether the response's body goes out at all (RFC 9110 §6.4.1, §15.3.6). */
export function sendsBody(method: string, { status, body }: HttpResponse): boolean {
  return body !== null && method !== 'HEAD' && status !== 204 && status !== 205 && status !== 304;
}

/**
 * The headers to send, as a flat list. Framing is the adapter's business, so it is set here from the body itself.
 * @internal
 */
export function wireHeaders(method: string, response: HttpResponse): string[] {
  const { flat } = response.headers;
  const list: string[] = [];
  const length = lengthOf(method, response);
  for (let at = 0; at < flat.length; at += 2) {
    const name = flat[at] as string;
    // Trailers follow chunks, and Node throws if they are announced for any other answer.
    if (name === 'trailer' && (length !== undefined || !sendsBody(method, response))) continue;
    if (name !== 'content-length' && name !== 'transfer-encoding') list.push(name, flat[at + 1] as string);
  }
  if (length !== undefined) list.push('content-length', String(length));
  return list;
}

function lengthOf(method: string, response: HttpResponse): number | undefined {
  if (response.status === 204 || response.status === 304 || response.status === 101) return undefined;
  if (response.status === 205) return 0;
  // An answer to HEAD may give the length of a body that it never made.
  return method === 'HEAD' && response.body === null ? declaredLength(response.headers) : response.size;
}

/**
 * Writes a response's body to `sink` with back-pressure, counts the bytes, and ends the sink. If the body fails or
 * breaks its Content-Length, the exchange is aborted and `cut` is called, so it cannot pass for complete.
 * @internal
 */
export function pipeBody(
  request: HttpRequest,
  response: HttpResponse,
  sink: Writable,
  cut: (error: Error) => void,
): void {
  const exchange = exchangeOf(request);
  const { size } = response;
  const body =
    response.body instanceof Readable
      ? response.body
      : Readable.from(inTurns(response.body ?? ''), { objectMode: false });
  let written = 0;
  let last: Uint8Array | undefined;
  let isOver = false;
  let hasEnded = false;
  const unsent: Uint8Array[] = [];

  function fail(thrown: Error): void {
    if (isOver || exchange.outcome) return;
    isOver = true;
    const error = isFromAbort(thrown, request.scope) ? (request.scope.reason as Error) : thrown;
    if (!(error instanceof HttpError) || hidesFault(error))
      (exchange.streamOwner(error) ?? request).report(error);
    exchange.abort(error);
    cut(error);
  }

  function write(chunk: Uint8Array): boolean {
    return sink.write(chunk, (error) => {
      if (!error) exchange.bytes += chunk.length;
    });
  }

  /** Writes until the sink is full. False if it is. */
  function flush(): boolean {
    for (let slice = unsent.shift(); slice; slice = unsent.shift()) {
      if (!write(slice) && (unsent.length > 0 || !hasEnded)) return false;
    }
    if (hasEnded) sink.off('drain', onDrain).end();
    return true;
  }

  function send(chunk: Uint8Array | undefined): void {
    if (chunk && chunk.length > SLICE_BYTES) unsent.push(...slicesOf(chunk, SLICE_BYTES));
    else if (chunk) unsent.push(chunk);
    if (!flush()) body.pause();
  }

  function onDrain(): void {
    if (!exchange.outcome && flush()) body.resume();
  }

  function onData(data: unknown): void {
    if (isOver || exchange.outcome) return;
    const chunk = typeof data === 'string' ? Buffer.from(data, body.readableEncoding ?? 'utf8') : data;
    if (!(chunk instanceof Uint8Array)) {
      fail(notBytes(chunk));
      return;
    }
    written += chunk.length;
    if (size !== undefined && written > size) fail(lengthMismatch(size, 'more'));
    // The chunk that completes a declared length waits for the end, in case the stream has more or fails.
    else if (written === size) last ??= chunk;
    else send(chunk);
  }

  function onEnd(): void {
    if (size !== undefined && written < size) fail(lengthMismatch(size, String(written)));
    if (isOver || exchange.outcome) return;
    isOver = true;
    hasEnded = true;
    send(last);
  }

  function onBreak(): void {
    // Every stream closes in the end, and making an error is not cheap.
    if (!isOver) fail(body.errored ?? new Error('A streamed body was closed, or had been sent already.'));
  }

  exchange.adopt(body);
  if (body.destroyed || body.readableEnded) {
    onBreak();
    return;
  }
  sink.on('drain', onDrain);
  body.on('data', onData).on('end', onEnd).on('error', fail).on('close', onBreak).resume();
}

/** A fast client takes every write at once, and would otherwise have the event loop to itself until the end. */
async function* inTurns(body: string | Uint8Array): AsyncGenerator<Uint8Array> {
  for (const slice of slicesOf(body, SLICE_BYTES)) {
    yield slice;
    await nextTurn();
  }
}
