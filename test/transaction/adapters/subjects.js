// The drivers that the table runs on, and the two ways in which a request reaches them.
import { once } from 'node:events';
import { chainHandlers, empty } from '@plyware/core';
import { contextOf, toConnect } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import * as plyware from '@plyware/transaction';
import express from 'express';
import knex from 'knex';
import { createPool } from 'mysql2';
import pg from 'pg';
import postgresJs from 'postgres';
import { ADAPTERS, TABLES } from '../../support/adapters.js';
import { fakeClock } from '../../support/async.js';
import { hasMariadb, startMariadb } from '../../support/mariadb.js';
import { hasPostgres, startPostgres } from '../../support/postgres.js';
import { call, start } from '../../support/server.js';
import { subjects } from '../subjects.js';

export const POOL_SIZE = 4;

export const postgres = {
  name: 'PostgreSQL',
  found: hasPostgres,
  start: () => startPostgres({ settings: { deadlock_timeout: '50ms' } }),
  async open(server, wire) {
    const database = await server.createDatabase(TABLES);
    const { config } = database;
    const pool = new pg.Pool({ ...config, max: POOL_SIZE });
    const subject = await wire(pool, config);
    const inspector = new pg.Pool(config);
    const inspect = async (sql) => (await inspector.query(sql)).rows;
    const sessions = (where) =>
      inspect(`select pid from pg_stat_activity where datname = '${database.name}' and ${where}`);
    return {
      ...subject,
      pool,
      inspect,
      close: () => Promise.all([subject.close(), inspector.end()]),
      sleep: 'select pg_sleep(600)::text',
      sleepers: () => sessions("wait_event = 'PgSleep'"),
      isIdle: async () =>
        pool.totalCount === pool.idleCount && (await sessions("state like '%in transaction%'")).length === 0,
    };
  },
};

export const mariadb = {
  name: 'MariaDB',
  found: hasMariadb,
  start: () => startMariadb(),
  async open(server, wire) {
    const database = await server.createDatabase(
      'create table orders (id int primary key, total int default 0)',
    );
    const uri = `mysql://root@127.0.0.1:${server.port}/${database.name}`;
    const pool = createPool({ uri, connectionLimit: POOL_SIZE });
    const subject = await wire(pool);
    return {
      ...subject,
      pool,
      inspect: database.query,
      sleep: 'select sleep(600)',
      sleepers: () =>
        server.query(
          `select id from information_schema.processlist where db = '${database.name}' and state = 'User sleep'`,
        ),
      isIdle: () => pool._allConnections.length === pool._freeConnections.length,
    };
  },
};

/** better-sqlite3 loads only in the Node that installed it. In another, Node's own SQLite stands in. */
export const sqlite = {
  name: 'SQLite',
  found: subjects.betterSqlite.found || subjects.nodeSqlite.found,
  start: async () => ({
    Database: subjects.betterSqlite.found
      ? (await import('better-sqlite3')).default
      : (await import('node:sqlite')).DatabaseSync,
  }),
  open({ Database }, wire) {
    const db = new Database(':memory:');
    db.exec('create table orders (id int primary key, total int default 0)');
    const inspect = async (sql) =>
      sql.startsWith('select')
        ? db
            .prepare(sql)
            .all()
            .map((row) => ({ ...row }))
        : db.exec(sql);
    return { ...wire(db), inspect, isIdle: () => !(db.inTransaction ?? db.isTransaction) };
  },
};

/** A driver that has only `context.tx`. */
function plain(driver, query, close, transaction = (tx, work) => tx.savepoint(work)) {
  return {
    driver,
    query,
    close,
    transaction,
    create: (tx, id) => query(tx, `insert into orders (id) values (${id})`),
    find: async (tx, id) => (await query(tx, `select * from orders where id = ${id}`))[0],
  };
}

const rowsOf = async (tx, sql) => (await tx.query(sql)).rows;

const DRIVERS = [
  {
    row: 'postgres',
    database: postgres,
    wire: (pool) => plain(plyware.postgres(pool), rowsOf, () => pool.end()),
  },
  {
    row: 'postgresJs',
    database: postgres,
    wire(_, config) {
      const sql = postgresJs({ ...config, max: POOL_SIZE });
      return plain(
        plyware.postgresJs(sql),
        async (tx, text) => tx.unsafe(text),
        () => sql.end(),
      );
    },
  },
  {
    row: 'mysql',
    database: mariadb,
    wire: (pool) =>
      plain(
        plyware.mysql(pool),
        async (tx, sql) => (await tx.query(sql))[0],
        () => pool.promise().end(),
      ),
  },
  { row: 'sqlite', database: sqlite, wire: (db) => plain(plyware.sqlite(db), rowsOf, () => db.close()) },
  {
    row: 'callback',
    database: postgres,
    wire(_, connection) {
      const db = knex({ client: 'pg', connection, pool: { min: 0, max: POOL_SIZE } });
      const driver = plyware.callback({ run: (work) => db.transaction(work), direct: db });
      const query = async (tx, sql) => (await tx.raw(sql)).rows;
      return plain(
        driver,
        query,
        () => db.destroy(),
        (tx, work) => tx.transaction(work),
      );
    },
  },
];

const TITLES = {
  pg: 'withPg',
  prisma: 'withPrisma',
  drizzle: 'withDrizzle',
  kysely: 'withKysely',
  knex: 'withKnex',
  typeorm: 'withTypeorm',
  sequelize: 'withSequelize',
  mikroOrm: 'withMikroOrm',
};

/** `row` is the subject's row in the README's table. */
export const SUBJECTS = [
  ...DRIVERS,
  ...Object.entries(TITLES).map(([key, row]) => ({ row, database: postgres, wire: ADAPTERS[key] })),
  ...['drizzle', 'kysely', 'knex'].map((key) => ({
    row: `${TITLES[key]} on mysql2`,
    database: mariadb,
    wire: ADAPTERS[key],
  })),
];

/** A busy machine must not make these fire. */
const PATIENT = { acquireTimeoutMs: 120_000, commitTimeoutMs: 120_000 };

/**
 * Each way serves `route(context, query)`, which gives a status, and resolves to `send(method, path, headers)`.
 * That gives the status, with the problem's code if there is one.
 */
function way(handlerFor) {
  return async (t, { inner = [], ...options }, route) => {
    const clock = fakeClock();
    const stack = chainHandlers(
      timeout({ ms: 1000, clock }),
      plyware.transaction({ ...PATIENT, ...options }),
      ...inner,
    );
    const { url, reports } = await handlerFor(t, stack, route);
    async function send(method = 'POST', path = '/', headers = {}) {
      const response = await call(url + path, { method, headers });
      const isProblem = response.headers['content-type'] === 'application/problem+json';
      return isProblem ? `${response.status} ${response.json().code}` : `${response.status}`;
    }
    return Object.assign(send, { reports, expire: () => clock.advance(1000) });
  };
}

export const WAYS = {
  directly: way((t, stack, route) =>
    start(
      t,
      stack(async ({ context, path }) => empty({ status: await route(context, path.slice(1)) })),
    ),
  ),
  'in Express': way(async (t, stack, route) => {
    const reports = [];
    const app = express().set('env', 'test');
    app.use(toConnect(stack, { report: (error) => reports.push(error) }));
    app.use(async (req, res) => res.status(await route(contextOf(req), req.path.slice(1))).end());
    const server = app.listen(0, '127.0.0.1');
    await once(server, 'listening');
    t.teardown(() => server.close().closeAllConnections());
    return { url: `http://127.0.0.1:${server.address().port}`, reports };
  }),
};
