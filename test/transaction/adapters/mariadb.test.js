import { AsyncResource } from 'node:async_hooks';
import { withDrizzle } from '@plyware/transaction';
import test from 'ava';
import { drizzle } from 'drizzle-orm/mysql2';
import { createPool } from 'mysql2/promise';
import { deferred } from '../../support/async.js';
import { needing } from '../../support/needs.js';
import { created, run } from '../harness.js';
import { mariadb } from './subjects.js';
import { testTable } from './table.js';

const running = testTable(mariadb);

needing(
  test.serial,
  mariadb.name,
  mariadb.found,
)('a promise pool joins, and what MySQL cannot keep is refused', async (t) => {
  const database = await running.server.createDatabase('create table orders (id int primary key)');
  const pool = createPool(`mysql://root@127.0.0.1:${running.server.port}/${database.name}`);
  t.teardown(() => pool.end());
  const { driver, db } = await withDrizzle(pool, (pool) => drizzle(pool));
  const post = (last) =>
    run({ driver }, async () => {
      await db.transaction((inner) => inner.execute('insert into orders values (1)'));
      await last();
      return created();
    });

  const truncated = await post(() => db.execute('truncate orders'));
  t.regex(truncated.reports[0].cause.message, /MySQL would commit the transaction first/);
  const readOnly = await post(() => db.transaction(async () => {}, { accessMode: 'read only' }));
  t.regex(readOnly.reports[0].cause.message, /cannot make read-only/);
  t.deepEqual(await database.query('select id from orders'), []);
  const inGet = await run(
    { driver },
    () => db.transaction(() => db.execute('insert into orders values (1)'), { accessMode: 'read only' }),
    { method: 'GET' },
  );
  t.regex(inGet.reports[0].cause.message, /READ ONLY transaction/);
  t.is((await post(() => {})).answer, '201');
  t.deepEqual(await database.query('select id from orders'), [{ id: 1 }]);
});

needing(
  test.serial,
  mariadb.name,
  mariadb.found,
)('a write with no context is warned of, and one after the commit is stored', async (t) => {
  const database = await running.server.createDatabase('create table orders (id int primary key)');
  const pool = createPool(`mysql://root@127.0.0.1:${running.server.port}/${database.name}`);
  t.teardown(() => pool.end());
  const { driver, db } = await withDrizzle(pool, (pool) => drizzle(pool));
  const inTransaction = (sql) => db.transaction((inner) => inner.execute(sql));
  const withNoContext = AsyncResource.bind(inTransaction);
  const warnings = [];
  process.on('warning', ({ message }) => warnings.push(message));
  const answered = deferred();
  let late;
  await run({ driver }, async () => {
    await withNoContext('update orders set id = 0');
    late = answered.promise.then(() => inTransaction('insert into orders values (1)'));
    return created();
  });
  answered.resolve();
  await late;
  t.regex(warnings.join(), /"update orders \.\.\." was sent from code whose request is not known/);
  t.deepEqual(await database.query('select id from orders'), [{ id: 1 }]);
});
