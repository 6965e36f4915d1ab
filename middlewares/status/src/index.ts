export type {
  BreakerSummary,
  FleetSnapshot,
  InstanceSummary,
  RecentSummary,
} from './figures/fleet-snapshot.js';
export type { StatusSnapshot, TrafficSummary } from './figures/snapshot.js';
export type { StatusStore } from './fleet/membership.js';
export { type RedisStoreOptions, redisStore } from './fleet/redis-store.js';
export { type StatusMiddleware, type StatusOptions, status } from './status.js';
