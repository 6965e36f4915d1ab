export { type RunningServer, type ServeOptions, serve } from './serve.js';
export { type NodeListener, type ToNodeOptions, toNode } from './to-node.js';
