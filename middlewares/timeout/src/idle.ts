import { Readable } from 'node:stream';
import type { AbortScope, Clock, HttpResponse } from '@plyware/core';
import { abortReason, relayBody } from '@plyware/core/kit';

interface IdleLimit {
  readonly ms: number;
  readonly status: number;
  readonly clock: Clock;
  /** The scope of the handler that produces the body. */
  readonly scope: AbortScope;
}

/** The same response, but a streamed body fails once it has kept its reader waiting for too long. */
export function limitIdle(response: HttpResponse, limit: IdleLimit): HttpResponse {
  const { body, value, headers } = response;
  if (!(body instanceof Readable)) return response;
  return response.with({
    body: watch(response, limit),
    value,
    headers: { 'content-length': headers.get('content-length') },
  });
}

function watch(response: HttpResponse, { ms, status, clock, scope }: IdleLimit): Readable {
  let cancelTimer: (() => void) | undefined;

  // A relay does not read ahead, so the timer runs only while the reader waits: a slow client never starts it.
  const watched = relayBody(response, async function* timed(chunks) {
    cancelTimer = clock.after(ms, onIdleTimeout);
    for await (const chunk of chunks) {
      if (chunk.length === 0) continue;
      cancelTimer();
      yield chunk;
      cancelTimer = clock.after(ms, onIdleTimeout);
    }
    cancelTimer();
  });

  function onIdleTimeout(): void {
    const reason = abortReason.timeout(status, 'The response stalled.');
    watched.destroy(reason);
    scope.abort(reason);
  }

  return watched.once('close', () => cancelTimer?.());
}
