import { type Clock, HttpError } from '@plyware/core';
import { checkOptions, is, systemClock } from '@plyware/core/kit';
import { LRUCache } from 'lru-cache';
import type { ClaimResult, IdempotencyStore, KeyUse, StoredResponse } from './store.js';

export interface MemoryStoreOptions {
  /** The most finished keys to remember, and the most that can be in flight. Default: 10,000. */
  maxKeys?: number;
  /** The most memory for stored responses. Default: 64 MiB. */
  maxBytes?: number;
  /** Default: the system's. */
  clock?: Clock;
}

interface Lease {
  readonly expiresAt: number;
}

interface Entry extends Lease {
  readonly state: 'done';
  readonly fingerprint: string;
  readonly response: StoredResponse;
}

/** Roughly what an entry takes besides its headers and body. */
const ENTRY_BYTES = 512;

/**
 * Keeps keys in this process. When it is full, the key that has gone unused the longest is forgotten.
 * @example idempotency({ store: memoryStore({ maxKeys: 50_000 }) })
 */
export function memoryStore(options: MemoryStoreOptions = {}): IdempotencyStore {
  checkOptions('idempotency memoryStore()', options, {
    maxKeys: is.integer(1),
    maxBytes: is.integer(ENTRY_BYTES),
    clock: is.clock,
  });
  const { maxKeys = 10_000, maxBytes = 64 * 1024 * 1024, clock = systemClock } = options;
  const done = new LRUCache<string, Entry>({
    max: maxKeys,
    maxSize: maxBytes,
    sizeCalculation: ({ response }) => sizeOf(response),
  });
  // Kept apart from the cache: to forget a key in flight would let its handler run twice at once.
  const running = new Map<string, Lease>();

  function claim({ id, fingerprint, ttlMs }: KeyUse): ClaimResult {
    const now = clock.now();
    const entry = done.get(id);
    if (entry && entry.expiresAt > now) return entry;
    if ((running.get(id)?.expiresAt ?? now) > now) return { state: 'running' };
    if (running.size >= maxKeys) makeRoom(now);

    const lease: Lease = { expiresAt: now + ttlMs };
    const dropLease = (): boolean => running.get(id) === lease && running.delete(id);
    running.set(id, lease);
    return {
      state: 'claimed',
      save(response) {
        if (dropLease())
          done.set(id, { ...lease, state: 'done', fingerprint, response: fit(response, maxBytes) });
      },
      release: () => void dropLease(),
    };
  }

  function makeRoom(now: number): void {
    for (const [id, { expiresAt }] of running) if (expiresAt <= now) running.delete(id);
    if (running.size < maxKeys) return;
    throw new HttpError(503, 'Too many requests with an Idempotency-Key are in flight.', {
      code: 'idempotency_store_full',
      headers: { 'retry-after': 1 },
    });
  }

  return { claim };
}

/** The cache would drop an entry that is larger than itself, and the key with it. */
function fit(response: StoredResponse, maxBytes: number): StoredResponse {
  return sizeOf(response) <= maxBytes ? response : { ...response, headers: [], body: null };
}

function sizeOf({ headers, body }: StoredResponse): number {
  const headerBytes = headers.reduce((sum, [name, value]) => sum + name.length + value.length, 0);
  return ENTRY_BYTES + headerBytes + (body?.byteLength ?? 0);
}
