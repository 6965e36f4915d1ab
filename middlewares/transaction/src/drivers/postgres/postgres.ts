import { is, setupError } from '@plyware/core/kit';
import type { Driver } from '../../base/driver.js';
import { ignore } from '../../base/waits.js';
import type { Untyped } from '../../sql/dialect.js';
import { sqlDriver, textOf } from '../../sql/driver.js';
import { leadingWords, objectToControl } from '../../sql/statements.js';
import { type PostgresClient, PostgresLink, type PostgresResult } from './connection.js';
import { isSerializationConflict, isServerRefusal } from './errors.js';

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
  if (!guardedPools.has(pool)) guard(pool);

  return sqlDriver<PostgresLink, PostgresTx>({
    source: pool,
    connect: async () => new PostgresLink((await pool.connect()) as PostgresClient, pool.options),
    begin: (isolation) => [isolation ? `BEGIN ISOLATION LEVEL ${isolation}` : 'BEGIN'],
    objection: (sql) => objectToControl(leadingWords(sql, true)),
    isRefusal: isServerRefusal,
    isConflict: isSerializationConflict,
    createTx: (send, savepoint) => ({
      query(query, ...rest) {
        const text = textOf(query, 'text', rest);
        const config = typeof query === 'string' ? { text } : { ...query, text };
        // The extended protocol takes one statement only, so no COMMIT can hide behind a semicolon.
        const queryMode = text.includes(';') ? 'extended' : undefined;
        return send(text, (link) => link.query(queryMode ? { ...config, queryMode } : config, rest[0]));
      },
      savepoint,
    }),
  });
}

/** An `error` event that nobody listens for ends the process. */
function guard(pool: PostgresPool): void {
  guardedPools.add(pool);
  // Of an idle connection, which the pool has dropped by then.
  pool.on('error', ignore);
  // A new connection can fail in the packet that opens it, before the promise of it has reached us.
  pool.on('connect', (client: PostgresClient) => client.on('error', ignore));
}
