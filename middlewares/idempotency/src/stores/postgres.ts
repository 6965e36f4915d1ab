import { createHash } from 'node:crypto';
import type { HttpRequest } from '@plyware/core';
import { checkOptions, deleteExpiredRows, is, setupError, TABLE_NAME, WITH_COMMIT } from '@plyware/core/kit';
import { isInTransaction } from '../transaction.js';
import { ROW_VERSION, type Statements, statementsFor } from './postgres-sql.js';
import type { ClaimResult, IdempotencyStore, KeyUse, StoredResponse } from './store.js';

/** What `pg` and PGlite offer: a pool, a client or a transaction. */
export interface Queryable {
  query(sql: string, values: unknown[]): PromiseLike<{ rows: unknown[] }>;
}

/** The `tx` of a driver or of an ORM's adapter. */
type DefaultTx = Queryable | { $sql: Queryable };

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

/** The answer to a claim. The fields from `version` on are null unless the key is in use. A client may rewrite names with "_". */
interface Row {
  claimed: boolean;
  settings: string;
  /** Whether row level security applies to the table. */
  secured: boolean;
  version: number | null;
  fingerprint: string;
  status: number | null;
  headers: string;
  body: Uint8Array | null;
  json: boolean;
}

type Value = string | number | boolean | Buffer | null;

const SUBJECT = 'idempotency postgresStore()';
const VARIABLES_FRESH_MS = 60_000;
const ABORTED_TRANSACTION = '25P02';
const UNDEFINED_TABLE = '42P01';

/**
 * Writes each key and its response in the request's own transaction, so both are stored with its work or not at all.
 * @example
 * const store = postgresStore();
 * await pool.query(store.schema);
 * chainHandlers(signedIn, transaction({ driver: postgres(pool) }), idempotency({ store }));
 */
export function postgresStore(
  options?: Omit<PostgresStoreOptions, 'query'> & { query?: never },
): PostgresStore<DefaultTx>;
export function postgresStore<Tx = Queryable>(options?: PostgresStoreOptions<Tx>): PostgresStore<Tx>;
export function postgresStore<Tx>(options: PostgresStoreOptions<Tx> = {}): PostgresStore<Tx> {
  checkOptions(SUBJECT, options, {
    table: is.matching(TABLE_NAME, 'a name such as "keys" or "app.keys": up to 52 of a-z, 0-9 and _'),
    query: is.function,
  });
  const { table = 'idempotency_keys', query = queryDirectly } = options;
  let sql = statementsFor(table);
  let variablesStaleAt = 0;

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
    const used = sql;
    const { rows } = await query(tx, used.claim, [id, fingerprint, ttlMs, lockFor(table, id)]).then(
      undefined,
      (error) => Promise.reject(explain(error, table)),
    );
    const row = rows[0] as Row;
    if (!row.claimed) return row.version === null ? { state: 'running' } : readRow(row, table);
    const [own, settings] =
      row.secured && (used !== sql || performance.now() >= variablesStaleAt)
        ? await learnVariables(tx)
        : [used, row.settings];

    const write = (text: string, values: Value[]): Promise<void> =>
      send(tx, [
        { text: own.resume, values: [settings] },
        { text, values: [id, ...values] },
      ]);
    return {
      state: 'claimed',
      save({ status, headers, body, hasValue }: StoredResponse) {
        const bytes = body && Buffer.from(body.buffer, body.byteOffset, body.length);
        return write(own.save, [status, JSON.stringify(headers), bytes, hasValue]);
      },
      release: () => write(own.release, []),
    };
  }

  /** Finds the variables that the table's policies read. Gives the statements that mind them, and the current settings. */
  async function learnVariables(tx: Tx): Promise<[Statements, string]> {
    const found = (await query(tx, sql.listVariables, [])).rows as { name: string }[];
    const learnt = statementsFor(
      table,
      found.map(({ name }) => name),
    );
    sql = learnt;
    variablesStaleAt = performance.now() + VARIABLES_FRESH_MS;
    return [learnt, ((await query(tx, learnt.readSettings, [])).rows[0] as Row).settings];
  }

  async function send(tx: Tx, statements: { text: string; values: Value[] }[]): Promise<void> {
    const withCommit = options.query ? undefined : Object(sqlOf(tx))[WITH_COMMIT];
    if (withCommit)
      return withCommit(statements.map(({ text, values }) => ({ text, values: values.map(asText) })));
    try {
      for (const { text, values } of statements) await query(tx, text, values);
    } catch (error) {
      // An earlier statement has failed. Nothing can be committed, and the transaction layer knows the real cause.
      if (!hasCode(error, ABORTED_TRANSACTION)) throw error;
    }
  }

  function deleteExpired(db: Tx): Promise<number> {
    return deleteExpiredRows(table, (text, values) => query(db, text, values));
  }

  return { isTransactional: true, schema: sql.schema, claim, deleteExpired };
}

function queryDirectly(tx: unknown, sql: string, values: unknown[]): PromiseLike<{ rows: unknown[] }> {
  const target = sqlOf(tx);
  if (typeof Object(target).query === 'function') return (target as Queryable).query(sql, values);
  throw setupError(SUBJECT, 'the database has no query(sql, values) method. Give the option "query".');
}

function sqlOf(tx: unknown): unknown {
  return Object(tx).$sql ?? tx;
}

function asText(value: Value): string | null {
  return Buffer.isBuffer(value) ? `\\x${value.toString('hex')}` : (value?.toString() ?? null);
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
  const { fingerprint, status, body, json: hasValue } = row;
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
