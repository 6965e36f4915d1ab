import { checkOptions, is } from '@plyware/core/kit';
import { LRUCache } from 'lru-cache';
import { applyChanges, type SessionFields, type SessionStore, sizeOf } from './store.js';

export interface MemoryStoreOptions {
  /** Beyond this much session data, the sessions that were used longest ago are dropped. Default: 64 MiB. */
  maxBytes?: number;
}

/** Added to each session's size for its id and overhead, so that a flood of tiny sessions is bounded too. */
const ENTRY_BYTES = 256;

/**
 * Keeps sessions in this process. They end with it.
 * @example session({ store: memoryStore({ maxBytes: 16_000_000 }) })
 */
export function memoryStore(options: MemoryStoreOptions = {}): SessionStore {
  checkOptions('session memoryStore()', options, { maxBytes: is.integer(1024) });
  const { maxBytes = 64 * 1024 * 1024 } = options;
  // There are no timers: session() refuses expired sessions, and the cache evicts them first.
  const sessions = new LRUCache<string, SessionFields>({ maxSize: maxBytes });

  function put(id: string, fields: SessionFields): void {
    const size = ENTRY_BYTES + sizeOf(fields);
    if (size > maxBytes) throw new RangeError(`A session of ${size} bytes is over the store's "maxBytes".`);
    sessions.set(id, fields, { size });
  }

  return {
    load: (id) => sessions.get(id),
    create: put,
    update(id, changes) {
      const fields = sessions.get(id);
      if (fields) put(id, applyChanges(fields, changes));
    },
    delete: (id) => sessions.delete(id),
  };
}
