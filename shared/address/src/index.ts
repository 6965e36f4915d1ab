export { isLoopback } from './loopback.js';
export { compileRanges } from './ranges.js';
