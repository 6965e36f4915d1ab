// What each library does in a way of its own.

import { AsyncLocalStorage } from 'node:async_hooks';
import { MikroORM, EntitySchema as MikroSchema } from '@mikro-orm/postgresql';
import { chainHandlers, empty, inject, when } from '@plyware/core';
import * as plyware from '@plyware/transaction';
import { PrismaPg } from '@prisma/adapter-pg';
import test from 'ava';
import { drizzle } from 'drizzle-orm/node-postgres';
import knex from 'knex';
import { Kysely, PostgresDialect } from 'kysely';
import { createPool } from 'mysql2';
import pg from 'pg';
import Cursor from 'pg-cursor';
import { Sequelize } from 'sequelize';
import { DataSource } from 'typeorm';
import { ADAPTERS, TABLES } from '../../support/adapters.js';
import { deferred, eventually, fakeClock } from '../../support/async.js';
import { needing } from '../../support/needs.js';
import { hasPostgres, startPostgres } from '../../support/postgres.js';
import { loadPrisma } from '../../support/prisma.js';
import { barrier, created, ignore, run, runTimed, send } from '../harness.js';
import { sqlite } from './subjects.js';

const serial = needing(test.serial, 'PostgreSQL', hasPostgres);
const refused = () => empty({ status: 422 });
const warnings = [];
process.on('warning', ({ message }) => warnings.push(message));
let server;
let database;

test.before(async () => {
  if (!hasPostgres) return;
  server = await startPostgres({ settings: { TimeZone: 'Asia/Tokyo' } });
  database = await server.createDatabase(TABLES);
});
test.after.always(() => server?.stop());

const stored = async () => (await database.query('select id from orders order by id')).map(({ id }) => id);

function newPool(t, options) {
  const pool = new pg.Pool({ ...database.config, ...options });
  t.teardown(() => pool.ending || pool.end());
  return pool;
}

/** A test of one adapter. `post(handler, options)` gives the answer to one request. */
function on(name, title, body, poolOptions) {
  serial(`${name}: ${title}`, async (t) => {
    await database.query('truncate orders, payments');
    const pool = newPool(t, poolOptions);
    const s = await ADAPTERS[name](pool);
    const post = async (handler, options) => (await run({ driver: s.driver, ...options }, handler)).answer;
    await body(t, { ...s, pool, post });
  });
}

on('pg', 'db is a Pool whose callbacks keep the request', async (t, { db, post }) => {
  t.true(db instanceof pg.Pool);
  t.is(db.on('error', ignore), db);
  const handler = (answer, id) => () =>
    new Promise((resolve) => {
      db.query('insert into orders values ($1)', [id], () => {
        db.connect((_, client, done) => {
          client.query({ text: 'insert into orders values ($1)', values: [id + 1] }, (error) => {
            done();
            resolve(error ?? answer());
          });
        });
      });
    });
  t.deepEqual([await post(handler(refused, 1)), await post(handler(created, 3))], ['422', '201']);
  t.deepEqual(await stored(), [3, 4]);
});

on('pg', 'a cursor reads what the request has written', async (t, { db, post }) => {
  await post(async () => {
    await db.query('insert into orders values (1), (2)');
    const client = await db.connect();
    const cursor = client.query(new Cursor('select id from orders order by id'));
    t.deepEqual(await cursor.read(1), [{ id: 1 }]);
    await cursor.close();
    client.release();
    return refused();
  });
});

on('pg', 'a client that is given back in its transaction has that undone', async (t, { db, post }) => {
  const answer = await post(async () => {
    const client = await db.connect();
    await client.query('begin');
    await client.query('insert into orders values (1)');
    client.release();
    await db.query('insert into orders values (2)');
    await t.throwsAsync(client.query('insert into orders values (3)'), { message: /was rolled back/ });
    return created();
  });
  t.is(answer, '201');
  t.deepEqual(await stored(), [2]);
});

