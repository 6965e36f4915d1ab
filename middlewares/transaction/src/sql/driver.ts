import type { Direct, Driver, Report, Settings } from '../base/driver.js';
import { aborted, tooLate } from '../base/failures.js';
import { reportUnawaited, watch } from '../base/promises.js';
import { callSite, pointTo } from './call-site.js';
import type { Dialect, PooledConnection, Work } from './dialect.js';
import { Lease } from './lease.js';
import { SqlTransaction } from './transaction.js';

export function sqlDriver<Connection extends PooledConnection, Tx>(
  dialect: Dialect<Connection, Tx>,
): Driver<Tx> {
  return {
    source: dialect.source,
    isEager: false,
    takesSettings: dialect.takesSettings === true,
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
  /** Each lease that is in use, and whether it is for a stream. */
  const leases = new Map<Lease<Connection>, boolean>();
  // Settings end with a transaction, which is what keeps them from the connection's next user.
  const needsTransaction = Boolean(settings.variables?.length);
  let refusal: (() => Error) | undefined;

  async function send<Result>(
    sql: string,
    work: Work<Connection, Result>,
    isStream: boolean,
  ): Promise<Result> {
    const error = refusal?.() ?? dialect.checkStatement(sql, false);
    if (error) throw error;
    const site = callSite();
    const lease = new Lease(dialect, settings);
    leases.set(lease, isStream);
    try {
      const result = await lease.send(
        await lease.open(needsTransaction ? 'settings' : 'statement', work, report),
      );
      if (needsTransaction) await lease.send((connection) => connection.commit());
      if (!lease.isReusable || lease.connection?.hasState(false, result)) return result;
      lease.destroy();
      throw new Error('The statement left a transaction open, which was rolled back. Is autocommit off?');
    } catch (error) {
      if (dialect.isStatementError(error)) pointTo(site, error);
      if (needsTransaction) await lease.abort(tooLate);
      throw error;
    } finally {
      leases.delete(lease);
      lease.release();
    }
  }

  const tx: Tx = dialect.createTx(
    (sql, work, isStream = false) => watch(send(sql, work, isStream), reportUnawaited(report)),
    async (work) => work(tx),
  );
  return {
    tx,
    end() {
      refusal ??= tooLate;
      // A cursor that was left open would keep its connection for good.
      for (const [lease, isStream] of leases) if (isStream) lease.abort(refusal);
    },
    abort(cause) {
      refusal = () => aborted(cause);
      for (const lease of leases.keys()) lease.abort(refusal);
    },
  };
}
