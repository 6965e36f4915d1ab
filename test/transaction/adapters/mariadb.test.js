import { withDrizzle } from '@plyware/transaction';
import test from 'ava';
import { drizzle } from 'drizzle-orm/mysql2';
import { createPool } from 'mysql2/promise';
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
  t.is((await post(() => {})).answer, '201');
  t.deepEqual(await database.query('select id from orders'), [{ id: 1 }]);
});
