import { finished, Readable } from 'node:stream';
import type { AbortScope, Clock, HttpResponse } from '@plyware/core';
import { abortReason, notBytes } from '@plyware/core/kit';

interface IdleLimit {
  readonly ms: number;
  readonly status: number;
  readonly clock: Clock;
  /** The work that makes the body. */
  readonly scope: AbortScope;
}

/** The same response, but a streamed body fails once it has kept its reader waiting for too long. */
export function limitIdle(response: HttpResponse, limit: IdleLimit): HttpResponse {
  const { body, value, headers } = response;
  // A spent stream would be passed on as a complete, empty body. Left as it is, it fails where it is sent.
  if (!(body instanceof Readable) || body.readableEnded) return response;
  return response.with({
    body: watch(body, limit),
    value,
    headers: { 'content-length': headers.get('content-length') },
  });
}

function watch(source: Readable, { ms, status, clock, scope }: IdleLimit): Readable {
  let cancelTimer: (() => void) | undefined;

  const watched = new Readable({
    // With no reading ahead, the timer runs only while the reader waits: a slow client never starts it.
    highWaterMark: 0,
    read() {
      cancelTimer = clock.after(ms, giveUp);
      source.resume();
    },
    destroy(error, done) {
      cancelTimer?.();
      source.destroy();
      done(error);
    },
  });

  function giveUp(): void {
    const reason = abortReason.timeout(status, 'The response stalled.');
    watched.destroy(reason);
    scope.abort(reason);
  }

  source.pause().on('data', (chunk: unknown) => {
    if (typeof chunk !== 'string' && !(chunk instanceof Uint8Array)) {
      watched.destroy(notBytes(chunk));
      return;
    }
    if (chunk.length === 0) return;
    cancelTimer?.();
    source.pause();
    watched.push(chunk, source.readableEncoding ?? 'utf8');
  });
  finished(source, { writable: false }, (error) => {
    cancelTimer?.();
    if (error) watched.destroy(error);
    else watched.push(null);
  });
  return watched;
}
