export { type DownloadOptions, download } from './download.js';
export { type FileOptions, file } from './file.js';
export { type RobotsRules, type RobotsTxtOptions, robotsTxt } from './robots.js';
export { type ServedFile, type ServeStaticOptions, serveStatic } from './serve-static.js';
export type { CacheControl } from './site/cache-control.js';
export type { MemoryFiles } from './sources/memory.js';
