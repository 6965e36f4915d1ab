import { empty, json } from '@plyware/core';
import { mysql } from '@plyware/transaction';
import { createPool } from 'mysql2';
import { createPoolCluster } from 'mysql2/promise';
import { eventually } from '../support/async.js';
import { created, gate, ignore, run, runTimed } from './harness.js';
import { subjects } from './subjects.js';
import { testDriver } from './table.js';

const it = testDriver(subjects.mysql);

function poolFor(t, db, options) {
  const pool = createPool({ ...db.database.config, connectionLimit: 1, ...options });
  t.teardown(() => pool.promise().end());
  return pool;
}

it('execute works, on a pool of the callback kind too', async (t, db) => {
  const { text } = await run({ driver: mysql(poolFor(t, db)) }, async ({ tx }) => {
    const [{ affectedRows }] = await tx.execute('insert into orders (id) values (?), (?)', [1, 2]);
    const [rows] = await tx.execute({ sql: 'select id from orders where id > ?' }, [1]);
    return json({ affectedRows, rows });
  });
  t.deepEqual([JSON.parse(text), await db.stored()], [{ affectedRows: 2, rows: [{ id: 2 }] }, [1, 2]]);
});

it('a statement that would commit by itself is refused', async (t, db) => {
  const { answer, reports } = await run({ driver: db.driver }, async ({ tx }) => {
    await db.insert(tx, 1);
    await tx.query('create temporary table scratch (id int)');
    await tx.query('drop temporary table scratch');
    return tx.query('truncate table payments').then(created);
  });
  t.deepEqual([answer, await db.stored()], ['500 internal_server_error', []]);
  t.regex(reports[0].message, /^TRUNCATE TABLE is not allowed/);
});

for (const [name, body] of Object.entries({
  commits: 'commit',
  reads_and_commits: 'select 1; commit',
  commits_and_fails: "commit; signal sqlstate '45000'",
})) {
  it(`a procedure that ${name.replaceAll('_', ' ')} makes any answer commit_unknown`, async (t, db) => {
    await db.outside(`create procedure ${name}() begin ${body}; end`);
    const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
      await db.insert(tx, 1);
      await tx.query(`call ${name}()`).catch(ignore);
      await db.insert(tx, 2).catch(ignore);
      return empty({ status: 400 });
    });
    t.deepEqual([answer, await db.stored()], ['500 commit_unknown', [1]]);
  });
}

it('a caught lock timeout leaves the transaction going', async (t, db) => {
  const pause = gate();
  const holder = run({ driver: db.driver }, ({ tx }) => db.insert(tx, 1).then(pause.pass).then(created));
  await pause.reached;
  const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
    await db.insert(tx, 2);
    await t.throwsAsync(tx.query('select id from orders for update nowait'), {
      code: 'ER_LOCK_WAIT_TIMEOUT',
    });
    return created();
  });
  pause.open();
  await holder;
  t.deepEqual([answer, await db.stored()], ['201', [1, 2]]);
});

it('a GET cannot leave a transaction open for the next request', async (t, db) => {
  const driver = mysql(poolFor(t, db, { multipleStatements: true }));
  const get = (sql) =>
    run({ driver }, ({ tx }) => tx.query(sql).then(([rows]) => json(rows)), { method: 'GET' });
  t.regex((await get('select 1; begin')).reports[0].message, /left a transaction open/);
  t.is((await get('select @@in_transaction + 0 as open')).text, '[{"open":0}]');
});

it('a statement is cancelled over a Unix socket', async (t, db) => {
  const driver = mysql(poolFor(t, db, { socketPath: db.server.socketPath }));
  const result = runTimed({ driver }, ({ tx }) => tx.query(db.sleep).then(created));
  await eventually(async () => (await db.sleepers()).length === 1);
  result.expire();
  await eventually(async () => (await db.sleepers()).length === 0);
  t.is((await result).answer, '504 timeout');
});

it('a pool cluster, its namespace and a wrapped promise pool give their connection back', async (t, db) => {
  const cluster = createPoolCluster();
  cluster.add('primary', { ...db.database.config, connectionLimit: 1 });
  t.teardown(() => cluster.end());
  const pools = [cluster, cluster.of('primary'), { getConnection: () => cluster.getConnection() }];
  for (const [id, pool] of [...pools, ...pools].entries()) {
    t.is((await run({ driver: mysql(pool) }, ({ tx }) => db.insert(tx, id).then(created))).answer, '201');
  }
  t.deepEqual(await db.stored(), [0, 1, 2, 3, 4, 5]);
});

it('with multipleStatements, no statement of a text can commit', async (t, db) => {
  const driver = mysql(poolFor(t, db, { multipleStatements: true }));
  for (const rest of [
    'start transaction',
    '/* ; */ BEGIN',
    "select 'it\\'s', 1--1; commit and chain",
    '# why\n truncate payments; begin',
    '/*!50000 start transaction */',
  ]) {
    const { answer } = await run({ driver }, async ({ tx }) => {
      await t.throwsAsync(tx.query(`insert into orders (id) values (1); ${rest}`), {
        message: /is not allowed/,
      });
      return empty({ status: 422 });
    });
    t.deepEqual([answer, await db.stored()], ['422', []], rest);
  }

  const { answer } = await run({ driver }, async ({ tx }) => {
    await tx.query(
      `select 'a; commit', "b\\"; commit" as \`c; commit\`; -- ; commit\n insert into orders (id) values (1);`,
    );
    await tx.query('if true then insert into orders (id) values (2); end if');
    return created();
  });
  t.deepEqual([answer, await db.stored()], ['201', [1, 2]]);
});
