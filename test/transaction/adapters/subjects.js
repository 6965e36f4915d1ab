// The drivers that the table runs on, and the two ways in which a request reaches them.
import { once } from 'node:events';
import { chainHandlers, empty } from '@plyware/core';
import { contextOf, toConnect } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import { transaction } from '@plyware/transaction';
import express from 'express';
import { createPool } from 'mysql2';
import pg from 'pg';
import { ADAPTERS, TABLES } from '../../support/adapters.js';
import { fakeClock } from '../../support/async.js';
import { hasMariadb, startMariadb } from '../../support/mariadb.js';
import { hasPostgres, startPostgres } from '../../support/postgres.js';
import { startRelay } from '../../support/relay.js';
import { call, start } from '../../support/server.js';

export const POOL_SIZE = 4;

export const postgres = {
  name: 'PostgreSQL',
  found: hasPostgres,
  start: () => startPostgres({ settings: { deadlock_timeout: '50ms' } }),
  async open(server, wire) {
    const database = await server.createDatabase(TABLES);
    const relay = await startRelay(server.port);
    const config = { ...database.config, port: relay.port };
    const pool = new pg.Pool({ ...config, max: POOL_SIZE });
    const subject = await wire(pool, config);
    const sessions = (where) =>
      server.query(`select pid from pg_stat_activity where datname = '${database.name}' and ${where}`);
    return {
      ...subject,
      pool,
      relay,
      inspect: database.query,
      sleep: 'select pg_sleep(600)::text',
      sleepers: () => sessions("wait_event = 'PgSleep'"),
      isIdle: async () =>
        pool.totalCount === pool.idleCount && (await sessions("state like '%in transaction%'")).length === 0,
      close: () => Promise.resolve(subject.close()).then(() => relay.close()),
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
    const relay = await startRelay(server.port);
    const uri = `mysql://root@127.0.0.1:${relay.port}/${database.name}`;
    const pool = createPool({ uri, connectionLimit: POOL_SIZE });
    const subject = await wire(pool);
    return {
      ...subject,
      pool,
      relay,
      inspect: database.query,
      sleep: 'select sleep(600)',
      sleepers: () =>
        server.query(
          `select id from information_schema.processlist where db = '${database.name}' and state = 'User sleep'`,
        ),
      isIdle: () => pool._allConnections.length === pool._freeConnections.length,
      close: () => subject.close().then(() => relay.close()),
    };
  },
};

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
      transaction({ ...PATIENT, ...options }),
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
