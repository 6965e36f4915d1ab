import { json } from '@plyware/core';
import { postgres } from '@plyware/transaction';
import pg from 'pg';
import { eventually } from '../support/async.js';
import { barrier, created, gate, ignore, run, runTimed } from './harness.js';
import { importRecipe } from './recipes.js';
import { subjects } from './subjects.js';
import { testDriver } from './table.js';

const it = testDriver(subjects.pg);

function poolFor(t, db, options) {
  const pool = new pg.Pool({ ...db.pool.options, ...options });
  t.teardown(() => pool.end());
  return pool;
}

/** Makes COMMIT itself run this code, if the transaction has inserted an order. */
async function duringCommit(t, db, code) {
  await db.outside(`
    create function hook() returns trigger language plpgsql as $$ begin ${code}; return null; end $$;
    create constraint trigger hook after insert on orders initially deferred for each row execute function hook()`);
  t.teardown(() => db.outside('drop function hook cascade'));
}

it('no connection is taken before the first query, nor kept between those of a GET', async (t, db) => {
  const pool = poolFor(t, db);
  const driver = postgres(pool);
  t.is((await run({ driver }, ({ tx }) => tx.savepoint(created))).answer, '201');
  t.is(pool.totalCount, 0);
  const idleAfterQuery = ({ tx }) => tx.query('select 1').then(() => json(pool.idleCount));
  t.is((await run({ driver }, idleAfterQuery, { method: 'GET' })).text, '1');
});

it('a connection is used again after a commit, a rollback and a failed commit', async (t, db) => {
  const driver = postgres(poolFor(t, db, { max: 1 }));
  const backends = new Set();
  for (const sql of ['select 1', 'select 1 / 0', 'insert into payments values (9)', 'select 1']) {
    await run({ driver }, async ({ tx }) => {
      backends.add((await tx.query('select pg_backend_pid() as pid')).rows[0].pid);
      return tx.query(sql).then(created);
    });
  }
  t.is(backends.size, 1);
});

it("query takes pg's config object, and refuses callbacks and cursors", async (t, { driver }) => {
  await run({ driver }, async ({ tx }) => {
    const config = { name: 'sum', text: 'select $1::int + 1;', values: [1], rowMode: 'array' };
    t.deepEqual((await tx.query(config)).rows, [[2]]);
    t.throws(() => tx.query('select 1', [], ignore), { message: /no callback/ });
    t.throws(() => tx.query(new pg.Query('select 1')), { message: /cursor/ });
    return created();
  });
});

it('the report of a silent ROLLBACK names the statement that failed', async (t, db) => {
  const { reports } = await run({ driver: db.driver }, async ({ tx }) => {
    await tx.savepoint(() => tx.query('select nothing')).catch(ignore);
    await tx.query('select 1 / 0').catch(ignore);
    await tx.query('select 1').catch(ignore);
    return created();
  });
  t.is(reports[0].cause.message, 'division by zero');
});

it("the README's savepoint catches a duplicate", async (t, db) => {
  const { claim } = await importRecipe('Errors that you mean to catch');
  await db.outside('create table names (name text primary key)');
  const { text } = await run({ driver: db.driver }, async ({ tx }) =>
    json(await Promise.all(['a', 'a', 'b'].map((name) => claim(tx, name)))),
  );
  t.is(text, '[true,false,true]');
  t.deepEqual(await db.outside('select name from names order by 1'), [{ name: 'a' }, { name: 'b' }]);
});

it('a serialization failure at COMMIT is retried, and afterCommit runs once', async (t, db) => {
  const [read, written] = [barrier(2), barrier(2)];
  const calls = [];
  const handler = async ({ tx, afterCommit }, request) => {
    const id = await request.json();
    const { rowCount } = await tx.query('select from orders');
    await read();
    await tx.query('insert into orders values ($1, $2)', [id, rowCount]);
    afterCommit(() => calls.push(id));
    return written().then(created);
  };
  const options = { driver: db.driver, isolation: 'serializable', retries: 20 };
  for (const { answer, reports } of await Promise.all(
    ['1', '2'].map((body) => run(options, handler, { body })),
  )) {
    t.deepEqual([answer, reports], ['201', []]);
  }
  t.deepEqual(await db.outside('select total from orders order by 1'), [{ total: 0 }, { total: 1 }]);
  t.deepEqual(calls.sort(), [1, 2]);
});

it('a backend that is terminated during COMMIT is commit_failed', async (t, db) => {
  await duringCommit(t, db, 'perform pg_terminate_backend(pg_backend_pid()); perform pg_sleep(600)');
  const { answer, reports } = await run({ driver: db.driver }, ({ tx }) => db.insert(tx, 1).then(created));
  t.deepEqual([answer, reports[0].code, await db.stored()], ['500 commit_failed', '57P01', []]);
});

for (const [how, expected] of [
  ['expire', '201'],
  ['leave', '499'],
]) {
  it(`a slow COMMIT goes through when the request is made to ${how}`, async (t, db) => {
    await duringCommit(t, db, 'perform pg_advisory_xact_lock(1)');
    const pause = gate();
    const holder = run({ driver: db.driver }, ({ tx }) =>
      tx.query('select pg_advisory_xact_lock(1)').then(pause.pass).then(created),
    );
    await pause.reached;
    const result = runTimed({ driver: db.driver }, ({ tx }) => db.insert(tx, 1).then(created));
    await eventually(async () => (await db.outside('select from pg_locks where not granted')).length);
    result[how]();
    pause.open();
    await holder;
    t.is((await result).answer, expected);
    t.deepEqual(await eventually(async () => (await db.stored())[0]), 1);
  });
}

it("pg's query_timeout fails the transaction and stops the statement", async (t, db) => {
  const { answer } = await run({ driver: db.driver }, async ({ tx }) => {
    await db.insert(tx, 1);
    await tx.query({ text: db.sleep, query_timeout: 300 }).catch(ignore);
    return created();
  });
  await eventually(async () => (await db.sleepers()).length === 0);
  t.deepEqual([answer, await db.stored()], ['500 commit_failed', []]);
});

it('a database that refuses the login is a reported 503, even if the handler goes on', async (t, db) => {
  const connectionString = db.pool.options.connectionString.replace('postgres@', 'nobody@');
  const driver = postgres(poolFor(t, db, { connectionString }));
  const { answer, reports } = await run({ driver }, ({ tx }) => tx.query('select 1').then(created, created));
  t.is(answer, '503 database_unavailable');
  t.deepEqual(
    reports.map(({ message }) => message),
    ['role "nobody" does not exist'],
  );
});
