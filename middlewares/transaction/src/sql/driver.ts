import type { Direct, Driver, Report, Settings } from '../base/driver.js';
import { aborted, tooLate } from '../base/failures.js';
import { reportUnawaited, watch } from '../base/promises.js';
import type { Dialect, PooledConnection, Work } from './dialect.js';
import { Lease } from './lease.js';
import { SqlTransaction } from './transaction.js';

export function sqlDriver<Connection extends PooledConnection, Tx>(
  dialect: Dialect<Connection, Tx>,
): Driver<Tx> {
  return {
    source: dialect.source,
    isEager: false,
    begin: (settings, report) => new SqlTransaction(dialect, settings, report),
    direct: (settings, report) => openDirect(dialect, settings, report),
  };
}

/** The text of a query. Callbacks, cursors and streams are refused: nothing could tell when they are done. */
export function textOf(query: unknown, field: 'text' | 'sql', rest: unknown[]): string {
  const { [field]: text = query, submit, callback } = Object(query);
  if (typeof text === 'string' && !submit && ![callback, ...rest].some((arg) => typeof arg === 'function')) {
    return text;
  }
  throw new TypeError(
    'A query on tx takes SQL text and its values, and returns a promise. It takes no callback, cursor or stream.',
  );
}

/** Statements with no transaction. Each has a connection only while it runs, so a long response holds none. */
function openDirect<Connection extends PooledConnection, Tx>(
  dialect: Dialect<Connection, Tx>,
  settings: Settings,
  report: Report,
): Direct<Tx> {
  const leases = new Set<Lease<Connection>>();
  let refusal: (() => Error) | undefined;

  async function send<Result>(sql: string, work: Work<Connection, Result>): Promise<Result> {
    const error = refusal?.() ?? dialect.checkStatement(sql, false);
    if (error) throw error;
    const lease = new Lease(dialect, settings);
    leases.add(lease);
    try {
      const connection = await lease.open([], report);
      const result = await lease.send(work);
      if (!lease.isReusable || connection.hasState(false, result)) return result;
      lease.destroy();
      throw new Error('The statement left a transaction open, which was rolled back. Is autocommit off?');
    } finally {
      leases.delete(lease);
      lease.release();
    }
  }

  const tx: Tx = dialect.createTx(
    (sql, work) => watch(send(sql, work), reportUnawaited(report)),
    async (work) => work(tx),
  );
  return {
    tx,
    end() {
      refusal ??= tooLate;
    },
    abort(cause) {
      refusal = () => aborted(cause);
      for (const lease of leases) lease.abort(refusal);
    },
  };
}
