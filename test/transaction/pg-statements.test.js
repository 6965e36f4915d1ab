import { Readable } from 'node:stream';
import { text as readText } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { chainHandlers, empty, json, stream } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { postgres, transaction } from '@plyware/transaction';
import test from 'ava';
import fc from 'fast-check';
import copy from 'pg-copy-streams';
import Cursor from 'pg-cursor';
import QueryStream from 'pg-query-stream';
import { deferred, eventually } from '../support/async.js';
import { compile } from '../support/compiler.js';
import { holds } from '../support/seeded.js';
import { created, gate, ignore, run, runTimed, send } from './harness.js';
import { it, openDatabase, withBouncer } from './pg-database.js';

const GET = { method: 'GET' };
const insert = (tx, id) => tx.query('insert into orders (id) values ($1)', [id]);
const series = (count) => `select generate_series(1, ${count}) as n`;

for (const [declare, where, bouncer] of [
  [it, 'directly', undefined],
  [withBouncer, 'behind PgBouncer', { default_pool_size: 1 }],
]) {
  declare(
    `${where}, a POST with one insert takes 2 round trips, and 3 with an Idempotency-Key`,
    async (t) => {
      const db = await openDatabase(t, { schema: postgresStore().schema, bouncer });
      let id = 0;
      const handler = chainHandlers(
        transaction({
          driver: postgres(db.pool),
          isolation: 'repeatable read',
          settings: () => ({ 'app.tenant': 'a' }),
        }),
        idempotency({ store: postgresStore(), scope: () => 'all' }),
      )(({ context }) => insert(context.tx, ++id).then(created));
      async function trips(headers) {
        const before = db.relay.counts.trips;
        t.is((await send(handler, { headers })).answer, '201');
        return db.relay.counts.trips - before;
      }
      await db.pool.query('select 1');
      const key = { 'idempotency-key': 'k' };
      t.deepEqual([await trips(), await trips(key), await trips(key)], [2, 3, 2]);
      t.deepEqual(await db.stored(), [1, 2]);
    },
  );

  declare(`${where}, settings hold for every statement of a request, and for no other`, async (t) => {
    const schema = `
      alter table orders enable row level security;
      create policy own on orders using (note = current_setting('app.tenant', true));
      insert into orders values (1, 'a'), (2, 'b''; --')`;
    const { pool, isIdle } = await openDatabase(t, { schema, bouncer, max: 2 });
    const settings = (request) => ({ 'app.tenant': request.headers.get('tenant'), role: 'tenant' });
    const options = { driver: postgres(pool), settings };
    const SEEN = `select current_user || coalesce(string_agg(id::text, ''), '') as seen from orders`;
    async function look({ tx }) {
      await tx.savepoint(() => tx.query('select 1 / 0')).catch(ignore);
      const results = [await tx.query(SEEN), ...(await tx.query(`${SEEN}; ${SEEN}`))];
      const rows = [
        ...results.flatMap(({ rows }) => rows),
        ...(await tx.query(new QueryStream(SEEN)).toArray()),
      ];
      return json([...new Set(rows.map(({ seen }) => seen))]);
    }
    const tenants = { a: '["tenant1"]', "b'; --": '["tenant2"]', c: '["tenant"]' };
    await Promise.all(
      ['GET', 'POST'].flatMap((method) =>
        Object.entries(tenants).map(async ([tenant, expected]) => {
          t.is((await run(options, look, { method, headers: { tenant } })).text, expected);
          t.is((await pool.query(SEEN)).rows[0].seen, 'app');
        }),
      ),
    );
    await isIdle();
  });
}

it('a setting that is refused fails the request, and its statement never runs', async (t) => {
  const db = await openDatabase(t, { max: 1 });
  const options = { driver: postgres(db.pool), settings: () => ({ role: 'nobody' }) };
  const twice = ({ tx }) =>
    insert(tx, 1)
      .catch(() => insert(tx, 2))
      .then(created);
  for (const method of ['POST', 'POST', 'GET', 'GET'])
    t.regex((await run(options, twice, { method })).answer, /^500/);
  t.deepEqual(await db.stored(), []);
});

