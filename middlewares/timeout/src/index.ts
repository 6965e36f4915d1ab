export { type TimeLimit, type TimeoutOptions, timeout } from './timeout.js';
