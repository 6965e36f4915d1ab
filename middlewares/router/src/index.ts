export { byHost } from './by-host.js';
export type { RouteCondition, RouteOptions } from './options.js';
export type { Params } from './params.js';
export type { RouteContext } from './route.js';
export { needs, type Route, route } from './route.js';
export { type Router, type RouterOptions, router } from './router.js';
export type { Routes } from './routes.js';
export type { UrlFor, UrlOptions } from './url-for.js';
