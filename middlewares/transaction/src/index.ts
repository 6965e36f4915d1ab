export { transactionAccessor } from './accessor.js';
export type { TransactionContext } from './context.js';
export type { Driver, Isolation } from './driver.js';
export { type CallbackOptions, callback } from './drivers/callback.js';
export { type MysqlPool, type MysqlTx, mysql } from './drivers/mysql.js';
export { type PostgresPool, type PostgresResult, type PostgresTx, postgres } from './drivers/postgres.js';
export { type SqliteDatabase, type SqliteResult, type SqliteTx, sqlite } from './drivers/sqlite.js';
export { type TransactionOptions, transaction } from './transaction.js';
