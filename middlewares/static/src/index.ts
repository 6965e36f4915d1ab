export type { CacheControl } from './cache-control.js';
export { type FileOptions, file } from './file.js';
export type { MemoryFiles } from './memory.js';
export { type RobotsRules, type RobotsTxtOptions, robotsTxt } from './robots.js';
export { type ServeStaticOptions, serveStatic } from './serve-static.js';
