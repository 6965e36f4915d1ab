import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { postgresJs } from '@plyware/transaction';
import test from 'ava';
import postgres from 'postgres';
import { eventually } from '../support/async.js';
import { openssl } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { hasPgBouncer, startPgBouncer } from '../support/proxies.js';
import { created, runTimed } from './harness.js';

const it = needing(test, 'PostgreSQL, PgBouncer and openssl', hasPostgres && hasPgBouncer && openssl);

it('a statement is cancelled behind PgBouncer, over TLS and over a Unix socket', async (t) => {
  const server = await startPostgres({ tls: true });
  t.teardown(() => server.stop());
  const database = await server.createDatabase();
  const bouncer = await startPgBouncer(database);
  t.teardown(bouncer.stop);
  const sleepers = (count) =>
    eventually(
      async () =>
        (await server.query("select from pg_stat_activity where wait_event = 'PgSleep'")).length === count,
    );

  const ca = readFileSync(join(server.folder, 'server.crt'));
  for (const options of [
    { port: bouncer.port },
    { ssl: { ca } },
    { ssl: 'require' },
    { host: server.folder },
  ]) {
    const sql = postgres({ ...database.config, prepare: false, ...options });
    t.teardown(() => sql.end({ timeout: 0 }));
    const result = runTimed({ driver: postgresJs(sql) }, ({ tx }) => tx`select pg_sleep(600)`.then(created));
    await sleepers(1);
    result.expire();
    await sleepers(0);
    t.is((await result).answer, '504 timeout');
  }
});
