export { cors } from './cors.js';
export { type CorsInfo, corsOf } from './facts.js';
export type { CorsOptions, CorsRefusal } from './options.js';
export type { OriginRule } from './origins.js';
