import { AsyncLocalStorage } from 'node:async_hooks';
import { json } from '@plyware/core';
import { postgres, transactionAccessor } from '@plyware/transaction';
import { eventually, fakeClock } from '../support/async.js';
import { barrier, created, gate, ignore, run, runTimed } from './harness.js';
import { it, openDatabase, withBouncer } from './pg-database.js';

const write =
  (id) =>
  ({ tx }) =>
    tx.query('insert into orders (id) values ($1)', [id]).then(created);
const SLEEP = 'select pg_sleep(600)';

it('after a failover has left every connection read-only, one request fails', async (t) => {
  const db = await openDatabase(t);
  const driver = postgres(db.pool);
  await Promise.all([1, 2, 3].map(() => db.pool.query('set default_transaction_read_only = on')));
  const answers = [];
  for (const id of [1, 2, 3]) answers.push((await run({ driver }, write(id))).answer);
  t.deepEqual(answers, ['500 internal_server_error', '201', '201']);
});

for (const [what, spoil] of Object.entries({
  'a search path that was left behind': (db) => db.pool.query('set search_path = nowhere'),
  'a prepared statement that is gone': (db) => db.pool.query('deallocate all'),
  'a plan from before a migration': (db) => db.query('alter table orders add extra int'),
})) {
  for (const method of ['POST', 'GET']) {
    it(`a connection with ${what} fails one ${method}`, async (t) => {
      const db = await openDatabase(t, { max: 1 });
      const read = ({ tx }) => tx.query({ name: 'all', text: 'select * from orders' }).then(created);
      const status = async () =>
        (await run({ driver: postgres(db.pool) }, read, { method })).answer.slice(0, 3);
      await status();
      await spoil(db);
      t.deepEqual([await status(), await status()], ['500', '201']);
    });
  }
}

it('work that other code left open on a connection is not committed by the next request', async (t) => {
  const db = await openDatabase(t, { max: 1 });
  await db.pool.query('begin; insert into orders values (1)');
  t.is((await run({ driver: postgres(db.pool) }, write(2))).answer, '201');
  t.deepEqual(await db.stored(), [2]);
});

it('nor is work that was still under way when its connection was given back', async (t) => {
  const db = await openDatabase(t, { max: 1 });
  const driver = postgres(db.pool);
  for (const [id, left] of [
    [2, 'begin; insert into orders values (1)'],
    [3, 'begin; select 1 / 0'],
    [5, 'insert into orders values (4)'],
  ]) {
    const client = await db.pool.connect();
    const answer = run({ driver }, write(id));
    await eventually(() => db.pool.waitingCount === 1);
    client.query(left).catch(ignore);
    client.release();
    t.is((await answer).answer, '201');
  }
  t.deepEqual(await db.stored(), [2, 3, 4, 5]);
});

it('a role that a handler sets for the session does not reach the next request', async (t) => {
  const { pool } = await openDatabase(t, { max: 1 });
  for (const sql of ['set role tenant', `select set_config('role', 'tenant', false)`]) {
    await run({ driver: postgres(pool) }, ({ tx }) => tx.query(sql).then(created));
    t.deepEqual((await pool.query('select current_user')).rows, [{ current_user: 'app' }]);
  }
});

it("the pool's callbacks run in their caller's request, and its sockets in none", async (t) => {
  const { pool } = await openDatabase(t, { max: 1 });
  const driver = postgres(pool);
  const current = transactionAccessor(driver);
  const calls = [
    (done) => pool.query('select $1::int', [1], done),
    (done) => pool.connect((_, client, release) => client.query('select 1', () => [release(), done()])),
    (done) =>
      pool
        .connect()
        .then((client) => client.query({ text: 'select 1', callback: () => [client.release(), done()] })),
  ];
  const results = await Promise.all(
    [...calls, ...calls].map((call) =>
      run({ driver }, ({ tx }) => new Promise((resolve) => call(() => resolve(json(current().tx === tx))))),
    ),
  );
  t.deepEqual(
    results.map(({ text }) => text),
    Array(6).fill('true'),
  );

  const storage = new AsyncLocalStorage();
  const cold = (await openDatabase(t)).pool;
  const seen = [];
  cold.on('connect', (client) => client.on('notice', () => seen.push(storage.getStore())));
  await storage.run('ann', run, { driver: postgres(cold) }, ({ tx }) =>
    tx.query(`do $$ begin raise notice 'x'; end $$`).then(created),
  );
  t.deepEqual(seen, [undefined]);
});

