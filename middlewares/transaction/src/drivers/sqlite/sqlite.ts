import { is, setupError } from '@plyware/core/kit';
import type { Driver } from '../../base/driver.js';
import { defer } from '../../base/promises.js';
import type { PooledConnection, Untyped } from '../../sql/dialect.js';
import { sqlDriver, textOf } from '../../sql/driver.js';
import { leadingWords, refuseControl, skipBlanks } from '../../sql/statements.js';

/** A `Database` of `better-sqlite3`, or a `DatabaseSync` of `node:sqlite`. */
export interface SqliteDatabase {
  readonly inTransaction?: boolean;
  readonly isTransaction?: boolean;
  exec(sql: string): unknown;
  prepare(sql: string): unknown;
}

export interface SqliteTx {
  /** Runs one statement, with a list of values for `?` or an object for named ones. */
  query<Row = Untyped>(sql: string, values?: readonly unknown[] | object): Promise<SqliteResult<Row>>;
  /** Runs work as one piece. If it throws, only its own statements are undone. */
  savepoint<Result>(work: (tx: SqliteTx) => Result | PromiseLike<Result>): Promise<Result>;
}

export interface SqliteResult<Row = Untyped> {
  rows: Row[];
  /** The rows returned, or else the rows changed. */
  rowCount: number;
  /** Absent for a statement that returns rows. */
  lastInsertRowid?: number | bigint;
}

interface Statement {
  /** better-sqlite3 only. */
  readonly reader?: boolean;
  /** node:sqlite only. */
  readonly sourceSQL?: string;
  columns(): unknown[];
  all(...values: unknown[]): unknown[];
  run(...values: unknown[]): { changes: number | bigint; lastInsertRowid: number | bigint };
}

const BUSY = { name: 'SQLITE_BUSY', number: 5 };
const IO_ERROR = { name: 'SQLITE_IOERR', number: 10 };

/** Other code has sent COMMIT or ROLLBACK on the shared connection, and there is no telling which. */
class EndedElsewhere extends Error {}

/** For each database, a promise that resolves when the last request in its queue releases the connection. */
const queueTails = new WeakMap<SqliteDatabase, Promise<void>>();

/** The driver for SQLite. There is one connection, so requests take turns. */
export function sqlite(db: SqliteDatabase): Driver<SqliteTx> {
  if (!is.withMethods('a database', 'prepare', 'exec').accepts(db) || hasTransaction(db) === undefined) {
    throw setupError(
      'transaction sqlite()',
      'needs an open database of better-sqlite3, or of node:sqlite in Node.js 22.16 or later.',
    );
  }

  return sqlDriver<PooledConnection, SqliteTx>({
    source: db,
    connect: () => lockDatabase(db),
    // Taking the write lock now means that another process cannot make a later statement fail for it.
    begin: () => ['BEGIN IMMEDIATE'],
    checkStatement: (sql) => refuseControl(leadingWords(sql)),
    isStatementError: (error) => !(error instanceof EndedElsewhere || hasCode(error, IO_ERROR)),
    isConflict: (error) => hasCode(error, BUSY),
    createTx: (send, savepoint) => ({
      query: (sql, ...rest) => send(textOf(sql, 'sql', rest), async () => run(db, sql, rest[0])),
      savepoint,
    }),
  });
}

async function lockDatabase(db: SqliteDatabase): Promise<PooledConnection> {
  const previous = queueTails.get(db);
  const { promise: released, resolve: release } = defer<void>();
  queueTails.set(db, released);
  await previous;

  try {
    if (hasTransaction(db))
      throw new Error('Code outside transaction() has left a transaction open on the database.');
  } catch (error) {
    release();
    throw error;
  }
  return {
    isLost: false,
    control: async (sql) => db.exec(sql),
    async commit() {
      if (!hasTransaction(db))
        throw new EndedElsewhere('Code outside transaction() has ended the transaction.');
      db.exec('COMMIT');
      return true;
    },
    hasState: (inTransaction) => hasTransaction(db) === inTransaction,
    stateAfter: async () => (hasTransaction(db) ? 'open' : 'rolledBack'),
    release,
    destroy() {
      try {
        if (hasTransaction(db)) db.exec('ROLLBACK');
      } catch {
        // The database is closed or broken. The next request to use it reports that.
      }
      release();
    },
  };
}

function run(db: SqliteDatabase, sql: string, values: object = []): SqliteResult {
  const statement = db.prepare(sql) as Statement;
  // node:sqlite silently ignores whatever follows the first statement.
  if (skipBlanks(sql, statement.sourceSQL?.length ?? sql.length) < sql.length) {
    throw new RangeError('The SQL contains more than one statement. Send each by itself.');
  }
  const list = Array.isArray(values) ? values : [values];
  if (statement.reader ?? statement.columns().length > 0) {
    const rows = statement.all(...list);
    return { rows, rowCount: rows.length };
  }
  const { changes, lastInsertRowid } = statement.run(...list);
  return { rows: [], rowCount: Number(changes), lastInsertRowid };
}

function hasTransaction(db: SqliteDatabase): boolean | undefined {
  return db.inTransaction ?? db.isTransaction;
}

/** better-sqlite3 gives the result code by name, and node:sqlite as a number whose low byte is the primary code. */
function hasCode(error: unknown, { name, number }: typeof BUSY): boolean {
  const { code, errcode } = Object(error);
  return String(code).startsWith(name) || (errcode & 0xff) === number;
}
