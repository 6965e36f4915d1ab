import { is, setupError } from '@plyware/core/kit';
import type { Driver } from '../../base/driver.js';
import { ignore } from '../../base/promises.js';
import type { Untyped } from '../../sql/dialect.js';
import { sqlDriver, textOf } from '../../sql/driver.js';
import { leadingWords, refuseControl } from '../../sql/statements.js';
import { type PostgresClient, PostgresConnection, type PostgresResult } from './connection.js';
import { isSerializationConflict, isStatementError } from './errors.js';

/** A `Pool` of the `pg` package. */
export interface PostgresPool {
  readonly totalCount: number;
  readonly options?: object;
  connect(): Promise<unknown>;
  on(event: 'error' | 'connect', listener: (subject: Untyped) => void): unknown;
}

export interface PostgresTx {
  /** As `pool.query`, for one statement. */
  query<Row = Untyped>(
    query: string | { text: string; values?: unknown[]; name?: string; rowMode?: 'array'; types?: unknown },
    values?: readonly unknown[],
  ): Promise<PostgresResult<Row>>;
  /** Runs work whose error you mean to catch. If it throws, only its own statements are undone. */
  savepoint<Result>(work: (tx: PostgresTx) => Result | PromiseLike<Result>): Promise<Result>;
}

const guardedPools = new WeakSet<PostgresPool>();

/** The driver for a `pg` pool. */
export function postgres(pool: PostgresPool): Driver<PostgresTx> {
  if (!is.withMethods('a pool', 'connect', 'on').accepts(pool) || typeof pool.totalCount !== 'number') {
    throw setupError(
      'transaction postgres()',
      'needs a pool, not a client or a URL: postgres(new pg.Pool()).',
    );
  }
  if (!guardedPools.has(pool)) ignoreErrorEvents(pool);

  return sqlDriver<PostgresConnection, PostgresTx>({
    source: pool,
    connect: async () => new PostgresConnection((await pool.connect()) as PostgresClient, pool.options),
    begin: (isolation) => [isolation ? `BEGIN ISOLATION LEVEL ${isolation}` : 'BEGIN'],
    checkStatement: (sql) => refuseControl(leadingWords(sql, true)),
    isStatementError: isStatementError,
    isConflict: isSerializationConflict,
    createTx: (send, savepoint) => ({
      query(query, ...rest) {
        const text = textOf(query, 'text', rest);
        const config = typeof query === 'string' ? { text } : { ...query, text };
        // The extended protocol takes one statement only, so no COMMIT can hide behind a semicolon.
        const queryMode = text.includes(';') ? 'extended' : undefined;
        return send(text, (connection) =>
          connection.query(queryMode ? { ...config, queryMode } : config, rest[0]),
        );
      },
      savepoint,
    }),
  });
}

/** An `error` event that nobody listens for ends the process. */
function ignoreErrorEvents(pool: PostgresPool): void {
  guardedPools.add(pool);
  // These errors come from idle connections, which the pool has already dropped.
  pool.on('error', ignore);
  // A new connection can emit an error before the promise from `pool.connect()` has resolved.
  pool.on('connect', (client: PostgresClient) => client.on('error', ignore));
}
