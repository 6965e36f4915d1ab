import net from 'node:net';
import { empty, inject } from '@plyware/core';
import { postgres, transaction } from '@plyware/transaction';
import ava from 'ava';
import pg from 'pg';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { listen } from '../support/server.js';

const test = needing(ava, 'PostgreSQL', hasPostgres);
const READY_FOR_QUERY = Buffer.from('Z\0\0\0\x05I');

test('a connection that dies in the very packet that opens it fails that request alone', async (t) => {
  const server = await startPostgres();
  t.teardown(() => server.stop());

  // Holds back the server's greeting until its farewell has come, and delivers both at once.
  const proxy = net.createServer((client) => {
    const database = net.connect(server.port, '127.0.0.1');
    let held = Buffer.alloc(0);
    client.on('error', () => {}).pipe(database);
    database.on('end', () => client.end(held));
    database.on('data', (data) => {
      held = Buffer.concat([held, data]);
      if (!held.subarray(-READY_FOR_QUERY.length).equals(READY_FOR_QUERY)) return;
      server.query(
        `select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'doomed'`,
      );
    });
  });
  const { port } = await listen(t, proxy);
  const pool = new pg.Pool({ host: '127.0.0.1', port, user: 'postgres', application_name: 'doomed' });

  const handler = transaction({ driver: postgres(pool), acquireTimeoutMs: 60_000 })(async ({ context }) => {
    await context.tx.query('select 1');
    return empty();
  });
  const response = await inject(handler, { method: 'POST', report: () => {} });
  t.is((await response.json()).code, 'database_unavailable');
  t.is(pool.totalCount, 0);
});
