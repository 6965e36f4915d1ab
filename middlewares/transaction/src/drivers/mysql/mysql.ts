import { isPromise, setupError } from '@plyware/core/kit';
import type { Driver } from '../../base/driver.js';
import type { Send, Untyped } from '../../sql/dialect.js';
import { sqlDriver, textOf } from '../../sql/driver.js';
import { type Mysql2Connection, MysqlConnection } from './connection.js';
import { isConflict, isStatementError } from './errors.js';
import { checkStatement } from './statements.js';

/** A pool, a pool cluster or one of its namespaces, of `mysql2` or of `mysql2/promise`. */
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
  getConnection(callback: (error: unknown, connection: Mysql2Connection) => void): unknown;
}

/**
 * The driver for a `mysql2` pool, on MySQL or MariaDB.
 * @example transaction({ driver: mysql(createPool({ uri: process.env.DATABASE_URL })) })
 */
export function mysql(pool: MysqlPool): Driver<MysqlTx> {
  // Each kind of `mysql2/promise` holds the one that takes callbacks.
  const { pool: plain, poolCluster, poolNamespace } = Object(pool);
  const core: CorePool = plain ?? poolCluster ?? poolNamespace ?? pool;
  if (typeof core?.getConnection !== 'function') {
    throw setupError('transaction mysql()', 'needs a mysql2 pool, not a connection: mysql(createPool(url)).');
  }

  return sqlDriver<MysqlConnection, MysqlTx>({
    source: core,
    connect: () => connect(core),
    begin: (isolation, isReadOnly) => [
      ...(isolation ? [`SET TRANSACTION ISOLATION LEVEL ${isolation}`] : []),
      isReadOnly ? 'START TRANSACTION READ ONLY' : 'START TRANSACTION',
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
    function take(connection: Mysql2Connection): void {
      if (typeof connection.promise === 'function') {
        resolve(new MysqlConnection(connection));
      } else {
        connection.release();
        reject(setupError('transaction mysql()', 'needs a pool of mysql2, not of the older package mysql.'));
      }
    }

    const result = pool.getConnection((error, connection) => (error ? reject(error) : take(connection)));
    // A wrapper around a promise pool ignores the callback, and its connection would never be given back.
    if (isPromise(result)) result.then((given: Untyped) => take(given.connection ?? given)).catch(reject);
  });
}

function sender(send: Send<MysqlConnection>, method: 'query' | 'execute'): MysqlQuery {
  return (query, ...rest) =>
    send(textOf(query, 'sql', rest), (connection) => connection.run(method, query, rest[0]));
}
