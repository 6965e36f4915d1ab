// `callback` on the real libraries, in the set-ups in which a library's own handling of its connection gets in the way.
import { AsyncLocalStorage } from 'node:async_hooks';
import { MikroORM, EntitySchema as MikroSchema } from '@mikro-orm/postgresql';
import { empty } from '@plyware/core';
import { callback } from '@plyware/transaction';
import { PrismaPg } from '@prisma/adapter-pg';
import test from 'ava';
import { sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import knex from 'knex';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { DataTypes, Sequelize } from 'sequelize';
import { DataSource, EntitySchema } from 'typeorm';
import { deferred, eventually } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { loadPrisma, TABLES } from '../support/prisma.js';
import { created, gate, ignore, run, runTimed } from './harness.js';

const declare = needing(test.serial, 'PostgreSQL', hasPostgres);
const refused = () => empty({ status: 422 });
const warnings = [];
process.removeAllListeners('warning').on('warning', ({ message }) => warnings.push(message));

let server;
let database;
if (hasPostgres) {
  test.before(async () => {
    server = await startPostgres();
    database = await server.createDatabase(TABLES);
  });
  test.after.always(() => server?.stop());
}

function it(title, body) {
  declare(title, async (t) => {
    await database.query('delete from payments; delete from orders');
    await body(t);
  });
}

const stored = async () => (await database.query('select id from orders order by id')).map(({ id }) => id);
const sessions = (where) =>
  database.query(`select from pg_stat_activity where pid <> pg_backend_pid() and ${where}`);
const blocked = () => eventually(async () => (await sessions("wait_event_type = 'Lock'")).length > 0);
const ended = () =>
  eventually(
    async () => (await sessions("backend_type = 'client backend' and state <> 'idle'")).length === 0,
  );

/** Holds the statement's locks until the returned function is called. */
async function hold(statement) {
  const client = new pg.Client(database.config);
  await client.connect();
  await client.query(`begin; ${statement}`);
  return () => client.end();
}

function poolFor(t, options) {
  const pool = new pg.Pool({ ...database.config, ...options }).on('error', ignore);
  t.teardown(() => pool.end());
  return pool;
}

/** What cls-hooked gives Sequelize: a context that inherits from the one that it is made in. */
function createNamespace() {
  const storage = new AsyncLocalStorage();
  const enter = (work) =>
    storage.run(Object.create(storage.getStore() ?? null), () => work(storage.getStore()));
  return {
    run: enter,
    runAndReturn: enter,
    bind: (work) => work,
    get: (key) => storage.getStore()?.[key],
    set: (key, value) => Object.assign(storage.getStore(), { [key]: value }),
  };
}

/** Each gives a driver, and `query(tx, text)`. `options` are pg's. */
const libraries = {
  Knex(t, options) {
    const db = knex({
      client: 'pg',
      connection: { ...database.config, ...options },
      pool: { min: 0, max: 2 },
    });
    t.teardown(() => db.destroy());
    return {
      db,
      driver: callback({ run: (work) => db.transaction(work), direct: db }),
      query: (tx, text) => tx.raw(text),
    };
  },
  Drizzle(t, options) {
    const db = drizzle(poolFor(t, options));
    const driver = callback({ run: (work) => db.transaction(work), direct: db });
    return { db, driver, query: (tx, text) => tx.execute(sql.raw(text)) };
  },
  Kysely(t, options) {
    const db = new Kysely({ dialect: new PostgresDialect({ pool: poolFor(t, options) }) });
    const driver = callback({ run: (work) => db.transaction().execute(work), direct: db });
    return {
      db,
      driver,
      query: (tx, text) => tx.executeQuery({ sql: text, parameters: [], query: { kind: 'RawNode' } }),
    };
  },
  async Prisma(t, options) {
    const { PrismaClient } = await loadPrisma();
    const db = new PrismaClient({ adapter: new PrismaPg(poolFor(t, options)) });
    const limits = { maxWait: 120_000, timeout: 120_000 };
    const driver = callback({ run: (work) => db.$transaction(work, limits), direct: db });
    return { db, driver, query: (tx, text) => tx.$executeRawUnsafe(text) };
  },
  async TypeORM(t, options) {
    const Order = new EntitySchema({
      name: 'Order',
      tableName: 'orders',
      columns: { id: { type: 'int', primary: true } },
    });
    const db = await new DataSource({
      type: 'postgres',
      url: database.url,
      entities: [Order],
      extra: options,
    }).initialize();
    t.teardown(() => db.destroy());
    const driver = callback({ run: (work) => db.transaction(work), direct: db.manager });
    return { db, driver, query: (tx, text) => tx.query(text) };
  },
  Sequelize(t, options) {
    Sequelize.useCLS(createNamespace());
    const db = new Sequelize(database.url, { logging: false, dialectOptions: options, dialectModule: pg });
    t.teardown(() => db.close());
    const driver = callback({ run: (work) => db.transaction(work), direct: db });
    return { db, driver, query: (_, text) => db.query(text) };
  },
  async MikroORM(t, options) {
    const Order = new MikroSchema({
      name: 'Order',
      tableName: 'orders',
      properties: { id: { type: 'integer', primary: true } },
    });
    const db = await MikroORM.init({
      clientUrl: database.url,
      entities: [Order],
      driverOptions: { connection: options },
    });
    t.teardown(() => db.close());
    const driver = callback({ run: (work) => db.em.transactional(work), direct: db.em });
    return { db, driver, query: (_, text) => db.em.execute(text) };
  },
};

const insert = (id) => `insert into orders (id) values (${id})`;
const CONFLICT = 'do $$ begin raise serialization_failure; end $$';

for (const [name, open] of Object.entries(libraries)) {
  it(`${name}: the answer matches the rows, and set-up names the adapter`, async (t) => {
    const { driver, query } = await open(t);
    const answerTo = async (text, answer) =>
      (await run({ driver }, async ({ tx }) => answer(await query(tx, text)))).answer;
    t.is(await answerTo(insert(1), created), '201');
    t.is(await answerTo(insert(2), refused), '422');
    t.is(await answerTo('insert into payments (order_id) values (9)', created), '500 commit_failed');

    let tries = 0;
    const retried = await run({ driver, retries: 1 }, async ({ tx }) =>
      created(await query(tx, tries++ ? insert(3) : CONFLICT)),
    );
    t.deepEqual([retried.answer, await stored()], ['201', [1, 3]]);
    t.true(
      warnings.some((message) =>
        new RegExp(`${name} owns the connection.*use with${name}\\(\\)`, 'i').test(message),
      ),
    );
  });

  it(`${name}: a handler that outlives its timeout writes nothing`, async (t) => {
    const { driver, query } = await open(t);
    const [pause, late] = [gate(), deferred()];
    const result = runTimed({ driver }, async ({ tx }) => {
      await query(tx, insert(1));
      await pause.pass();
      late.resolve(
        (async () => query(tx, insert(2)))().then(
          () => 'ran',
          () => 'refused',
        ),
      );
      return created();
    });
    await pause.reached;
    result.expire();
    await ended();
    pause.open();
    t.deepEqual([(await result).answer, await late.promise, await stored()], ['504 timeout', 'refused', []]);
  });

  it(`${name}: after a query_timeout, the next request commits only its own rows`, async (t) => {
    const { driver, query } = await open(t, { query_timeout: 400 });
    const release = await hold(insert(2));
    const first = run({ driver }, async ({ tx }) => {
      await query(tx, insert(1));
      return created(await query(tx, insert(2)));
    });
    await blocked();
    // Long enough for the library to give up on the statement, and then on a ROLLBACK behind it.
    await database.query('select pg_sleep(0.9)');
    await release();
    t.regex((await first).answer, /^500/);
    await eventually(
      async () =>
        (await run({ driver }, async ({ tx }) => created(await query(tx, insert(3))))).answer === '201',
    );
    await ended();
    t.deepEqual(await stored(), [3]);
  });

  it(`${name}: inserts that run beside one that fails store nothing`, async (t) => {
    const { driver, query } = await open(t);
    const { answer } = await run({ driver }, async ({ tx }) => {
      const others = [1, 2, 3].map(async (id) => query(tx, insert(id)));
      return created(await Promise.all([Promise.reject(new Error('Invalid.')), ...others]));
    });
    await ended();
    t.deepEqual([answer, await stored()], ['500 internal_server_error', []]);
  });
}

it('Prisma: a nested write that waits on a lock past the timeout stores no child', async (t) => {
  const { driver } = await libraries.Prisma(t);
  await database.query(insert(1));
  const release = await hold('update orders set total = 2');
  const write = deferred();
  const result = runTimed({ driver }, async ({ tx }) => {
    const calls = tx.order.update({
      where: { id: 1 },
      data: { total: 1, payments: { create: [{}, { id: 9 }] } },
    });
    write.resolve(calls.catch(ignore));
    return created(await calls);
  });
  await blocked();
  result.expire();
  t.is((await result).answer, '504 timeout');
  await release();
  await write.promise;
  await ended();
  t.deepEqual([await stored(), await database.query('select from payments')], [[1], []]);
});

it("Prisma: a model's conflict is retried, and its calls stay lazy and fluent", async (t) => {
  const { driver } = await libraries.Prisma(t);
  await database.query(insert(1));
  let tries = 0;
  const { answer } = await run({ driver, retries: 1, isolation: 'repeatable read' }, async ({ tx }) => {
    tx.order.create({ data: { id: 9 } });
    t.deepEqual(await tx.order.findUnique({ where: { id: 1 } }).payments(), []);
    if (tries++ === 0) await database.query('update orders set total = 1');
    return created(await tx.order.update({ where: { id: 1 }, data: { total: 2 } }));
  });
  t.deepEqual([answer, tries, await stored()], ['201', 2, [1]]);
});

it('TypeORM: a save of several statements stops at the timeout', async (t) => {
  const { driver } = await libraries.TypeORM(t);
  const release = await hold(insert(1));
  const save = deferred();
  const result = runTimed({ driver }, async ({ tx }) => {
    const orders = tx.getRepository('Order');
    const saving = orders
      .insert({ id: 1 })
      .then(() => orders.insert({ id: 2 }))
      .then(() => orders.insert({ id: 3 }));
    save.resolve(saving.catch(ignore));
    return created(await saving);
  });
  await blocked();
  result.expire();
  await release();
  await save.promise;
  await ended();
  t.deepEqual([(await result).answer, await stored()], ['504 timeout', []]);
});

it('TypeORM: an SQL error in a subscriber after the commit is reported, and the answer stands', async (t) => {
  const { db, driver, query } = await libraries.TypeORM(t);
  db.subscribers.push({ afterTransactionCommit: ({ queryRunner }) => queryRunner.query('select 1/0') });
  const { answer, reports } = await run({ driver }, async ({ tx }) => created(await query(tx, insert(1))));
  t.deepEqual([answer, await stored()], ['201', [1]]);
  t.regex(reports[0].message, /division by zero/);
});

it("Sequelize and MikroORM: the global models and em join the request's transaction", async (t) => {
  const sequelize = libraries.Sequelize(t);
  const Order = sequelize.db.define(
    'order',
    { id: { type: DataTypes.INTEGER, primaryKey: true } },
    { timestamps: false },
  );
  const { db, driver } = await libraries.MikroORM(t);
  await run({ driver: sequelize.driver }, () => Order.create({ id: 1 }).then(refused));
  await run({ driver: sequelize.driver }, () => Order.create({ id: 2 }).then(created));
  await run({ driver }, () =>
    db.em
      .persist(db.em.create('Order', { id: 3 }))
      .flush()
      .then(refused),
  );
  await run({ driver }, () => created(void db.em.create('Order', { id: 4 })));
  t.deepEqual(await stored(), [2, 4]);
});

it('Drizzle: a builder or nested transaction that is kept past the end cannot reach the connection', async (t) => {
  const { driver, query } = libraries.Drizzle(t);
  const [pause, nested] = [gate(), deferred()];
  const result = runTimed({ driver }, ({ tx }) => {
    const work = tx.transaction((inner) => pause.pass().then(() => query(inner, insert(1))));
    nested.resolve(work.catch((error) => error));
    return work.then(created);
  });
  await pause.reached;
  result.expire();
  await ended();
  pause.open();
  t.like(await nested.promise, { code: 'transaction_ended' });
  t.deepEqual(await stored(), []);
});

it('Knex: a connection is not handed on while its statement outlasts the wait for ROLLBACK', async (t) => {
  const { db, driver, query } = libraries.Knex(t);
  const sent = [];
  db.on('query', ({ sql }) => sent.push(sql));
  const release = await hold(insert(1));
  const result = runTimed({ driver }, async ({ tx }) => created(await query(tx, insert(1))));
  await blocked();
  result.expire();
  t.is((await run({ driver }, async ({ tx }) => created(await query(tx, insert(2))))).answer, '201');
  // Knex releases the connection 5 s after it has queued ROLLBACK, so that must not have been queued yet.
  t.false(sent.includes('ROLLBACK'));
  await release();
  await eventually(() => sent.includes('ROLLBACK') && db.client.pool.numUsed() === 0);
  t.deepEqual(await stored(), [2]);
});

it("Knex: inside a test's own transaction, a request is a savepoint", async (t) => {
  const outer = await libraries.Knex(t).db.transaction();
  const driver = callback({ run: (work) => outer.transaction(work), direct: outer });
  await run({ driver }, ({ tx }) => tx('orders').insert({ id: 1 }).then(refused));
  await run({ driver }, ({ tx }) => tx('orders').insert({ id: 2 }).then(created));
  t.deepEqual(await outer('orders').pluck('id'), [2]);
  await outer.rollback();
});

it('Knex: work that other code left open on a connection is rolled back, not committed', async (t) => {
  const { db, driver, query } = libraries.Knex(t);
  const write = (id) => run({ driver }, ({ tx }) => query(tx, insert(id)).then(created));
  await write(1);
  await db.raw(`select 1; begin; ${insert(2)}`);
  const { answer, reports } = await write(3);
  t.regex(reports[0].message, /left a transaction open/);
  t.deepEqual([answer, (await write(4)).answer, await stored()], ['503 database_unavailable', '201', [1, 4]]);
});

it('Knex: a failed COMMIT is not taken for an open transaction while its status is on the way', async (t) => {
  const { db, driver, query } = libraries.Knex(t);
  const client = await db.client.acquireConnection();
  await db.client.releaseConnection(client);
  // The ReadyForQuery after the error is held back until the next request has asked for BEGIN.
  const { connection } = client;
  const held = deferred();
  connection.once('errorMessage', () => {
    connection.emit = (...event) => {
      delete connection.emit;
      held.resolve(event);
    };
  });
  const write = async (text) => (await run({ driver }, ({ tx }) => query(tx, text).then(created))).answer;
  t.is(await write('insert into payments (order_id) values (9)'), '500 commit_failed');

  const event = await held.promise;
  db.once('query', () => setImmediate(() => connection.emit(...event)));
  t.deepEqual([await write(insert(1)), await stored()], ['201', [1]]);
});

it("Knex: a refusal after the handler's own COMMIT is commit_unknown", async (t) => {
  const { driver, query } = libraries.Knex(t);
  const { answer } = await run({ driver }, ({ tx }) => query(tx, 'commit').then(refused));
  t.is(answer, '500 commit_unknown');
});
