import type { HttpRequest } from '@plyware/core';
import { type BodySource, declaredLength, onSlowUpload, type UploadLimit } from '@plyware/core/kit';

/**
 * Starts a timer of `limit.idleMs` that stands still while a reader waits for the request's body. Those waits are
 * limited by their silence and their rate instead. Returns a function that cancels both limits.
 */
export function startPausingTimer(
  request: HttpRequest<unknown>,
  source: BodySource,
  limit: UploadLimit,
  onTimeUp: () => void,
): () => void {
  const { idleMs, bytesPerSecond, clock } = limit;
  let leftMs = idleMs;
  let runningSince = clock.now();
  let cancelTimer: (() => void) | undefined = clock.after(leftMs, onTimeUp);
  let isCancelled = false;

  source.watchWaits((isWaiting) => {
    if (isCancelled) return;
    if (cancelTimer) leftMs -= clock.now() - runningSince;
    cancelTimer?.();
    runningSince = clock.now();
    cancelTimer = isWaiting ? undefined : clock.after(Math.max(0, Math.ceil(leftMs)), onTimeUp);
  });
  const stopWatching = onSlowUpload(source, limit, (error) => {
    request.scope.expire(error);
    // Past a point of no return it is not aborted, and a 408 would say that nothing was stored.
    if (request.scope.aborted) source.fail(error);
  });
  // An Express app reads from Node's own request, unseen, unless the body is watched. A short one is in time anyway.
  const length = declaredLength(request.headers) ?? Number.POSITIVE_INFINITY;
  if (length > (bytesPerSecond * idleMs) / 1000) source.watch(() => {});

  return () => {
    isCancelled = true;
    cancelTimer?.();
    stopWatching();
  };
}
