import { readFileSync } from 'node:fs';
import { chainHandlers, checkOrder, empty, problem } from '@plyware/core';
import { postgresStore, session } from '@plyware/session';
import { postgres, transaction } from '@plyware/transaction';
import test from 'ava';
import { it, openDatabase } from '../transaction/pg-database.js';
import { visitor } from './visitor.js';

const { schema } = postgresStore({ query() {} });
const SIDES = {
  outside: (layer, tx) => chainHandlers(layer, tx),
  inside: (layer, tx) => (handler) => tx(layer(handler)),
};

async function shop(t, { side = 'outside', ...options } = {}) {
  const database = await openDatabase(t, { schema, max: 2 });
  const tx = transaction({
    driver: postgres(database.pool),
    methods: ['GET'],
    retries: 1,
    acquireTimeoutMs: 60_000,
  });
  const store = postgresStore(database.pool);
  const newClient = () =>
    visitor({ store, timeoutMs: 60_000, ...options }, (layer) => SIDES[side](layer, tx));
  return { ...database, store, newClient, client: newClient() };
}

const checkOut =
  (id, then) =>
  async (s, { context }) => {
    await context.tx.query('insert into orders values ($1)', [id]);
    s.delete('cart');
    s.flash('Order placed');
    return then?.(context);
  };
const contentOf = async (client) =>
  (await client.visit((s) => [s.get('cart') ?? null, s.takeFlash().length])).body;

for (const side of Object.keys(SIDES)) {
  it(`${side} the transaction, an atomic session is saved exactly when the order is`, async (t) => {
    const { client, stored } = await shop(t, { side, atomic: true });
    await client.visit((s) => s.set('cart', ['tea']));
    for (const [fail, status] of [
      [() => problem(402), 402],
      [({ rollbackOnly }) => rollbackOnly(), 200],
      [({ tx }) => tx.query('select 1 / 0').catch(() => {}), 500],
    ]) {
      t.like(await client.visit(checkOut(1, fail)), { status });
      t.deepEqual([await contentOf(client), await stored()], [[['tea'], 0], []]);
    }
    await client.visit(checkOut(1));
    t.deepEqual([await contentOf(client), await stored()], [[null, 1], [1]]);
  });

  it(`${side} the transaction, a change in a savepoint that is undone is dropped`, async (t) => {
    const { client } = await shop(t, { side, atomic: true });
    const seen = await client.visit(async (s, { context: { tx } }) => {
      await tx.savepoint(() => s.set('cart', ['tea']));
      const fail = () => {
        s.set('cart', ['rum']);
        s.delete('cart');
        s.flash('Order placed');
        throw new Error('Failed.');
      };
      await tx.savepoint(fail).catch(() => {});
      return s.get('cart');
    });
    t.deepEqual([seen.body, await contentOf(client)], [['tea'], [['tea'], 0]]);
  });

  it(`${side} the transaction, a logout outlives a rollback, and a retry starts afresh`, async (t) => {
    const { client } = await shop(t, { side, atomic: true });
    let tries = 0;
    await client.visit(async (s, { context }) => {
      s.set('count', (s.get('count') ?? 0) + 1);
      if (++tries === 1) await context.tx.query(`do $$ begin raise sqlstate '40001'; end $$`);
    });
    t.deepEqual([tries, await client.get('count')], [2, 1]);

    const { cookie } = client;
    await client.visit((s) => s.destroy() ?? problem(409));
    t.deepEqual([client.cookie, await client.get('count', cookie)], [undefined, null]);
  });

  it(`${side} the transaction, thirty visitors share a pool of two`, async (t) => {
    const { newClient, stored } = await shop(t, { side });
    const contents = await Promise.all(
      Array.from({ length: 30 }, async (_, id) => {
        const client = newClient();
        await client.visit((s) => s.set('cart', [id]));
        await client.visit(checkOut(id));
        return contentOf(client);
      }),
    );
    t.deepEqual(contents, Array(30).fill([null, 1]));
    t.is((await stored()).length, 30);
  });
}

it('an atomic session is saved with the order even if a layer fails after the commit', async (t) => {
  const { pool, store, stored } = await shop(t);
  const failing = (next) => async (request) => {
    const response = await next(request);
    if (response.status === 201) throw new Error('after the commit');
    return response;
  };
  const tx = transaction({ driver: postgres(pool), methods: ['GET'], acquireTimeoutMs: 60_000 });
  const client = visitor({ store, atomic: true, timeoutMs: 60_000 }, (layer) =>
    chainHandlers(layer, failing, tx),
  );
  await client.visit((s) => s.set('cart', ['tea']));
  t.like(await client.visit(checkOut(1, () => empty({ status: 201 }))), { status: 500 });
  t.deepEqual([await contentOf(client), await stored()], [[null, 1], [1]]);
});

it('by default a rolled-back 401 still counts a failed login', async (t) => {
  const { client } = await shop(t);
  await client.visit((s) => s.set('failures', 1) ?? problem(401));
  t.is(await client.get('failures'), 1);
});

it('the PostgreSQL store keeps any key, merges changes, and deletes what has expired', async (t) => {
  const { store, query } = await shop(t);
  await store.create('a', { '.\0\ud800': '"\\u0000"', '.gone': '1' }, 60_000);
  await store.update('a', { '.gone': null, '.new': 'null' }, 60_000);
  t.deepEqual(await store.load('a'), { '.\0\ud800': '"\\u0000"', '.new': 'null' });

  await query(
    `insert into sessions select n, 1, '{}', now() - interval '1 second' from generate_series(1, 1500) n`,
  );
  await store.update('1', { '.back': '1' }, 60_000);
  t.deepEqual(
    [await store.load('1'), await store.deleteExpired(), await query('select id from sessions')],
    [undefined, 1500, [{ id: 'a' }]],
  );
});

it('a missing table is a 503 whose report names the fix', async (t) => {
  const { pool } = await openDatabase(t);
  const client = visitor({ store: postgresStore(pool), timeoutMs: 60_000 });
  t.like(await client.login(), { status: 503 });
  t.regex(client.reports[0].cause.message, /Run the store's "schema"/);
});

it("so is another program's table of the same name", async (t) => {
  const { pool } = await openDatabase(t, {
    schema: 'create table sessions (id text, expires_at timestamptz)',
  });
  const client = visitor({ store: postgresStore(pool), timeoutMs: 60_000 });
  t.like(await client.login(), { status: 503 });
  t.regex(client.reports[0].cause.message, /Choose another name with "table"/);
});

it('rows of version 1 open, and one of a later version is not taken for a logout', async (t) => {
  const fixture = readFileSync(new URL('../compatibility/session-postgres-v1.sql', import.meta.url), 'utf8');
  const { pool, query } = await openDatabase(t, { schema: fixture });
  const client = visitor({ store: postgresStore(pool), timeoutMs: 60_000 });
  client.cookie = /^-- Cookie: (.*)$/m.exec(fixture)[1];
  t.deepEqual(await client.get('user'), { id: 7, name: 'Zoë' });
  await query('update sessions set version = 2');
  t.like(await client.visit((s) => s.get('user')), { status: 503 });
});

test('with no transaction, an atomic session follows the status', async (t) => {
  const client = visitor({ atomic: true });
  await client.visit((s) => s.set('cart', ['tea']));
  await client.visit((s) => s.delete('cart') ?? problem(402));
  t.deepEqual(await client.get('cart'), ['tea']);
  const tx = transaction({ driver: { begin() {}, direct() {} } });
  t.deepEqual([checkOrder(tx, session({ atomic: true })).length, checkOrder(tx, session()).length], [0, 1]);
});