it('requests that hold all connections and wait for another are told so', async (t) => {
  const db = await openDatabase(t, { max: 2 });
  const [clock, meet] = [fakeClock(), barrier(2)];
  const options = { driver: postgres(db.pool), clock, acquireTimeoutMs: 500 };
  const results = [1, 2].map((id) =>
    run(options, (context) =>
      write(id)(context)
        .then(meet)
        .then(() => db.pool.query('select 1'))
        .then(created),
    ),
  );
  await eventually(() => db.pool.waitingCount === 2);
  clock.advance(500);
  const [failed, ...others] = (await Promise.all(results)).filter(({ answer }) => answer !== '201');
  t.deepEqual([failed.reports[0].code, others, (await db.stored()).length], ['pool_exhausted', [], 1]);
  t.regex(failed.reports[0].message, /holds a connection is waiting for a second one from the same pool/);
  await db.isIdle();
});

it('a wait for a pool that is only busy goes on', async (t) => {
  const db = await openDatabase(t, { max: 2 });
  const [clock, pauses] = [fakeClock(), [gate(), gate()]];
  const options = { driver: postgres(db.pool), clock, acquireTimeoutMs: 500 };
  const results = pauses.map((pause, id) =>
    run(options, (context) => write(id)(context).then(pause.pass).then(created)),
  );
  await Promise.all(pauses.map(({ reached }) => reached));
  const job = db.pool.query('select 1');
  clock.advance(5000);
  for (const pause of pauses) pause.open();
  await Promise.all(results);
  t.is((await job).rowCount, 1);
});

it('a statement that pg could not send is its own error, and nothing is cancelled', async (t) => {
  const db = await openDatabase(t);
  const clock = fakeClock();
  const bad = ({ tx }) => tx.query('select $1::json', [{ id: 1n }]).then(created);
  for (const handler of [bad, (context) => write(1)(context).then(() => bad(context))]) {
    await db.pool.query('select 1');
    const { answer, reports } = await run({ driver: postgres(db.pool), clock }, handler);
    t.deepEqual([answer, reports[0].name, clock.pending], ['500 internal_server_error', 'TypeError', 0]);
  }
  t.deepEqual([await db.stored(), db.relay.counts.cancels], [[], 0]);
});

for (const method of ['POST', 'GET']) {
  withBouncer(
    `behind PgBouncer, a ${method}'s statement is cancelled by a timeout and by query_timeout`,
    async (t) => {
      const db = await openDatabase(t, { bouncer: {} });
      const driver = postgres(db.pool);
      const timed = runTimed({ driver }, ({ tx }) => tx.query(SLEEP).then(created), { method });
      await db.sleepers(1);
      timed.expire();
      await db.sleepers(0);

      const impatient = ({ tx }) =>
        tx.query('select 1').then(() => tx.query({ text: SLEEP, query_timeout: 200 }));
      const { reports } = await run({ driver }, impatient, { method });
      t.is(reports[0].message, 'Query read timeout');
      await db.isIdle();
      await db.sleepers(0);
    },
  );
}

withBouncer('a full PgBouncer gives 503s, with no cancel and nothing stored later', async (t) => {
  const db = await openDatabase(t, { bouncer: { default_pool_size: 1 } });
  const driver = postgres(db.pool);
  await Promise.all([1, 2, 3].map(() => db.pool.query('select 1')));
  const pause = gate();
  const holder = run({ driver }, (context) => write(0)(context).then(pause.pass).then(created));
  await pause.reached;

  const clock = fakeClock();
  const waiting = [1, 2, 3, 4, 5].map((id) => run({ driver, clock, acquireTimeoutMs: 50 }, write(id)));
  await eventually(() => db.pool.totalCount === 6 && db.pool.idleCount === 0);
  clock.advance(50);
  for (const { answer } of await Promise.all(waiting)) t.is(answer, '503 database_unavailable');
  pause.open();
  await holder;
  await run({ driver }, write(6)).catch(ignore);
  t.deepEqual([await db.stored(), db.relay.counts.cancels, clock.pending], [[0, 6], 0, 0]);
});
