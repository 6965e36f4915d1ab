export type { StatusSnapshot, TrafficSummary } from './snapshot.js';
export { type StatusMiddleware, type StatusOptions, status } from './status.js';
