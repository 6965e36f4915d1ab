export { type IdempotencyOptions, idempotency } from './idempotency.js';
export { type MemoryStoreOptions, memoryStore } from './memory-store.js';
export {
  type PostgresStore,
  type PostgresStoreOptions,
  postgresStore,
  type Queryable,
} from './postgres-store.js';
export { type RedisStoreOptions, redisStore } from './redis-store.js';
export type { Claim, ClaimResult, IdempotencyStore, KeyUse, StoredResponse } from './store.js';