it('a first statement may be SET TRANSACTION, a named statement, or one that does not parse', async (t) => {
  const { pool } = await openDatabase(t, { max: 1 });
  const driver = postgres(pool);
  await pool.query('select 1');
  const { text } = await run({ driver }, async ({ tx }) => {
    await tx.query('set transaction isolation level serializable');
    return json((await tx.query('show transaction_isolation')).rows);
  });
  t.is(text, '[{"transaction_isolation":"serializable"}]');

  const named = ({ tx }) => tx.query({ name: 'one', text: 'select extra from orders' }).then(created);
  t.is((await run({ driver }, named)).reports[0].code, '42703');
  await pool.query(
    'reset role; create table public.other (); set search_path = pg_temp; create temp table orders (extra int)',
  );
  for (const _ of [1, 2]) t.is((await run({ driver }, named)).answer, '201');
});

it('several statements in one text give a list of results, and are undone together', async (t) => {
  const db = await openDatabase(t);
  const driver = postgres(db.pool);
  const script = `
    create function pg_temp.f() returns int language plpgsql as $f$ begin return 1; end; $f$;
    create function g() returns int begin atomic select case when true then 2 end; end;
    insert into orders values (pg_temp.f(), '; commit'), (g(), e'\\'; end'); -- ; rollback
    select note as "a;begin" from orders /* ; /* abort */ ; */ order by id;`;
  const handler =
    (status) =>
    async ({ tx }) =>
      json(
        (await tx.query(script)).map(({ command, rows }) => [command, rows]),
        { status },
      );
  await run({ driver }, handler(409));
  t.deepEqual(await db.stored(), []);
  t.deepEqual(JSON.parse((await run({ driver }, handler(201))).text).slice(2), [
    ['INSERT', []],
    ['SELECT', [{ 'a;begin': '; commit' }, { 'a;begin': "'; end" }]],
  ]);
  await run(
    { driver },
    ({ tx }) => tx.query('insert into orders values (3); select 1 / 0').then(created),
    GET,
  );
  t.deepEqual(await db.stored(), [1, 2]);
});

it('no quoting hides a control statement among others, or makes one of a string', async (t) => {
  const db = await openDatabase(t);
  const driver = postgres(db.pool);
  const decoy = fc.constantFrom(
    `select ';commit'`,
    `select '\\'`,
    `select e'\\';commit'`,
    `select E'''\\';end'`,
    'select 1 as ";commit"',
    'select $$;commit$$',
    'select $a$ $$;commit $A$ $a$',
    'select 1 as a$$',
    "select 1 /* ' */",
    `select 1 -- '\n`,
    `select date'2020-01-01'`,
    'select case when true then 1 end',
  );
  const control = fc.constantFrom(
    'commit',
    '/**/END',
    'commit and chain',
    'rollback',
    'savepoint a',
    'commit; begin',
  );
  const attempt = (parts) => run({ driver }, ({ tx }) => tx.query(parts.join(';')).then(created));
  await holds(
    t,
    fc.asyncProperty(fc.array(decoy, { maxLength: 4 }), control, decoy, async (before, hidden, after) => {
      const { reports } = await attempt([...before, hidden, after]);
      return (
        /is not allowed on tx/.test(reports[0].message) &&
        (await attempt([...before, after])).answer === '201'
      );
    }),
  );

  const misread = await run({ driver }, async ({ tx }) => {
    await tx.query('set local standard_conforming_strings = off');
    return tx.query(`select 1; insert into orders values (1, '\\''); commit; --'`).then(created);
  });
  t.deepEqual([misread.answer, await db.stored()], ['500 internal_server_error', []]);
});

it('cursors, query streams and COPY run in the transaction', async (t) => {
  const db = await openDatabase(t, { max: 1 });
  const handler =
    (status) =>
    async ({ tx }) => {
      await pipeline(Readable.from(['1\ta\n', '2\tb\n']), tx.query(copy.from('copy orders from stdin')));
      const cursor = tx.query(new Cursor('select id from orders where id > $1 order by 1', [0]));
      const later = insert(tx, 3);
      const first = await cursor.read(1);
      await cursor.close();
      await later;
      await tx.query(new Cursor('select 1')).close();
      const streamed = await tx.query(new QueryStream(series(250))).toArray();
      const copied = await readText(tx.query(copy.to('copy orders (id) to stdout')));
      return json([first, streamed.length, copied], { status });
    };
  for (const [status, stored] of [
    [409, []],
    [201, [1, 2, 3]],
  ]) {
    const { text } = await run({ driver: postgres(db.pool) }, handler(status));
    t.deepEqual([JSON.parse(text), await db.stored()], [[[{ id: 1 }], 250, '1\n2\n3\n'], stored]);
  }
});

