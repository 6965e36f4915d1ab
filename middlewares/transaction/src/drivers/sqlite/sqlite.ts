import { is, setupError } from '@plyware/core/kit';
import type { Driver } from '../../base/driver.js';
import { defer } from '../../base/waits.js';
import type { Link, Untyped } from '../../sql/dialect.js';
import { sqlDriver, textOf } from '../../sql/driver.js';
import { leadingWords, objectToControl, skipBlanks } from '../../sql/statements.js';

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

/** Someone else has sent COMMIT or ROLLBACK, and nothing tells which. */
class Interference extends Error {}

/** For each database, the end of the last turn that has been asked for. */
const lastTurns = new WeakMap<SqliteDatabase, Promise<void>>();

/** The driver for SQLite. There is one connection, so requests take turns. */
export function sqlite(db: SqliteDatabase): Driver<SqliteTx> {
  if (!is.withMethods('a database', 'prepare', 'exec').accepts(db) || hasTransaction(db) === undefined) {
    throw setupError(
      'transaction sqlite()',
      'needs an open database of better-sqlite3, or of node:sqlite in Node.js 22.16 or later.',
    );
  }

  return sqlDriver<Link, SqliteTx>({
    source: db,
    connect: () => takeTurn(db),
    // Taking the write lock now means that another process cannot make a later statement fail for it.
    begin: () => ['BEGIN IMMEDIATE'],
    objection: (sql) => objectToControl(leadingWords(sql)),
    isRefusal: (error) => !(error instanceof Interference || hasCode(error, IO_ERROR)),
    isConflict: (error) => hasCode(error, BUSY),
    createTx: (send, savepoint) => ({
      query: (sql, ...rest) => send(textOf(sql, 'sql', rest), async () => run(db, sql, rest[0])),
      savepoint,
    }),
  });
}

async function takeTurn(db: SqliteDatabase): Promise<Link> {
  const previous = lastTurns.get(db);
  const { promise: turn, resolve: release } = defer<void>();
  lastTurns.set(db, turn);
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
        throw new Interference('Code outside transaction() has ended the transaction.');
      db.exec('COMMIT');
      return true;
    },
    isStill: (inTransaction) => hasTransaction(db) === inTransaction,
    stateAfter: async () => (hasTransaction(db) ? 'open' : 'rolledBack'),
    release,
    destroy() {
      try {
        if (hasTransaction(db)) db.exec('ROLLBACK');
      } catch {
        // The database is closed or broken, which the next turn finds and reports.
      }
      release();
    },
  };
}

function run(db: SqliteDatabase, sql: string, values: object = []): SqliteResult {
  const statement = db.prepare(sql) as Statement;
  // node:sqlite drops whatever follows the first statement, without a word.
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
