export { type CorsOptions, type CorsRefusal, cors } from './cors.js';
export { type CorsFacts, corsOf } from './facts.js';
export type { OriginRule } from './origins.js';
