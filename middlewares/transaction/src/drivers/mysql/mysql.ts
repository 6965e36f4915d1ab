import { setupError } from '@plyware/core/kit';
import type { Driver } from '../../base/driver.js';
import type { Send, Untyped } from '../../sql/dialect.js';
import { sqlDriver, textOf } from '../../sql/driver.js';
import { leadingWords, refuseControl } from '../../sql/statements.js';
import { type Mysql2Connection, MysqlConnection } from './connection.js';
import { isConflict, isStatementError } from './errors.js';

/** A pool of `mysql2` or of `mysql2/promise`. */
export interface MysqlPool {
  getConnection(callback: never): unknown;
}

type MysqlQuery = <Result = Untyped>(
  query: string | { sql: string; values?: unknown; [option: string]: unknown },
  values?: unknown,
) => Promise<[result: Result, fields: { name: string }[]]>;

export interface MysqlTx {
  /** As `pool.query` of `mysql2/promise`. */
  query: MysqlQuery;
  /** As `pool.execute` of `mysql2/promise`. */
  execute: MysqlQuery;
  /** Runs work as one piece. If it throws, only its own statements are undone. */
  savepoint<Result>(work: (tx: MysqlTx) => Result | PromiseLike<Result>): Promise<Result>;
}

interface CorePool {
  getConnection(callback: (error: unknown, connection: Mysql2Connection) => void): void;
}

/** The statements that commit the open transaction before they run. */
const COMMITS =
  /^(?:ALTER|ANALYZE|CACHE|CHECK|FLUSH|GRANT|(?:UN)?INSTALL|LOCK|OPTIMIZE|RENAME|REPAIR|RESET|REVOKE|TRUNCATE|SET PASSWORD|(?:CREATE|DROP)(?! TEMPORARY| PREPARE))\b/;

/** The driver for a `mysql2` pool, on MySQL or MariaDB. */
export function mysql(pool: MysqlPool): Driver<MysqlTx> {
  const core: CorePool = Object(pool).pool ?? pool;
  if (typeof core?.getConnection !== 'function') {
    throw setupError('transaction mysql()', 'needs a mysql2 pool, not a connection: mysql(createPool(url)).');
  }

  return sqlDriver<MysqlConnection, MysqlTx>({
    source: core,
    connect: () => connect(core),
    begin: (isolation) => [
      ...(isolation ? [`SET TRANSACTION ISOLATION LEVEL ${isolation}`] : []),
      'START TRANSACTION',
    ],
    checkStatement,
    isStatementError,
    isConflict,
    createTx: (send, savepoint) => ({
      query: sender(send, 'query'),
      execute: sender(send, 'execute'),
      savepoint,
    }),
  });
}

function connect(pool: CorePool): Promise<MysqlConnection> {
  return new Promise((resolve, reject) => {
    pool.getConnection((error, connection) => {
      if (error) return reject(error);
      if (typeof connection.promise === 'function') return resolve(new MysqlConnection(connection));
      connection.release();
      reject(setupError('transaction mysql()', 'needs a pool of mysql2, not of the older package mysql.'));
    });
  });
}

function sender(send: Send<MysqlConnection>, method: 'query' | 'execute'): MysqlQuery {
  return (query, ...rest) =>
    send(textOf(query, 'sql', rest), (connection) => connection.run(method, query, rest[0]));
}

function checkStatement(sql: string, inTransaction: boolean): Error | undefined {
  const words = leadingWords(sql);
  if (!inTransaction || !COMMITS.test(words)) return refuseControl(words);
  return new Error(`${words} is not allowed on tx: MySQL would commit the transaction first. Use the pool.`);
}
