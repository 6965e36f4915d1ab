export type { RedisClient } from './client.js';
export { defineScript, LUA_NOW, type Reply, type Script } from './client.js';
export { createLink, type Link, type StoreInfo } from './link.js';
export { type RedisOptions, redisRules } from './options.js';
