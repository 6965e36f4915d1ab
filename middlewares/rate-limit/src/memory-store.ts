import type { Clock } from '@plyware/core';
import { checkOptions, is, systemClock } from '@plyware/core/kit';
import { LRUCache } from 'lru-cache';
import { ALGORITHMS, type Tally } from './algorithms.js';
import { punctualStores } from './deadline.js';
import { deficitAfter, refund } from './refund.js';
import type { RateLimitStore } from './store.js';

export interface MemoryStoreOptions {
  /** The most clients to remember. Default: 100,000. */
  maxKeys?: number;
  /** Default: the system's. */
  clock?: Clock;
}

/**
 * Counts in this process. When it is full, the client that has been silent the longest is forgotten.
 * @example rateLimit({ limit: 600, store: memoryStore({ maxKeys: 500_000 }) })
 */
export function memoryStore(options: MemoryStoreOptions = {}): RateLimitStore {
  checkOptions('rate-limit memoryStore()', options, { maxKeys: is.integer(1), clock: is.clock });
  const { maxKeys = 100_000, clock = systemClock } = options;
  // With `max`, the cache would allocate room for every key now, for each route that has a limit.
  const tallies = new LRUCache<string, Tally>({ maxSize: maxKeys, sizeCalculation: () => 1 });

  const store: RateLimitStore = {
    take(key, quota) {
      const id = `${quota.id} ${key}`;
      let tally = tallies.get(id);
      if (!tally) {
        tally = [];
        tallies.set(id, tally);
      }
      const now = Math.floor(clock.now());
      const decision = ALGORITHMS[quota.algorithm](tally, now, quota);
      if (!quota.isRefundable || !decision.isAllowed) return decision;
      return { ...decision, refund: () => refund(tally, quota, now, deficitAfter(decision, quota)) };
    },
  };
  punctualStores.add(store);
  return store;
}
