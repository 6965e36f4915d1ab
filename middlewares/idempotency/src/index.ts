export { type IdempotencyOptions, idempotency } from './idempotency.js';
export { type MemoryStoreOptions, memoryStore } from './stores/memory.js';
export {
  type PostgresStore,
  type PostgresStoreOptions,
  postgresStore,
  type Queryable,
} from './stores/postgres.js';
export { type RedisStoreOptions, redisStore } from './stores/redis.js';
export type { Claim, ClaimResult, IdempotencyStore, KeyUse, StoredResponse } from './stores/store.js';
