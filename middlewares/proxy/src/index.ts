export { type ProxyHandler, type ProxyOptions, proxy } from './proxy.js';
