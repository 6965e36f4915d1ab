import type { BodySource } from '../message/body/source.js';
import { HttpError } from '../message/http-error.js';
import type { Clock } from '../support/clock.js';

/** @internal */
export interface UploadLimit {
  /** The longest silence. */
  readonly idleMs: number;
  /** The name of the option that sets `idleMs`, for the client to quote. */
  readonly idleOption: string;
  readonly bytesPerSecond: number;
  readonly clock: Clock;
}

/**
 * Calls back with a 408 when a body falls silent or trickles. The client has an allowance of `idleMs`: it shrinks while
 * a reader waits, and each `bytesPerSecond` bytes give a second back. So a slow reader never counts against the client.
 * Returns a function that stops watching.
 * @internal
 */
export function onSlowUpload(
  source: BodySource,
  limit: UploadLimit,
  onSlow: (error: HttpError) => void,
): () => void {
  const { idleMs, bytesPerSecond, clock } = limit;
  let leftMs = idleMs;
  let credited = source.receivedBytes;
  let waitingSince = 0;
  let cancelTimer: (() => void) | undefined;
  let isStopped = false;

  source.watchWaits((isWaiting) => {
    if (isStopped) return;
    if (cancelTimer) leftMs -= clock.now() - waitingSince;
    cancelTimer?.();
    cancelTimer = undefined;
    if (!isWaiting) return;

    const fresh = source.receivedBytes - credited;
    if (fresh > 0) leftMs = Math.min(idleMs, leftMs + (fresh * 1000) / bytesPerSecond);
    credited += fresh;
    waitingSince = clock.now();
    cancelTimer = clock.after(Math.max(0, Math.ceil(leftMs)), () => onSlow(tooSlow(limit)));
  });

  return () => {
    isStopped = true;
    cancelTimer?.();
  };
}

function tooSlow({ idleMs, idleOption, bytesPerSecond }: UploadLimit): HttpError {
  const rate = `, and must average ${bytesPerSecond} bytes a second (minUploadBytesPerSecond)`;
  const detail = `The body arrived too slowly. It may pause for ${idleMs} ms (${idleOption})${bytesPerSecond ? rate : ''}.`;
  const error = new HttpError(408, detail, { code: 'upload_timeout', headers: { connection: 'close' } });
  error.name = 'TimeoutError';
  return error;
}