it('a stream that fails gets its error, and a savepoint undoes it', async (t) => {
  const db = await openDatabase(t, { max: 1 });
  const { text } = await run({ driver: postgres(db.pool) }, async ({ tx }) => {
    const codes = [];
    for (const work of [
      () => pipeline(Readable.from(['1\ta\n', 'x\tb\n']), tx.query(copy.from('copy orders from stdin'))),
      () => tx.query(new QueryStream('select 1 / (200 - n) from generate_series(1, 300) n')).toArray(),
      () => tx.query(new Cursor('select nothing')).read(1),
      () => readText(tx.query(copy.to('copy (select 1 / 0) to stdout'))),
    ]) {
      await tx.savepoint(work).catch(({ code }) => codes.push(code));
    }
    await insert(tx, 9);
    return json(codes);
  });
  t.deepEqual([JSON.parse(text), await db.stored()], [['22P02', '22012', '42703', '22012'], [9]]);
});

it('a stream cannot carry a COMMIT, and COPY without one fails and does not hang', async (t) => {
  const db = await openDatabase(t, { max: 1 });
  for (const work of [
    (tx) => tx.query(new Cursor('commit')).read(1),
    (tx) => pipeline(Readable.from(['1\ta\n']), tx.query(copy.from('copy orders from stdin; commit'))),
    (tx) => tx.query('copy orders from stdin'),
    (tx) => tx.query('copy orders from stdin'),
  ]) {
    const { reports } = await run({ driver: postgres(db.pool) }, ({ tx }) => work(tx).then(created));
    t.regex(reports[0].message, /^COMMIT is not allowed|No source stream/);
  }
  t.deepEqual(await db.stored(), []);
});

it('a timeout fails a stream that is open, and frees its connection', async (t) => {
  const db = await openDatabase(t, { max: 1 });
  const driver = postgres(db.pool);
  for (const open of [() => new QueryStream(series(1e6)), () => copy.to(`copy (${series(1e6)}) to stdout`)]) {
    const [pause, ended] = [gate(), deferred()];
    const result = runTimed({ driver }, async ({ tx }) => {
      await insert(tx, 1);
      const read = async () => {
        for await (const _ of tx.query(open())) await pause.pass();
      };
      return read()
        .then(
          () => ended.resolve('cut short in silence'),
          () => ended.resolve('failed'),
        )
        .then(created);
    });
    await pause.reached;
    result.expire();
    t.is((await result).answer, '504 timeout');
    await eventually(() => db.pool.totalCount === 0);
    pause.open();
    t.is(await ended.promise, 'failed');
  }
  t.deepEqual(await db.stored(), []);
});

it("a GET's stream can be its body, and a cursor that it leaves open is ended", async (t) => {
  const db = await openDatabase(t, { max: 1 });
  const driver = postgres(db.pool);
  const leaveOpen = ({ tx }) =>
    tx
      .query(new Cursor(series(10)))
      .read(1)
      .then(() => empty());
  t.is((await run({ driver }, leaveOpen, GET)).answer, '204');
  const asBody = ({ tx }) => stream(tx.query(copy.to(`copy (${series(3)}) to stdout`)));
  t.is((await run({ driver }, asBody, GET)).text, '1\n2\n3\n');
  await db.isIdle();
});

it("an SQL error's stack has the frame that sent the statement", async (t) => {
  const driver = postgres((await openDatabase(t)).pool);
  function findOrders({ tx }) {
    return tx.query('select nothing').then(created);
  }
  for (const request of [{}, GET]) {
    const { reports } = await run({ driver }, findOrders, request);
    t.regex(
      reports[0].stack,
      /^error: column "nothing" does not exist\n[\s\S]*at findOrders .*pg-statements/,
    );
  }
});

test("tx's results and cursors have pg's own types, and postgres.js's tx has its", async (t) => {
  t.is(await compile([new URL('pg-types.mts', import.meta.url)]), '');
});
