export type { BreakerSummary, FleetSnapshot, InstanceSummary, RecentSummary } from './fleet.js';
export { type RedisStoreOptions, redisStore } from './redis-store.js';
export type { StatusSnapshot, TrafficSummary } from './snapshot.js';
export { type StatusMiddleware, type StatusOptions, status } from './status.js';
export type { StatusStore } from './store.js';
