import { is, setupError } from '@plyware/core/kit';
import type { Driver, Settings } from '../../base/driver.js';
import type { Untyped } from '../../sql/dialect.js';
import { sqlDriver, textOf } from '../../sql/driver.js';
import { leadingWords, refuseControl, skipBlanks } from '../../sql/statements.js';
import { hasTransaction, SqliteConnection, type SqliteDatabase } from './connection.js';
import { isBusy, isStatementError } from './errors.js';

export type { SqliteDatabase };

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

/**
 * The driver for SQLite. There is one connection, so requests take turns.
 * @example transaction({ driver: sqlite(new Database('shop.db')) })
 */
export function sqlite(db: SqliteDatabase): Driver<SqliteTx> {
  if (!is.withMethods('a database', 'prepare', 'exec').accepts(db) || hasTransaction(db) === undefined) {
    throw setupError(
      'transaction sqlite()',
      'needs an open database of better-sqlite3, or of node:sqlite in Node.js 22.16 or later.',
    );
  }

  return {
    source: db,
    isEager: false,
    begin: (settings, report) => driverWith(db, settings).begin(settings, report),
    direct: (settings, report) => driverWith(db, settings).direct(settings, report),
  };
}

/** A connection needs the layer's time limits, for its waits on other processes. */
function driverWith(db: SqliteDatabase, settings: Settings): Driver<SqliteTx> {
  return sqlDriver<SqliteConnection, SqliteTx>({
    source: db,
    connect: () => SqliteConnection.take(db, settings),
    // Taking the write lock now means that another process cannot make a later statement fail for it.
    begin: () => ['BEGIN IMMEDIATE'],
    checkStatement: (sql) => refuseControl(leadingWords(sql)),
    isStatementError,
    isConflict: isBusy,
    createTx: (send, savepoint) => ({
      query: (sql, ...rest) =>
        send(textOf(sql, 'sql', rest), (connection) => connection.run(() => run(db, sql, rest[0]))),
      savepoint,
    }),
  });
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
