export type { CheckState, HealthChange, HealthCheck } from './check.js';
export { type HealthOptions, type HealthPaths, health } from './health.js';
