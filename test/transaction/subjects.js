// Each driver, made by its recipe in the README, with what the shared tests need to know about it.
import { createRequire } from 'node:module';
import { sql as kyselySql } from 'kysely';
import { hasMariadb, startMariadb } from '../support/mariadb.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startRelay } from '../support/relay.js';
import { importRecipe } from './recipes.js';

const ORDERS = 'create table orders (id int primary key, total int default 0)';
const PAYMENTS = 'create table payments (order_id int references orders deferrable initially deferred)';
const rowsOf = async (result) => (await result).rows;

function onPostgres(name, { query, held, close, ...traits }) {
  async function open() {
    const server = await startPostgres({ settings: { deadlock_timeout: '50ms' } });
    const database = await server.createDatabase(`${ORDERS}; ${PAYMENTS}`);
    const relay = await startRelay(server.port);
    const recipe = await importRecipe(name, { DATABASE_URL: database.url.replace(server.port, relay.port) });
    const sessions = (where) =>
      server.query(`select pid from pg_stat_activity where datname = '${database.name}' and ${where}`);
    return {
      ...recipe,
      relay,
      query,
      outside: database.query,
      sleep: 'select pg_sleep(600)',
      sleepers: () => sessions("wait_event = 'PgSleep'"),
      async terminate() {
        for (const { pid } of await sessions('true'))
          await server.query(`select pg_terminate_backend(${pid})`);
      },
      isIdle: async () =>
        held(recipe) === 0 && (await sessions("state like '%in transaction%'")).length === 0,
      async close() {
        await close(recipe);
        await relay.close();
        await server.stop();
      },
    };
  }
  const common = { needs: 'PostgreSQL', found: hasPostgres, isPostgres: true, isRemote: true, defers: true };
  return { name, open, ...common, ...traits };
}

const pgPool = { held: ({ pool }) => pool.totalCount - pool.idleCount, close: ({ pool }) => pool.end() };

function onSqlite(name, found) {
  async function open() {
    const { db, driver } = await importRecipe(name, { DATABASE_FILE: ':memory:' });
    db.exec(`pragma foreign_keys = on; ${ORDERS}; ${PAYMENTS}`);
    return {
      db,
      driver,
      query: (tx, text) => rowsOf(tx.query(text)),
      outside: async (text) => (text.startsWith('select') ? db.prepare(text).all() : db.exec(text)),
      isIdle: () => !(db.inTransaction ?? db.isTransaction),
      close: () => db.close(),
    };
  }
  return { name, open, needs: name, found, isOwn: true, defers: true };
}

/** better-sqlite3 is built for one version of Node.js, and node:sqlite is not in all. */
function works(load) {
  try {
    return load(createRequire(import.meta.url));
  } catch {
    return false;
  }
}

export const subjects = {
  pg: onPostgres('pg', { ...pgPool, query: (tx, text) => rowsOf(tx.query(text)), isOwn: true }),
  kysely: onPostgres('Kysely', { ...pgPool, query: (tx, text) => rowsOf(kyselySql.raw(text).execute(tx)) }),
  drizzle: onPostgres('Drizzle', { ...pgPool, query: (tx, text) => rowsOf(tx.execute(text)) }),
  knex: onPostgres('Knex', {
    query: (tx, text) => rowsOf(tx.raw(text)),
    held: ({ db }) => db.client.pool.numUsed(),
    close: ({ db }) => db.destroy(),
  }),
  betterSqlite: onSqlite(
    'better-sqlite3',
    works((require) => require('better-sqlite3')(':memory:').close()),
  ),
  nodeSqlite: onSqlite(
    'node:sqlite',
    works((require) => 'isTransaction' in new (require('node:sqlite').DatabaseSync)(':memory:')),
  ),
  pglite: {
    name: 'PGlite',
    found: true,
    isPostgres: true,
    defers: true,
    async open() {
      const { db, driver } = await importRecipe('PGlite');
      await db.exec(`${ORDERS}; ${PAYMENTS}`);
      return {
        driver,
        query: (tx, text) => rowsOf(tx.query(text)),
        outside: (text) => rowsOf(db.query(text)),
        isIdle: () => !db.isInTransaction(),
        close: () => db.close(),
      };
    },
  },
  mysql: {
    name: 'mysql2',
    needs: 'MariaDB',
    found: hasMariadb,
    isOwn: true,
    isRemote: true,
    async open() {
      const server = await startMariadb();
      const database = await server.createDatabase(`${ORDERS}; create table payments (order_id int)`);
      const relay = await startRelay(server.port);
      const DATABASE_URL = `mysql://root@127.0.0.1:${relay.port}/${database.name}`;
      const { pool, driver } = await importRecipe('mysql2', { DATABASE_URL });
      const sessions = (where) =>
        server.query(
          `select id from information_schema.processlist where db = '${database.name}' and ${where}`,
        );
      return {
        server,
        database,
        driver,
        relay,
        query: async (tx, text) => (await tx.query(text))[0],
        outside: database.query,
        sleep: 'select sleep(600)',
        sleepers: () => sessions("state = 'User sleep'"),
        async terminate() {
          for (const { id } of await sessions('true')) await server.query(`kill ${id}`).catch(() => {});
        },
        isIdle: () => pool.pool._allConnections.length === pool.pool._freeConnections.length,
        async close() {
          await pool.end();
          await relay.close();
          await server.stop();
        },
      };
    },
  },
};
