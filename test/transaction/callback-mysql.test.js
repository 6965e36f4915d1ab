import { empty, json } from '@plyware/core';
import { callback } from '@plyware/transaction';
import test from 'ava';
import { sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/mysql2';
import knex from 'knex';
import { CompiledQuery, Kysely, MysqlDialect } from 'kysely';
import { createPool } from 'mysql2';
import { Sequelize } from 'sequelize';
import { hasMariadb, startMariadb } from '../support/mariadb.js';
import { needing } from '../support/needs.js';
import { barrier, created, ignore, run } from './harness.js';

const declare = needing(test.serial, 'MariaDB', hasMariadb);
process.removeAllListeners('warning');

let server;
let database;
if (hasMariadb) {
  test.before(async () => {
    server = await startMariadb();
    database = await server.createDatabase(
      'create table orders (id int primary key, total int default 0); create table payments (id int)',
    );
    await database.query('create procedure commits() begin commit; end');
  });
  test.after.always(() => server?.stop());
}

/** Each gives the options of `callback`, `query(tx, text)` that gives the rows, and `close()`. */
const libraries = {
  Knex() {
    const db = knex({ client: 'mysql2', connection: database.config });
    const query = async (tx, text) => (await tx.raw(text))[0];
    return { run: (work) => db.transaction(work), direct: db, query, close: () => db.destroy() };
  },
  Drizzle() {
    const pool = createPool(database.config).promise();
    const db = drizzle(pool);
    const query = async (tx, text) => (await tx.execute(sql.raw(text)))[0];
    return { run: (work) => db.transaction(work), direct: db, query, close: () => pool.end() };
  },
  Kysely() {
    const db = new Kysely({ dialect: new MysqlDialect({ pool: createPool(database.config) }) });
    const query = async (tx, text) => (await tx.executeQuery(CompiledQuery.raw(text))).rows;
    return { run: (work) => db.transaction().execute(work), direct: db, query, close: () => db.destroy() };
  },
  Sequelize() {
    const db = new Sequelize(`mysql://root@127.0.0.1:${server.port}/${database.name}`, { logging: false });
    const query = async (transaction, text) => (await db.query(text, { transaction }))?.[0];
    return { run: (work) => db.transaction(work), direct: db, query, close: () => db.close() };
  },
};

const insert = (id) => `insert into orders (id) values (${id})`;
const stored = async () => (await database.query('select id from orders order by id')).map(({ id }) => id);

for (const [name, open] of Object.entries(libraries)) {
  function it(title, body) {
    declare(`${name}: ${title}`, async (t) => {
      await database.query('delete from orders');
      const { query, close, ...options } = open();
      t.teardown(close);
      await body(t, callback(options), query);
    });
  }

  for (const retries of [0, 10]) {
    it(`a caught deadlock stores nothing, not even what was queued behind it, with ${retries} retries`, async (t, driver, query) => {
      await database.query('insert into orders (id) values (1), (2)');
      const meet = barrier(2);
      const add = (id) => `update orders set total = total + 1 where id = ${id}`;
      const transfer = (first, second, own) =>
        run({ driver, retries }, async ({ tx }) => {
          await query(tx, add(first));
          await meet();
          await Promise.allSettled([query(tx, add(second)), query(tx, insert(own))]);
          await query(tx, insert(own + 1)).catch(ignore);
          return created();
        });
      const answers = (await Promise.all([transfer(1, 2, 10), transfer(2, 1, 20)])).map(
        ({ answer }) => answer,
      );
      t.deepEqual(answers.toSorted(), ['201', retries ? '201' : '500 commit_failed']);
      const own = answers.flatMap((answer, at) => (answer === '201' ? [at * 10 + 10, at * 10 + 11] : []));
      t.deepEqual(await stored(), [1, 2, ...own]);
    });
  }

  it('a statement that would commit by itself is refused', async (t, driver, query) => {
    for (const text of ['truncate payments', 'commit', 'create table more (id int)']) {
      const { answer } = await run({ driver }, async ({ tx }) => {
        await query(tx, insert(1));
        await t.throwsAsync(query(tx, text));
        return empty({ status: 422 });
      });
      t.deepEqual([answer, await stored()], ['422', []]);
    }
  });

  it('an ordinary error that is caught undoes only its own statement', async (t, driver, query) => {
    const { answer } = await run({ driver }, async ({ tx }) => {
      await query(tx, insert(1));
      await t.throwsAsync(query(tx, insert(1)));
      return created(await query(tx, insert(2)));
    });
    t.deepEqual([answer, await stored()], ['201', [1, 2]]);
  });

  it('a procedure that commits makes any answer commit_unknown', async (t, driver, query) => {
    for (const status of [201, 422]) {
      const { answer } = await run({ driver }, ({ tx }) =>
        query(tx, 'call commits()').then(() => empty({ status })),
      );
      t.is(answer, '500 commit_unknown');
    }
  });

  it('isolation holds for its own request only', async (t, driver, query) => {
    let id = 0;
    const growth = async ({ tx }) => {
      const before = await query(tx, 'select id from orders');
      await database.query(insert(++id));
      return json((await query(tx, 'select id from orders')).length - before.length);
    };
    t.is((await run({ driver, isolation: 'read committed' }, growth)).text, '1');
    t.is((await run({ driver }, growth)).text, '0');
    await run({ driver, isolation: 'serializable' }, ({ tx }) =>
      query(tx, insert(9)).then(() => empty({ status: 422 })),
    );
    t.deepEqual(await stored(), [1, 2]);
  });
}
