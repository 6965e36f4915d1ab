export { type MemoryStoreOptions, memoryStore } from './memory-store.js';
export { type RateLimitOptions, rateLimit } from './rate-limit.js';
export { type RedisStoreOptions, redisStore } from './redis-store.js';
export type { Decision, Quota, RateLimitAlgorithm, RateLimitStore } from './store.js';
