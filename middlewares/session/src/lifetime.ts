import type { Clock } from '@plyware/core';
import { is, type Rule } from '@plyware/core/kit';
import type { SessionFields } from './stores/store.js';

/**
 * The two limits on a session's life. A session holds when it began and when it was last seen, not when it ends,
 * so a limit that is lowered applies to the sessions that exist. A remembered session has a `life` of its own, in
 * place of both.
 */
export class Lifetime {
  readonly #maxAgeMs: number;
  readonly #idleMs: number;
  readonly #now: () => number;

  constructor(maxAgeMs: number, idleMs: number, now: () => number) {
    this.#maxAgeMs = maxAgeMs;
    this.#idleMs = idleMs;
    this.#now = now;
  }

  /** The fields that a session starts with. */
  begin(): SessionFields {
    const now = String(this.#now());
    return { began: now, seen: now };
  }

  /** The field that says a session is in use. */
  touch(): SessionFields {
    return { seen: String(this.#now()) };
  }

  /** False too when the times are missing. */
  isLive(fields: SessionFields): boolean {
    return this.leftMs(fields) > 0 && this.#idleForMs(fields) < this.#idleLimitMs(fields);
  }

  /** A session that is only read is written now and then, not on every request. */
  needsTouch(fields: SessionFields): boolean {
    return this.#idleForMs(fields) >= this.#idleLimitMs(fields) / 10;
  }

  /** The time left until `maxAgeMs`, which activity does not extend. */
  leftMs(fields: SessionFields): number {
    return Number(fields.began) + Number(fields.life ?? this.#maxAgeMs) - this.#now();
  }

  /** How long a store must keep a session that is written now. */
  ttlMs(fields: SessionFields): number {
    return Math.max(1, Math.ceil(Math.min(this.leftMs(fields), this.#idleLimitMs(fields))));
  }

  #idleLimitMs({ life }: SessionFields): number {
    return life === undefined ? this.#idleMs : Number.POSITIVE_INFINITY;
  }

  #idleForMs(fields: SessionFields): number {
    return this.#now() - Number(fields.seen);
  }
}

/** Returns a source of milliseconds since 1970. A monotonic clock will not do: expiry is compared across processes. */
export function wallClock(clock: Clock | undefined): () => number {
  if (!clock) return () => Date.now();
  const offset = Date.now() - clock.now();
  return () => Math.round(offset + clock.now());
}

export const LIFETIME: Rule = is.number(
  'a number of milliseconds, 1000 or more',
  (ms) => ms >= 1000 && ms <= Number.MAX_SAFE_INTEGER,
);
