export { localOnly } from './local-only.js';
export { networkOf } from './network.js';
export { isLoopback } from './parse.js';
export { compileRanges } from './ranges.js';
