import type { Direct, Report, Settings } from '../base/driver.js';
import { aborted, tooLate } from '../base/failures.js';
import { reportUnawaited, watch } from '../base/watched.js';
import type { Dialect, PooledConnection, Work } from './dialect.js';
import { Lease } from './lease.js';

/** Statements with no transaction. Each has a connection only while it runs, so a long response holds none. */
export function openDirect<Connection extends PooledConnection, Tx>(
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
