export type { CloseOptions, RedirectOptions, ServeOptions } from './serve/options.js';
export { type RunningServer, serve } from './serve/serve.js';
export type { Certificates, PemSource, TlsOptions } from './serve/tls.js';
export { type NodeListener, type ToNodeOptions, toNode } from './to-node.js';
