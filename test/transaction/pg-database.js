// One PostgreSQL for the file that imports this, and a fresh database for each of its tests.
import test from 'ava';
import pg from 'pg';
import { eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { hasPgBouncer, startPgBouncer } from '../support/proxies.js';
import { startRelay } from '../support/relay.js';

export let server;
if (hasPostgres) {
  test.before(async () => {
    server = await startPostgres();
    await server.query('create role tenant; create role app login in role tenant');
  });
  test.after.always(() => server?.stop());
}

export const it = needing(test.serial, 'PostgreSQL', hasPostgres);
export const withBouncer = needing(test.serial, 'PgBouncer', hasPostgres && hasPgBouncer);

/**
 * A database with the table `orders`, and a pool that reaches it through a relay, as a role with no special rights.
 * @param bouncer Settings for a PgBouncer to put behind the relay.
 */
export async function openDatabase(t, { schema = '', bouncer, ...options } = {}) {
  const database = await server.createDatabase(
    `create table orders (id int primary key, note text); ${schema};
     grant all on all tables in schema public to tenant; grant all on schema public to tenant`,
  );
  const config = { ...database.config, user: 'app' };
  const pooler = bouncer && (await startPgBouncer({ config }, bouncer));
  const relay = await startRelay((pooler ?? server).port);
  const pool = new pg.Pool({ ...config, port: relay.port, ...options }).on('error', () => {});
  t.teardown(async () => {
    await relay.close();
    await pooler?.stop();
  });

  const sleeping = `select from pg_stat_activity where datname = current_database() and wait_event = 'PgSleep'`;
  return {
    ...database,
    config: { ...config, port: relay.port },
    pool,
    relay,
    stored: async () => (await database.query('select id from orders order by 1')).map(({ id }) => id),
    sleepers: (count) => eventually(async () => (await database.query(sleeping)).length === count),
    isIdle: () => eventually(() => pool.idleCount === pool.totalCount),
  };
}
