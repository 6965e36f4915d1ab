import type { Clock } from '@plyware/core';
import type { SessionFields } from './stores/store.js';

/**
 * The two limits on a session's life. A session holds when it began and when it was last seen, not when it ends,
 * so a limit that is lowered applies to the sessions that exist.
 */
export class Lifetime {
  readonly #maxAgeMs: number;
  readonly #idleMs: number;
  readonly #date: () => number;

  constructor(maxAgeMs: number, idleMs: number, date: () => number) {
    this.#maxAgeMs = maxAgeMs;
    this.#idleMs = idleMs;
    this.#date = date;
  }

  /** The fields that a session starts with. */
  begin(): SessionFields {
    const now = String(this.#date());
    return { began: now, seen: now };
  }

  /** The field that says a session is in use. */
  touch(): SessionFields {
    return { seen: String(this.#date()) };
  }

  /** False too when the times are missing. */
  isLive(fields: SessionFields): boolean {
    return this.leftMs(fields) > 0 && this.#unseenMs(fields) < this.#idleMs;
  }

  /** A session that is only read is written now and then, not on every request. */
  needsTouch(fields: SessionFields): boolean {
    return this.#unseenMs(fields) >= this.#idleMs / 10;
  }

  /** The time to the end that no use can put off. */
  leftMs(fields: SessionFields): number {
    return Number(fields.began) + this.#maxAgeMs - this.#date();
  }

  /** How long a store must keep a session that is written now. */
  ttlMs(fields: SessionFields): number {
    return Math.max(1, Math.ceil(Math.min(this.leftMs(fields), this.#idleMs)));
  }

  #unseenMs(fields: SessionFields): number {
    return this.#date() - Number(fields.seen);
  }
}

/** Gives milliseconds since 1970. Expiry must mean the same in every process, which a clock's own scale does not. */
export function dateFrom(clock: Clock | undefined): () => number {
  if (!clock) return () => Date.now();
  const offset = Date.now() - clock.now();
  return () => Math.round(offset + clock.now());
}