on(
  'pg',
  'db is let into a manual transaction, whose rollback loses no write in silence',
  async (t, { db, post }) => {
    const handler = (sql, end) => async () => {
      const client = await db.connect();
      await client.query('begin');
      await db.query(sql);
      await client.query(end);
      client.release();
      return created();
    };
    t.is(await post(handler('insert into orders values (1)', 'commit')), '201');
    t.is(await post(handler('select count(*) from orders', 'rollback')), '201');
    t.is(await post(handler('insert into orders values (2)', 'rollback')), '500 commit_failed');
    t.deepEqual(await stored(), [1]);
  },
);

on(
  'pg',
  "a GET's client is judged by the state in which its last statement leaves it",
  async (t, { driver, db, pool }) => {
    async function isKept(work) {
      const backend = async () => (await db.query('select pg_backend_pid() as pid')).rows[0].pid;
      const before = await backend();
      const handler = async () => {
        const client = await db.connect();
        await work(client);
        client.release();
        return created();
      };
      await run({ driver }, handler, { method: 'GET' });
      return before === (await backend());
    }
    t.false(await isKept((client) => void client.query('begin; insert into orders values (1)')));
    t.false(await isKept((client) => client.query('begin; select 1 / 0').catch(ignore)));
    t.true(await isKept((client) => client.query('select 1 / 0').catch(ignore)));
    t.true(await isKept((client) => client.query('begin').then(() => void client.query('commit'))));
    t.deepEqual([await stored(), pool.idleCount], [[], 1]);
  },
  { max: 1 },
);

on('pg', 'two manual transactions can end in the order they began', async (t, { db, post }) => {
  const answer = await post(async () => {
    const clients = [await db.connect(), await db.connect()];
    for (const client of clients) await client.query('begin');
    for (const [id, client] of clients.entries()) await client.query('insert into orders values ($1)', [id]);
    for (const client of clients) await client.query('commit');
    return created();
  });
  t.is(answer, '201');
  t.deepEqual(await stored(), [0, 1]);
});

on('pg', 'a read-only transaction is so only until it ends', async (t, { db, post }) => {
  const answer = await post(async () => {
    const client = await db.connect();
    await client.query('BEGIN READ ONLY');
    await t.throwsAsync(client.query('insert into orders values (1)'), { code: '25006' });
    await client.query('ROLLBACK; ');
    await client.query('start transaction isolation level read committed, read only');
    await client.query('end');
    await db.query('insert into orders values (2)');
    return created();
  });
  t.is(answer, '201');
  t.deepEqual(await stored(), [2]);
});

/** Each begins a transaction with no callback, and gives its client, which has `commit` and `rollback`. */
const MANUAL = {
  knex: (db) => db.transaction(),
  sequelize: (db) => db.transaction(),
  async pg(db) {
    const client = await db.connect();
    await client.query('begin');
    return Object.assign(client, {
      commit: () => client.query('commit'),
      rollback: () => client.query('rollback'),
    });
  },
};

