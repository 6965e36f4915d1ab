import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import type { HttpRequest } from '@plyware/core';
import {
  abortReason,
  type BodySource,
  bodySourceOf,
  errorResponse,
  exchangeOf,
  mayHaveStored,
  onSlowUpload,
  systemClock,
  type UploadLimit,
} from '@plyware/core/kit';
import { isHttp2 } from '../../messages/http2.js';
import { destroyResponse, writeResponse } from '../../messages/outgoing.js';
import type { Timeouts } from '../options.js';
import type { ActiveRequest, ActiveRequests } from './active-requests.js';

/** How long the stack has to pass on the 408 of a failed read, before the server sends it. */
const ANSWER_MS = 1000;

/** For each HTTP/1 socket and HTTP/2 stream, the last request whose body is exempt from `requestMs`. */
const exempt = new WeakMap<Duplex, IncomingMessage>();

/** Whether the body that is arriving on a socket or stream is timed by its silence alone. */
export function isExempt(channel: Duplex): boolean {
  return exempt.get(channel)?.complete === false;
}

/** Makes the function that starts to time a body, at its first read. */
export function createUploadTimer({
  uploadIdleMs,
  uploadBytesPerSecond,
  exemptsUploads,
}: Timeouts): (request: HttpRequest, res: ServerResponse) => void {
  const limit: UploadLimit = {
    idleMs: uploadIdleMs,
    idleOption: 'uploadIdleMs',
    bytesPerSecond: uploadBytesPerSecond,
    clock: systemClock,
  };

  return function timeUpload(request, res) {
    const { req } = res;
    if (req.complete) return;
    if (exemptsUploads) exempt.set(isHttp2(req) ? req.stream : req.socket, req);
    if (uploadIdleMs === 0) return;

    const source = bodySourceOf(request) as BodySource;
    const exchange = exchangeOf(request);
    onSlowUpload(source, limit, (error) => {
      // Past a point of no return, a 408 would say that nothing was stored.
      if (mayHaveStored(exchange)) cut(request, res, error);
      else if (!exchange.outcome) exchange.scope.abort(error);
      source.fail(error);
      systemClock.after(ANSWER_MS, () => {
        if (exchange.hasReturned) cut(request, res, error);
        else writeResponse(request, errorResponse(error, request), res);
      });
    });
  };
}

/**
 * Cuts each response whose client has taken nothing of it for `limitMs`. One with nothing to send, such as an idle event
 * stream, is left alone. This polls, so that requests need no timer. Returns a function that stops it.
 */
export function cutStalledResponses(active: ActiveRequests, limitMs: number): () => void {
  const pollMs = Math.min(1000, Math.ceil(limitMs / 4));
  // Counted in polls, not time, so that a blocked event loop is not taken for a stalled client.
  const stalls = new WeakMap<ActiveRequest, { bytes: number; polls: number }>();

  function check(entry: ActiveRequest): void {
    const { request, res } = entry;
    const { bytes, outcome } = exchangeOf(request);
    const stall = stalls.get(entry);
    // A response with no socket waits behind another, and ends when that one is cut.
    if (outcome || !res.socket || res.writableLength === 0) stalls.delete(entry);
    else if (stall?.bytes !== bytes) stalls.set(entry, { bytes, polls: 0 });
    else if (++stall.polls * pollMs >= limitMs)
      cut(
        request,
        res,
        abortReason.timeout(408, `The client read nothing for ${limitMs} ms (sendTimeoutMs).`),
      );
  }

  const timer = setInterval(() => active.list().forEach(check), pollMs).unref();
  return () => clearInterval(timer);
}

function cut(request: HttpRequest, res: ServerResponse, reason: Error): void {
  const exchange = exchangeOf(request);
  if (exchange.outcome) return;
  exchange.abort(reason);
  destroyResponse(request, res);
}
