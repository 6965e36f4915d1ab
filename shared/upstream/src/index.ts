export type { Destination } from './call.js';
export { type Connections, createConnections } from './connections.js';
export { failure } from './failures.js';
export { matchHosts } from './hosts.js';
export { type ClientTlsOptions, CONNECTION_RULES, type ConnectionOptions } from './options.js';
export { sendUpgrade } from './upgrade.js';
