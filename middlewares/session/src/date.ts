import type { Clock } from '@plyware/core';

/** Gives milliseconds since 1970. Expiry must mean the same in every process, which a clock's own scale does not. */
export function dateFrom(clock: Clock | undefined): () => number {
  if (!clock) return () => Date.now();
  const offset = Date.now() - clock.now();
  return () => Math.round(offset + clock.now());
}
