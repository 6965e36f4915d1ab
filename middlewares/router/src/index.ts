export { byHost } from './by-host.js';
export type { Params } from './params.js';
export { type Router, type RouterOptions, router } from './router.js';
export type { RouteContext, RouteOptions, Routes } from './routes.js';
export type { UrlFor } from './url-for.js';
