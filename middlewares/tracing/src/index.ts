export type { TraceHeaders } from './propagation.js';
export { type TracingContext, type TracingOptions, tracing } from './tracing.js';
