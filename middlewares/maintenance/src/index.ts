export { type MaintenanceOptions, maintenance } from './maintenance.js';
export { type RedisStore, type RedisStoreOptions, redisStore, type TurnOnOptions } from './redis-store.js';
export type { MaintenanceStore } from './store.js';
