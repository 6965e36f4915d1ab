export type { Driver, Isolation } from './base/driver.js';
export { type CallbackOptions, callback } from './drivers/callback/callback.js';
export { type MysqlPool, type MysqlTx, mysql } from './drivers/mysql/mysql.js';
export type { PostgresResult } from './drivers/postgres/connection.js';
export { type PostgresPool, type PostgresTx, postgres } from './drivers/postgres/postgres.js';
export { type SqliteDatabase, type SqliteResult, type SqliteTx, sqlite } from './drivers/sqlite/sqlite.js';
export type { TransactionContext } from './layer/context.js';
export { transactionAccessor } from './layer/context.js';
export { type TransactionOptions, transaction } from './layer/transaction.js';
