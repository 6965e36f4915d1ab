import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text as readText } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { chainHandlers, json } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { callback, postgresJs, transaction } from '@plyware/transaction';
import test from 'ava';
import postgres from 'postgres';
import postgres3 from 'postgres3';
import { eventually } from '../support/async.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startRelay } from '../support/relay.js';
import { created, ignore, run, send } from './harness.js';
import { testDriver } from './table.js';

const SCHEMA = `
  create table orders (id int primary key, total int default 0);
  create table payments (order_id int references orders deferrable initially deferred);
  ${postgresStore().schema}`;

async function open() {
  const server = await startPostgres({ settings: { deadlock_timeout: '50ms' } });
  const database = await server.createDatabase(SCHEMA);
  const relay = await startRelay(server.port);
  const sql = postgres({ ...database.config, port: relay.port, transform: postgres.camel, backoff: 0.01 });
  const sessions = (where) =>
    server.query(`select pid from pg_stat_activity where datname = '${database.name}' and ${where}`);
  return {
    sql,
    driver: postgresJs(sql),
    relay,
    config: database.config,
    folder: server.folder,
    query: async (tx, text) => [...(await tx.unsafe(text))],
    outside: database.query,
    sleep: 'select pg_sleep(600)',
    sleepers: () => sessions("wait_event = 'PgSleep'"),
    async terminate() {
      for (const { pid } of await sessions('true')) await server.query(`select pg_terminate_backend(${pid})`);
    },
    isIdle: async () =>
      sql.stats.leased === 0 && (await sessions("state like '%in transaction%'")).length === 0,
    async close() {
      await sql.end({ timeout: 0 });
      await relay.close();
      await server.stop();
    },
  };
}

const traits = { isPostgres: true, isRemote: true, isOwn: true, defers: true };
const it = testDriver({ name: 'postgres.js', needs: 'PostgreSQL', found: hasPostgres, open, ...traits });

test('version 3 and a URL are refused by name', (t) => {
  t.throws(() => postgresJs(postgres3()), { message: /needs postgres\.js 4 or later/ });
  t.throws(() => postgresJs('postgres://user:secret@host'), { message: /needs the client of postgres\.js/ });
});

it('version 3 works through callback, with the check before the commit', async (t, db) => {
  const sql = postgres3(db.config);
  t.teardown(() => sql.end());
  const driver = callback({ run: (work) => sql.begin(work), direct: sql });
  const post = async (ids, status) => {
    const { answer } = await run({ driver }, async ({ tx }) => {
      for (const id of ids) await tx`insert into orders ${tx({ id })}`.catch(ignore);
      return json(null, { status });
    });
    return answer;
  };
  t.deepEqual(
    [await post([1], 201), await post([2], 422), await post([3, 3], 201)],
    ['201', '422', '500 commit_failed'],
  );
  t.deepEqual(await db.stored(), [1]);
});

it("tx has the library's helpers, fragments, batches, files, cursors and COPY", async (t, db) => {
  const file = join(db.folder, 'insert.sql');
  writeFileSync(file, 'insert into orders (id) values (6)');
  const handler =
    (status) =>
    async ({ tx }) => {
      await tx`insert into ${tx('orders')} ${tx([{ id: 1 }, { id: 2 }])}`;
      await tx.batch([tx`insert into orders (id) values (${3})`, tx`insert into orders (id) values (4)`]);
      await pipeline(Readable.from(['5\n']), await tx`copy orders (id) from stdin`.writable());
      await tx.file(file);
      await tx
        .begin((inner) => [inner`insert into orders (id) values (7)`, inner`select 1 / 0`])
        .catch(ignore);
      const pages = [];
      for await (const rows of tx`select id from orders ${tx`where id > ${1}`} order by 1`.cursor(3))
        pages.push(rows.length);
      const copied = await readText(await tx`copy (select max(id) from orders) to stdout`.readable());
      return json([pages, copied, await tx`select ${tx.json({ a: 1 })} as snake_case`], { status });
    };
  for (const [status, stored] of [
    [409, []],
    [201, [1, 2, 3, 4, 5, 6]],
  ]) {
    const { text } = await run({ driver: db.driver }, handler(status));
    t.deepEqual([JSON.parse(text), await db.stored()], [[[3, 2], '6\n', [{ snakeCase: { a: 1 } }]], stored]);
  }
});

it('a COMMIT in a fragment or a batch is refused, and so is what belongs to the pool', async (t, db) => {
  for (const work of [
    (tx) => tx`${tx`commit`}`,
    (tx) => tx.batch([tx`select 1 -- a`, tx`commit`]),
    async (tx) => tx.reserve(),
  ]) {
    const { reports } = await run({ driver: db.driver }, ({ tx }) =>
      db
        .insert(tx, 1)
        .then(() => work(tx))
        .then(created),
    );
    t.regex(reports[0].message, /is not (allowed|available) on tx/);
  }
  t.deepEqual(await db.stored(), []);
});

it('postgresStore() needs no options', async (t, db) => {
  const handler = chainHandlers(
    transaction({ driver: db.driver }),
    idempotency({ store: postgresStore(), scope: () => 'all' }),
  )(({ context }) => db.insert(context.tx, 1).then(() => json({ id: 1 })));
  for (const replayed of [null, 'true']) {
    const { text, headers } = await send(handler, { headers: { 'idempotency-key': 'k' } });
    t.deepEqual([text, headers.get('idempotent-replayed')], ['{"id":1}', replayed]);
  }
});

it("settings hold on a GET too, and a GET's failed commit is its query's error", async (t, db) => {
  const options = { driver: db.driver, settings: () => ({ 'app.tenant': "a'" }) };
  const look = async (sql) =>
    (await sql`select coalesce(current_setting('app.tenant', true), '') as tenant`)[0].tenant;
  for (const method of ['POST', 'GET']) {
    t.is((await run(options, async ({ tx }) => json(await look(tx)), { method })).text, `"a'"`);
    await eventually(db.isIdle);
    t.is(await look(db.sql), '');
  }
  const orphan = ({ tx }) => tx`insert into payments values (9)`.then(created);
  t.is((await run(options, orphan, { method: 'GET' })).reports[0].code, '23503');
});

it('a query on a connection that is already lost fails its request, and not the process', async (t, db) => {
  for (const work of [
    (tx) => tx.query('select 1'),
    (tx) => tx`select 1`,
    (tx) => tx.batch([tx`select 1`, tx`select 2`]),
    (tx) => tx`select 1`.cursor(ignore),
    (tx) => tx`copy orders to stdout`.readable(),
    (tx) => tx.savepoint(() => tx.query('select 1')),
  ]) {
    const { answer, reports } = await run({ driver: db.driver }, async ({ tx }) => {
      await db.insert(tx, 1);
      db.relay.cut();
      await eventually(() => db.sql.stats.connections === 0);
      await work(tx);
      return created();
    });
    t.regex(answer, /^500/);
    t.is(reports[0].code, 'CONNECTION_CLOSED');
  }
  t.deepEqual(await db.stored(), []);
});
