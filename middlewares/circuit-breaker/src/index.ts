export type { CircuitSnapshot, CircuitState, StateChange } from './circuit.js';
export { type CircuitBreaker, circuitBreaker } from './circuit-breaker.js';
export type { CircuitBreakerSnapshot } from './circuits.js';
export type { CircuitBreakerOptions, FailureRate } from './options.js';
export { type RedisStoreOptions, redisStore } from './redis-store.js';
export type { CircuitBreakerStore } from './store.js';
