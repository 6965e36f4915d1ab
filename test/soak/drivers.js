// Each way to reach the database, behind one interface: `{ driver, query, savepoint, counts }`.
import { postgres, postgresJs } from '@plyware/transaction';
import pg from 'pg';
import { ADAPTERS } from '../support/adapters.js';

export const DRIVERS = ['postgres', 'postgresJs', ...Object.keys(ADAPTERS)];
const POOL_SIZE = 12;

export async function openDriver(name, { database, isBehindPgBouncer, breaksCommitCheck }) {
  if (name === 'postgresJs') return openPostgresJs(database, isBehindPgBouncer);

  // Idle connections are kept, or the pool would tidy away the evidence of a leak.
  const pool = new pg.Pool({ ...database, application_name: 'soak', max: POOL_SIZE, idleTimeoutMillis: 0 });
  if (breaksCommitCheck) pool.on('connect', hideSilentRollbacks);
  const counts = () => ({
    totalCount: pool.totalCount,
    idleCount: pool.idleCount,
    waitingCount: pool.waitingCount,
  });
  if (name === 'postgres') {
    const query = (tx, sql, values) => tx.query(sql, values);
    return { driver: postgres(pool), query, savepoint: (tx, work) => tx.savepoint(work), counts };
  }
  const { driver, db, query, transaction } = await ADAPTERS[name](pool);
  return { driver, db, query, savepoint: transaction, counts };
}

async function openPostgresJs(database, isBehindPgBouncer) {
  const { default: connect } = await import('postgres');
  const sql = connect({
    ...database,
    connection: { application_name: 'soak' },
    max: POOL_SIZE,
    prepare: !isBehindPgBouncer,
    // The library's pause before it connects again grows to 20 s, and the run would be spent on refusals.
    backoff: 0.05,
    onnotice() {},
  });
  return {
    driver: postgresJs(sql),
    query: (tx, text, values = []) => tx.unsafe(text, values, { prepare: true }).execute(),
    savepoint: (tx, work) => tx.savepoint(work),
    counts() {
      const { connections, idle, waiting } = sql.stats;
      return { totalCount: connections, idleCount: idle, waitingCount: waiting };
    },
  };
}

/** Makes every COMMIT claim success, which is all that a layer sees if it does not read the command tag. */
function hideSilentRollbacks(client) {
  const query = client.query.bind(client);
  client.query = async (sql, values) => {
    const result = await query(sql, values);
    return sql === 'COMMIT' ? { ...result, command: 'COMMIT' } : result;
  };
}
