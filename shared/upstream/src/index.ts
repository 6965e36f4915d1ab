export type { Destination } from './call.js';
export { type Connections, createConnections } from './connections.js';
export { type FailureCode, failure, failureOf } from './failures.js';
export { HOP_BY_HOP, readHeaders } from './headers.js';
export { type ClientTlsOptions, CONNECTION_RULES, type ConnectionOptions } from './options.js';
export { sendUpgrade, type Upgraded } from './upgrade.js';
