export { type CircuitBreaker, circuitBreaker } from './circuit-breaker.js';
export { type RedisStoreOptions, redisStore } from './fleet/redis-store.js';
export type { CircuitBreakerStore } from './fleet/store.js';
export type { CircuitSnapshot, CircuitState, StateChange } from './local/circuit.js';
export type { CircuitBreakerSnapshot } from './local/circuits.js';
export type { FailureRate } from './local/rate-window.js';
export type { CircuitBreakerOptions } from './options.js';
