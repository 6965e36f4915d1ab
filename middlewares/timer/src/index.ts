export type { Timer } from './stopwatch.js';
export { type TimerOptions, timer } from './timer.js';
