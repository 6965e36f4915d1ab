import { createHash } from 'node:crypto';
import type { HttpRequest } from '@plyware/core';
import { checkOptions, is, setupError } from '@plyware/core/kit';
import { isInTransaction } from '../transaction.js';
import { ROW_VERSION, statementsFor } from './postgres-sql.js';
import type { ClaimResult, IdempotencyStore, KeyUse, StoredResponse } from './store.js';

/** What `pg` and PGlite offer: a pool, a client or a transaction. */
export interface Queryable {
  query(sql: string, values: unknown[]): PromiseLike<{ rows: unknown[] }>;
}

export interface PostgresStoreOptions<Tx = Queryable> {
  /** The table's name, with its schema if need be. Default: "idempotency_keys". */
  table?: string;
  /** Runs SQL with `$1` placeholders, for a `tx` that has no such `query` method. Default: `tx.query(sql, values)`. */
  query?: (tx: Tx, sql: string, values: unknown[]) => PromiseLike<{ rows: unknown[] }>;
}

export interface PostgresStore<Tx = Queryable> extends IdempotencyStore<{ tx: Tx }> {
  /** SQL that creates the table and its index unless they exist. */
  readonly schema: string;
  /** Deletes the rows of expired keys, and gives their number. Call it now and then, outside any transaction. */
  deleteExpired(db: Tx): Promise<number>;
}

/** The answer to a claim. The fields after `claimed` are null unless the key is in use. */
interface Row {
  claimed: boolean;
  version: number | null;
  fingerprint: string;
  status: number | null;
  headers: string;
  body: Uint8Array | null;
  has_value: boolean;
}

const SUBJECT = 'idempotency postgresStore()';
// PostgreSQL cuts names at 63 bytes, and the index's name adds 11 to the table's.
const TABLE = /^(?:[a-z_][a-z0-9_]{0,62}\.)?[a-z_][a-z0-9_]{0,51}$/;
const DELETE_BATCH = 1000;
const ABORTED_TRANSACTION = '25P02';
const UNDEFINED_TABLE = '42P01';

/** Writes each key and its response in the request's own transaction, so both are stored with its work or not at all. */
export function postgresStore<Tx = Queryable>(options: PostgresStoreOptions<Tx> = {}): PostgresStore<Tx> {
  checkOptions(SUBJECT, options, {
    table: is.matching(TABLE, 'a name such as "keys" or "app.keys": up to 52 of a-z, 0-9 and _'),
    query: is.function,
  });
  const { table = 'idempotency_keys', query = queryDirectly } = options;
  const sql = statementsFor(table);

  async function claim(
    { id, fingerprint, ttlMs }: KeyUse,
    request: HttpRequest<{ tx: Tx }>,
  ): Promise<ClaimResult> {
    if (!isInTransaction(request)) {
      throw setupError(
        SUBJECT,
        `this ${request.method} request has no transaction. Put transaction() before idempotency(), with methods that cover it.`,
      );
    }
    const { tx } = request.context;
    const { rows } = await query(tx, sql.claim, [id, fingerprint, ttlMs, lockFor(table, id)]).then(
      undefined,
      (error) => Promise.reject(explain(error, table)),
    );
    const row = rows[0] as Row;
    if (!row.claimed) return row.version === null ? { state: 'running' } : readRow(row, table);
    return {
      state: 'claimed',
      async save({ status, headers, body, hasValue }: StoredResponse) {
        const bytes = body && Buffer.from(body.buffer, body.byteOffset, body.length);
        await write(tx, sql.save, [id, status, JSON.stringify(headers), bytes, hasValue]);
      },
      release: () => write(tx, sql.release, [id]),
    };
  }

  async function write(tx: Tx, statement: string, values: unknown[]): Promise<void> {
    try {
      await query(tx, statement, values);
    } catch (error) {
      // An earlier statement has failed. Nothing can be committed, and the transaction layer knows the real cause.
      if (!hasCode(error, ABORTED_TRANSACTION)) throw error;
    }
  }

  async function deleteExpired(db: Tx): Promise<number> {
    for (let total = 0; ; ) {
      const { rows } = await query(db, sql.deleteExpired, [DELETE_BATCH]);
      const { count } = rows[0] as { count: number };
      total += count;
      if (count < DELETE_BATCH) return total;
    }
  }

  return { isTransactional: true, schema: sql.schema, claim, deleteExpired };
}

function queryDirectly(tx: unknown, sql: string, values: unknown[]): PromiseLike<{ rows: unknown[] }> {
  if (typeof Object(tx).query === 'function') return (tx as Queryable).query(sql, values);
  throw setupError(SUBJECT, 'the database has no query(sql, values) method. Give the option "query".');
}

/** The advisory lock for a key, as a 64-bit integer. */
function lockFor(table: string, id: string): string {
  return createHash('sha256').update(`${table} ${id}`).digest().readBigInt64BE().toString();
}

function readRow(row: Row, table: string): ClaimResult {
  // Neither case may be treated as a free key, since its work has been done.
  if (row.version !== ROW_VERSION) {
    throw new Error(
      `A row in ${table} has version ${row.version}, and this @plyware/idempotency reads ${ROW_VERSION}. Upgrade it.`,
    );
  }
  if (row.status === null) {
    throw new Error(
      `A key in ${table} was committed without its response. Did the handler send COMMIT itself?`,
    );
  }
  const { fingerprint, status, body, has_value: hasValue } = row;
  return {
    state: 'done',
    fingerprint,
    response: { status, headers: JSON.parse(row.headers), body, hasValue },
  };
}

function explain(error: unknown, table: string): unknown {
  if (!hasCode(error, UNDEFINED_TABLE)) return error;
  return new Error(`The table ${table} does not exist. Run the SQL in the store's "schema" first.`, {
    cause: error,
  });
}

/** Drizzle wraps the server's error in its own. */
function hasCode(error: unknown, sqlState: string): boolean {
  const { code, cause } = Object(error);
  return code === sqlState || cause?.code === sqlState;
}