for (const [name, begin] of Object.entries(MANUAL)) {
  on(name, 'callbacks follow the manual transaction that is open', async (t, s) => {
    const calls = [];
    await s.post(async ({ afterCommit, afterRollback }) => {
      for (const [id, end] of ['rollback', 'commit'].entries()) {
        const own = await begin(s.db);
        await s.create(own, id);
        afterCommit(() => calls.push(`stored ${id}`));
        afterRollback(() => calls.push(`undone ${id}`));
        await own[end]();
      }
      return created();
    });
    t.deepEqual([await stored(), calls], [[1], ['undone 0', 'stored 1']]);
  });

  on(name, 'a callback of work beside a manual transaction is not dropped with it', async (t, s) => {
    const calls = [];
    await s.post(async ({ afterCommit }) => {
      const first = await begin(s.db);
      await s.create(first, 1);
      const [second] = await Promise.all([begin(s.db), first.commit()]);
      const beside = s.query(s.db, 'select 1').then(ignore);
      afterCommit(() => calls.push('stored 1'));
      await beside;
      afterCommit(() => calls.push('stored 1'));
      await second.rollback();
      return created();
    });
    t.deepEqual([await stored(), calls], [[1], ['stored 1', 'stored 1']]);
    await eventually(() => warnings.some((text) => /may not have been its own/.test(text)));
  });

  on(name, 'a forgotten commit is named', async (t, s) => {
    const clock = fakeClock();
    const isOpen = deferred();
    let result;
    run({ driver: s.driver, clock, commitTimeoutMs: 1000 }, async () => {
      await s.create(await begin(s.db), 1);
      isOpen.resolve();
      return created();
    }).then((given) => {
      result = given;
    });
    await isOpen.promise;
    await eventually(async () => result ?? void (await clock.advance(1000)));
    t.is(result.answer, '500 commit_failed');
    t.regex(result.reports[0].message, /left open \(it sent "insert into "?orders.*Await its commit/i);
  });

  on(name, 'manual transactions that overlap and undo each other are named', async (t, s) => {
    for (const failing of [0, 1]) {
      const { answer, reports } = await run({ driver: s.driver }, async () => {
        const all = [await begin(s.db), await begin(s.db), await begin(s.db)];
        for (const [id, own] of all.entries()) {
          const end = async () => {
            await s.create(own, id);
            await (id === failing ? own.rollback() : own.commit());
          };
          await end().catch(() => own.rollback().catch(ignore));
        }
        return created();
      });
      t.is(answer, '500 commit_failed');
      t.regex(reports[0].message, /transactions overlapped.*one after another/);
    }
    t.deepEqual(await stored(), []);
  });
}

on('drizzle', 'in a GET a transaction has its own modes, and keeps db after the answer', async (t, s) => {
  const modes =
    "select current_setting('transaction_isolation') || current_setting('transaction_read_only') as m";
  const answered = deferred();
  let late;
  const handler = async () => {
    const options = { isolationLevel: 'serializable', accessMode: 'read only' };
    t.deepEqual(await s.db.transaction(() => s.query(s.db, modes), options), [{ m: 'serializableon' }]);
    const isOpen = deferred();
    late = s.db.transaction(async (inner) => {
      isOpen.resolve();
      await answered.promise;
      await s.create(s.db, 1);
      inner.rollback();
    });
    await isOpen.promise;
    return created();
  };
  t.is((await run({ driver: s.driver }, handler, { method: 'GET' })).answer, '201');
  answered.resolve();
  await t.throwsAsync(late, { message: 'Rollback' });
  t.deepEqual(await stored(), []);
});

on('sequelize', 'findCreateFind gets over a duplicate', async (t, { db, post }) => {
  const find = () => db.models.Order.findCreateFind({ where: { id: 1 } });
  const answer = await post(async () => {
    const results = await Promise.all([find(), find()]);
    t.deepEqual(
      results.map(([{ id }, isNew]) => [id, isNew]),
      [
        [1, true],
        [1, false],
      ],
    );
    return created();
  });
  t.deepEqual([answer, await stored()], ['201', [1]]);
});

/** Starts work in a request, which goes on once that has been answered. */
async function outlive(post, answer, work, options) {
  const answered = deferred();
  let late;
  await post((context) => {
    late = answered.promise.then(() => work(context));
    return answer();
  }, options);
  answered.resolve();
  return late;
}

on('pg', 'a query that outlives a rollback is refused with the fix', async (t, { db, outside, post }) => {
  const late = outlive(post, refused, async () => {
    await outside(() => db.query('insert into orders values (1)'));
    await db.query('insert into orders values (2)');
  });
  await t.throwsAsync(late, { code: 'transaction_ended', message: /outside\(\)/ });
  t.deepEqual(await stored(), [1]);
});

on(
  'pg',
  'after a commit, tx and the db of a request with settings take no queries',
  async (t, { db, post }) => {
    const ended = { code: 'transaction_ended' };
    await t.throwsAsync(
      outlive(post, created, ({ tx }) => tx.query('select 1')),
      ended,
    );
    const settings = () => ({ 'app.tenant': 1 });
    await t.throwsAsync(
      outlive(post, created, () => db.query('select 1'), { settings }),
      ended,
    );
  },
);

for (const name of Object.keys(ADAPTERS)) {
  on(name, 'work that outlives a commit has an ordinary client', async (t, s) => {
    await outlive(s.post, created, async () => {
      await s.create(s.db, 1);
      await s.transaction(s.db, async (inner) => s.create(inner, 2), 'serializable');
    });
    t.deepEqual(await stored(), [1, 2]);
  });

  on(name, 'work that starts during COMMIT runs only if that succeeds', async (t, s) => {
    /** The payment's order is checked at COMMIT, where it waits for this lock. */
    async function duringCommit(release, id) {
      await database.query('insert into orders values (1)');
      const blocker = await s.pool.connect();
      await blocker.query('begin; delete from orders where id = 1');
      const isWaiting = async () =>
        (await database.query('select from pg_locks where not granted')).length > 0;
      let late;
      const answer = await s.post(async () => {
        await s.query(s.db, 'insert into payments (order_id) values (1)');
        late = eventually(isWaiting).then(async () => {
          const writes = [
            (async () => s.create(s.db, id))(),
            s.transaction(s.db, async (inner) => s.create(inner, id + 1)),
          ];
          const [results] = await Promise.all([Promise.allSettled(writes), blocker.query(release)]);
          blocker.release();
          return results.map(({ status }) => status);
        });
        return created();
      });
      return [answer, ...(await late)];
    }
    t.deepEqual(await duringCommit('commit', 2), ['500 commit_failed', 'rejected', 'rejected']);
    t.deepEqual(await duringCommit('rollback', 4), ['201', 'fulfilled', 'fulfilled']);
    t.deepEqual(await stored(), [1, 4, 5]);
  });
}

on('prisma', 'a query after a caught error names the fix', async (t, s) => {
  await s.post(async () => {
    await s.create(s.db, 1);
    await s.create(s.db, 1).catch(ignore);
    await t.throwsAsync(async () => s.find(s.db, 1), { message: /earlier statement.*savepoint/ });
    return refused();
  });
});

on('pg', 'db can be spied on, and given to postgres() in place of the pool', async (t, { db, post }) => {
  const { query } = db;
  let calls = 0;
  db.query = (...args) => ++calls && query(...args);
  const write = () => db.query('insert into orders values (1)').then(refused);
  t.is(await post(write, { driver: plyware.postgres(db) }), '422');
  t.is(calls, 1);
  t.deepEqual(await stored(), []);
});

on('pg', 'when() exempts a route', async (t, { db, driver }) => {
  const stack = chainHandlers(when(({ path }) => path !== '/import', plyware.transaction({ driver })));
  const handler = stack(async ({ path }) => {
    await db.query('insert into orders values ($1)', [path.length]);
    return refused();
  });
  for (const url of ['/import', '/a']) await send(handler, { url });
  t.deepEqual(await stored(), ['/import'.length]);
});

on('knex', "every adapter on a pool joins any of that pool's drivers", async (t, { db, pool, post }) => {
  const other = plyware.withPg(pool).db;
  const answer = await post(
    async ({ tx }) => {
      await db('orders').insert({ id: 1 });
      await other.query('insert into orders values (2)');
      t.is((await tx.query('select * from orders')).rowCount, 2);
      return refused();
    },
    { driver: plyware.postgres(pool) },
  );
  t.is(answer, '422');
  t.deepEqual(await stored(), []);
});

on(
  'knex',
  'the next request never commits what a query_timeout left',
  async (t, { db, post }) => {
    const lock = new pg.Client(database.config);
    await lock.connect();
    await lock.query('select pg_advisory_lock(1)');
    const answer = await post(async () => {
      await db('orders').insert({ id: 1 });
      await db.raw('select pg_advisory_xact_lock(1)').options({ query_timeout: 20 });
      return created();
    });
    await lock.end();
    t.regex(answer, /^500/);
    t.is(await post(() => db('orders').insert({ id: 2 }).then(created)), '201');
    t.deepEqual(await stored(), [2]);
  },
  { max: 1 },
);

on('knex', "an afterCommit in the library's transaction is dropped with it", async (t, { db, post }) => {
  const calls = [];
  await post(async ({ afterCommit }) => {
    const attempt = (name) =>
      db.transaction(async () => {
        afterCommit(() => calls.push(name));
        if (name === 'undone') throw new Error('No.');
      });
    await attempt('undone').catch(ignore);
    await attempt('kept');
    return created();
  });
  t.deepEqual(calls, ['kept']);
});

on('prisma', 'a nested write that waits until the timeout stores nothing', async (t, { db, driver }) => {
  const lock = new pg.Client(database.config);
  await lock.connect();
  await lock.query('begin; lock table payments');
  const write = deferred();
  const result = runTimed({ driver }, async () => {
    const answer = db.order.create({ data: { id: 1, payments: { create: [{}, {}] } } }).then(created);
    write.resolve(answer);
    return answer;
  });
  await eventually(async () => (await server.query('select from pg_locks where not granted')).length > 0);
  result.expire();
  t.regex((await result).answer, /^504/);
  await lock.end();
  await t.throwsAsync(write.promise);
  t.deepEqual(await stored(), []);
});

on('prisma', 'a serialization failure is retried', async (t, { db, post }) => {
  await database.query('insert into orders values (1)');
  const bothRead = barrier(2);
  async function add() {
    const { total } = await db.order.findUnique({ where: { id: 1 } });
    await bothRead();
    await db.order.update({ where: { id: 1 }, data: { total: total + 1 } });
    return created();
  }
  const options = { isolation: 'serializable', retries: 5 };
  t.deepEqual(await Promise.all([post(add, options), post(add, options)]), ['201', '201']);
  t.deepEqual(await database.query('select total from orders'), [{ total: 2 }]);
});

on('prisma', 'extended clients, batches and fluent calls join, and a request still batches', async (t, s) => {
  const extended = s.db.$extends({ model: { order: { add: (id) => s.db.order.create({ data: { id } }) } } });
  await s.post(async ({ tx }) => {
    await extended.order.add(1);
    await extended.$transaction([s.create(extended, 2), s.create(extended, 3)]);
    await tx.$transaction([s.create(tx, 4), tx.payment.create({ data: { orderId: 4 } })]);
    t.is((await tx.order.findUnique({ where: { id: 4 } }).payments()).length, 1);
    await Promise.all([1, 2, 3].map((id) => s.find(extended, id)));
    const [{ query }] = await database.query(
      "select query from pg_stat_activity where state = 'idle in transaction'",
    );
    t.regex(query, / IN \(/);
    return refused();
  });
  t.deepEqual(await stored(), []);
});

/** The hook is called after a commit only, sees the row from outside, and cannot spoil the commit. */
async function checkAfterCommit(t, { post, db, query }, subscribe, write) {
  const seen = [];
  subscribe(async () => {
    seen.push(await stored());
    await query(db, 'select 1 / 0');
  });
  t.is(await post(() => write(1).then(refused)), '422');
  t.is(await post(() => write(2).then(created)), '201');
  await eventually(() => seen.length > 0);
  t.deepEqual(seen, [[2]]);
}

on('typeorm', "afterTransactionCommit waits for the request's commit", (t, s) =>
  checkAfterCommit(
    t,
    s,
    (hook) =>
      s.db.subscribers.push({
        afterTransactionCommit: ({ manager }) => manager.query('select 1').then(hook),
      }),
    (id) => s.db.getRepository('Order').save({ id }),
  ),
);

on('sequelize', "a transaction's afterCommit waits for the request's commit", (t, s) => {
  const hooks = [];
  return checkAfterCommit(
    t,
    s,
    (hook) => hooks.push(hook),
    (id) =>
      s.db.transaction(async (transaction) => {
        transaction.afterCommit(hooks[0]);
        await s.create(transaction, id);
      }),
  );
});

on('mikroOrm', "afterTransactionCommit waits for the request's commit", (t, s) =>
  checkAfterCommit(
    t,
    s,
    (hook) => s.db.em.getEventManager().registerSubscriber({ afterTransactionCommit: hook }),
    (id) => s.db.em.persist(s.db.em.create('Order', { id })).flush(),
  ),
);

on(
  'sequelize',
  'findOrCreate, includes, dates and the time zone are as on its own pool',
  async (t, { db, post }) => {
    const { Order } = db.models;
    const Payment = db.define('Payment', {}, { tableName: 'payments', timestamps: false });
    Order.hasMany(Payment, { foreignKey: 'order_id' });
    const answer = await post(async ({ tx }) => {
      t.true((await Order.findOrCreate({ where: { id: 1 }, defaults: { total: 0 } }))[1]);
      await tx.models.Payment.create({ order_id: 1 });
      t.is((await tx.models.Order.findOne({ include: [{ model: tx.models.Payment }] })).Payments.length, 1);
      const sql = "select '2020-01-02'::date as day, extract(timezone from now())::int as zone";
      t.deepEqual(await db.query(sql, { type: 'SELECT' }), [{ day: '2020-01-02', zone: 0 }]);
      return refused();
    });
    t.is(answer, '422');
    t.deepEqual(await stored(), []);
  },
);

on(
  'mikroOrm',
  'the global em is a fork for each request, and parses dates as its own pool does',
  async (t, s) => {
    const { db, post } = s;
    db.config.set('allowGlobalContext', false);
    await post(async ({ tx }) => {
      const order = tx.em.create('Order', { id: 1 });
      await s.outside(() => db.em.persist(db.em.create('Order', { id: 2 })).flush());
      await db.em.flush();
      t.is(await db.em.findOne('Order', 1), order);
      t.deepEqual(await db.em.execute("select '2020-01-02'::date as day"), [{ day: '2020-01-02' }]);
      return refused();
    });
    await post(async () => {
      t.is(await db.em.findOne('Order', 1), null);
      return created();
    });
    t.deepEqual(await stored(), [2]);
  },
);

on('sequelize', "with useCLS, its ambient transaction is a savepoint in the request's", async (t, s) => {
  const storage = new AsyncLocalStorage();
  Sequelize.useCLS({
    bind: (work) => work,
    run: (work) => storage.run(new Map(storage.getStore()), work),
    get: (key) => storage.getStore()?.get(key),
    set: (key, value) => storage.getStore().set(key, value),
  });
  t.teardown(() => delete Sequelize._cls);
  const handler = (id, answer) => async () => {
    await s.db.transaction(() => s.create(s.db, id));
    await t.throwsAsync(s.db.transaction(() => s.create(s.db, id + 1).then(() => s.create(s.db, id))));
    return answer();
  };
  t.deepEqual([await s.post(handler(1, refused)), await s.post(handler(3, created))], ['422', '201']);
  t.deepEqual(await stored(), [3]);
});

on('kysely', 'a stream and a controlled transaction join', async (t, { db, create, post }) => {
  const answer = await post(async ({ tx }) => {
    const controlled = await db.startTransaction().execute();
    await create(controlled, 1);
    const inner = await controlled.savepoint('a').execute();
    await create(inner, 2);
    await inner.rollbackToSavepoint('a').execute();
    await controlled.commit().execute();
    const rows = [];
    for await (const row of tx.selectFrom('orders').select('id').stream(1)) rows.push(row);
    t.deepEqual(rows, [{ id: 1 }]);
    return refused();
  });
  t.is(answer, '422');
  t.deepEqual(await stored(), []);
});

on('knex', 'a stream and a manual transaction join', async (t, { db, post }) => {
  const answer = await post(async () => {
    await t.throwsAsync(db.transaction({ isolationLevel: 'serializable' }), { message: /cannot raise/ });
    const manual = await db.transaction();
    await manual('orders').insert({ id: 1 });
    t.is((await db('orders')).length, 1);
    await manual.commit();
    t.deepEqual(await db('orders').select('id').stream().toArray(), [{ id: 1 }]);
    return refused();
  });
  t.is(answer, '422');
  t.deepEqual(await stored(), []);
});

on('typeorm', 'a query runner, a stream and parallel saves join', async (t, { db, post }) => {
  const answer = await post(async ({ tx }) => {
    const orders = tx.getRepository('Order');
    await Promise.all([1, 2, 3].map((id) => orders.save(orders.create({ id }))));
    const runner = db.createQueryRunner();
    await runner.startTransaction();
    await runner.manager.delete('Order', 1);
    await runner.rollbackTransaction();
    await runner.release();
    t.is((await (await orders.createQueryBuilder().stream()).toArray()).length, 3);
    return refused();
  });
  t.is(answer, '422');
  t.deepEqual(await stored(), []);
});

serial('a client on another pool fails at set-up', async (t) => {
  const pool = newPool(t);
  const { PrismaClient } = await loadPrisma();
  const bypass = { message: /would bypass the transaction/ };
  await t.throwsAsync(
    plyware.withPrisma(pool, () => new PrismaClient({ adapter: new PrismaPg(pool) })),
    bypass,
  );
  await t.throwsAsync(
    plyware.withDrizzle(pool, () => drizzle(pool)),
    bypass,
  );
  await t.throwsAsync(
    plyware.withKysely(pool, () => new Kysely({ dialect: new PostgresDialect({ pool }) })),
    bypass,
  );
  await t.throwsAsync(
    plyware.withKnex(pool, () => knex({ client: 'pg', connection: database.url })),
    bypass,
  );
  const source = await new DataSource({ type: 'postgres', url: database.url }).initialize();
  t.teardown(() => source.destroy());
  await t.throwsAsync(
    plyware.withTypeorm(pool, () => source),
    bypass,
  );
});

serial('settings that the pool would override fail at set-up', async (t) => {
  const pool = newPool(t);
  const other = { message: /names the database "other"/ };
  const entities = [new MikroSchema({ name: 'Thing', properties: { id: { type: 'int', primary: true } } })];
  await t.throwsAsync(
    plyware.withTypeorm(pool, () => new DataSource({ type: 'postgres', database: 'other' })),
    other,
  );
  await t.throwsAsync(
    plyware.withSequelize(pool, () => new Sequelize({ dialect: 'postgres', database: 'other' })),
    other,
  );
  await t.throwsAsync(
    plyware.withMikroOrm(pool, () => MikroORM.init({ entities, dbName: 'other', connect: false })),
    other,
  );
  await t.throwsAsync(
    plyware.withKnex(pool, (pool) => knex({ client: 'pg', connectionPool: pool, searchPath: 'app' })),
    { message: /searchPath/ },
  );
});

serial('wrong arguments fail by name, and show no password', async (t) => {
  const error = t.throws(() => plyware.withPg('postgres://ann:secret@localhost'), {
    message: /withPg.*needs a pool/,
  });
  t.notRegex(error.message, /secret/);
  await t.throwsAsync(plyware.withKnex(newPool(t), knex({ client: 'pg' })), { message: /needs a function/ });
  await t.throwsAsync(plyware.withPrisma(newPool(t), ignore), { message: /must return a client of Prisma/ });
  const version7 = {
    get connectionManager() {
      throw new Error('This part is gone.');
    },
  };
  await t.throwsAsync(
    plyware.withSequelize(newPool(t), () => version7),
    { message: /Sequelize 6.*another version/ },
  );
  await t.throwsAsync(plyware.withTypeorm(createPool({}), ignore), { message: /on a pg pool only/ });
});

needing(
  test,
  sqlite.name,
  sqlite.found,
)('SQLite is refused by name', async (t) => {
  const { Database } = await sqlite.start();
  for (const adapt of [plyware.withDrizzle, plyware.withKysely, plyware.withKnex]) {
    await t.throwsAsync(adapt(new Database(':memory:'), ignore), {
      message: /on SQLite.*Use sqlite\(db\)/,
    });
  }
});

for (const [name, wire] of Object.entries(ADAPTERS)) {
  serial(`${name}: a query that is refused because the client has left is not reported`, async (t) => {
    const { driver, db, create, close } = await wire(new pg.Pool(database.config));
    t.teardown(close);
    const [client, refusal, reports] = [new AbortController(), deferred(), []];
    const handler = plyware.transaction({ driver })(async () => {
      client.abort();
      try {
        await create(db, 9001);
      } catch (error) {
        setImmediate(refusal.resolve);
        throw error;
      }
    });
    await inject(handler, { method: 'POST', signal: client.signal, report: (error) => reports.push(error) });
    await refusal.promise;
    t.deepEqual(reports, []);
  });
}
