import { postgresStore } from '@plyware/idempotency';
import test from 'ava';
import pg from 'pg';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startRelay } from '../support/relay.js';

const SCHEMA = `
  create table payments (id serial primary key, amount int not null);
  create table receipts (payment int references payments deferrable initially deferred);
  ${postgresStore().schema}`;

let server;
if (hasPostgres) {
  test.before(async () => {
    server = await startPostgres();
  });
  test.after.always(() => server?.stop());
}

export const withPostgres = needing(test.serial, 'PostgreSQL', hasPostgres);

/** A fresh database, and a pool that reaches it through a relay. */
export async function openDatabase(t) {
  const database = await server.createDatabase(SCHEMA);
  const relay = await startRelay(server.port);
  const pool = new pg.Pool({ ...database.config, port: relay.port }).on('error', () => {});
  t.teardown(() => relay.close().then(() => pool.end()));
  const count = async (from) => (await database.query(`select count(*)::int as n from ${from}`))[0].n;
  return { ...database, pool, relay, count };
}
