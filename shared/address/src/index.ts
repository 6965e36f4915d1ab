export { isLoopback } from './loopback.js';
export { networkOf } from './network.js';
export { compileRanges } from './ranges.js';
