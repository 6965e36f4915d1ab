export { cors } from './cors.js';
export type { CorsOptions, CorsRefusal, OriginRule } from './options.js';
