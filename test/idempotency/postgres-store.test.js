import { PGlite } from '@electric-sql/pglite';
import { bytes, chainHandlers, empty, json, stream } from '@plyware/core';
import { idempotency, postgresStore } from '@plyware/idempotency';
import { callback, postgres, transaction } from '@plyware/transaction';
import ava from 'ava';
import { CompiledQuery, Kysely, PostgresDialect } from 'kysely';
import { deferred, eventually } from '../support/async.js';
import { asAnn, post, summary } from './client.js';
import { openDatabase, withPostgres as test } from './database.js';

const EXPIRE = `update idempotency_keys set expires_at = now() - interval '1 second'`;

function serviceOn(driver, handler = () => json('paid'), { transactionOptions, ...options } = {}) {
  const layers = [
    transaction({ driver, ...transactionOptions }),
    idempotency({ store: postgresStore(), ...options }),
  ];
  return chainHandlers(asAnn, ...layers)(handler);
}

async function replaysBytes(t, driver, options) {
  const headers = { 'x-note': 'caf\xe9 "\\"', 'set-cookie': 'session=secret' };
  const handler = serviceOn(driver, () => bytes(Uint8Array.of(0, 255, 92), { headers }), options);
  t.is(await summary(post(handler, 'k')), '200');
  const retry = await post(handler, 'k');
  t.is(await summary(retry), '200 replayed');
  t.deepEqual([...(await retry.bytes())], [0, 255, 92]);
  t.is(retry.headers.get('x-note'), headers['x-note']);
}

test('any bytes are replayed, and the row holds neither the key nor a cookie', async (t) => {
  const { pool, query } = await openDatabase(t);
  await replaysBytes(t, postgres(pool));
  t.notRegex(JSON.stringify(await query('select * from idempotency_keys')), /secret|"k"/);
});

ava.serial('it works on PGlite', async (t) => {
  const db = new PGlite();
  t.teardown(() => db.close());
  await db.exec(postgresStore().schema);
  await replaysBytes(t, callback({ run: (work) => db.transaction(work), direct: db }));
  await db.exec(EXPIRE);
  t.is(await postgresStore().deleteExpired(db), 1);
});

test('it works on Kysely, given the option query', async (t) => {
  const db = new Kysely({ dialect: new PostgresDialect({ pool: (await openDatabase(t)).pool }) });
  const driver = callback({ run: (work) => db.transaction().execute(work), direct: db });
  t.regex((await post(serviceOn(driver), 'k')).reports[0].message, /Give the option "query"/);

  const store = postgresStore({
    query: (tx, sql, values) => tx.executeQuery(CompiledQuery.raw(sql, values)),
  });
  await replaysBytes(t, driver, { store });
});

test('a missing table is named, and its schema can be run twice', async (t) => {
  const { pool, query } = await openDatabase(t);
  const store = postgresStore({ table: 'app.order' });
  await query('create schema app');
  const { reports } = await post(serviceOn(postgres(pool), undefined, { store }), 'k');
  t.regex(reports[0].message, /table app\.order does not exist.*"schema"/);

  await query(store.schema + store.schema);
  await replaysBytes(t, postgres(pool), { store });
});

test('a request with no transaction is refused before anything is written', async (t) => {
  const { pool, count } = await openDatabase(t);
  const handler = serviceOn(postgres(pool), undefined, { transactionOptions: { methods: ['PUT'] } });
  const { status, reports } = await post(handler, 'k');
  t.deepEqual([status, await count('idempotency_keys')], [500, 0]);
  t.regex(reports[0].message, /this POST request has no transaction/);
});

test('a key expires after ttlMs by the clock of the database, and can then be used again', async (t) => {
  const { pool, query, count } = await openDatabase(t);
  const handler = serviceOn(postgres(pool), undefined, { ttlMs: 90 * 86_400_000 });
  await post(handler, 'k');
  t.is(await count(`idempotency_keys where expires_at - now() between '89 days' and '90 days'`), 1);

  await query(EXPIRE);
  t.is(await summary(post(handler, 'k', { body: 'another' })), '200');
  t.is(await summary(post(handler, 'k', { body: 'another' })), '200 replayed');
});

test('deleteExpired takes every expired row but one that is being claimed again', async (t) => {
  const { pool, query, count } = await openDatabase(t);
  const [started, work] = [deferred(), deferred()];
  const quick = serviceOn(postgres(pool));
  await post(quick, 'again');
  await query(
    `insert into idempotency_keys select n, 1, '', now() from generate_series(1, 2500) n; ${EXPIRE}`,
  );
  await post(quick, 'live');
  const slow = serviceOn(postgres(pool), () => started.resolve() ?? work.promise);
  const running = post(slow, 'again');
  await started.promise;

  t.is(await postgresStore().deleteExpired(pool), 2500);
  t.is((await post(quick, 'again')).status, 409);
  work.resolve(empty());
  await running;
  t.is(await count('idempotency_keys where expires_at > now()'), 2);
});

test('a response that storeWhen turns down is committed without its key', async (t) => {
  const { pool, count } = await openDatabase(t);
  t.is((await post(serviceOn(postgres(pool), undefined, { storeWhen: () => false }), 'k')).status, 200);
  t.is(await count('idempotency_keys'), 0);
});

test('a body that is too long uses its key, and one that breaks is rolled back', async (t) => {
  const { pool, count } = await openDatabase(t);
  const long = serviceOn(postgres(pool), undefined, { maxResponseBytes: 1 });
  t.deepEqual([(await post(long, 'a')).status, (await post(long, 'a')).status], [200, 410]);

  async function* broken() {
    yield 'half';
    throw new Error('broken');
  }
  t.is(
    (
      await post(
        serviceOn(postgres(pool), () => stream(broken())),
        'b',
      )
    ).status,
    500,
  );
  t.is(await count('idempotency_keys'), 1);
});

test('work whose response cannot be saved is not stored', async (t) => {
  const { pool, query, count } = await openDatabase(t);
  await query('alter table idempotency_keys add check (status is null)');
  const handler = serviceOn(postgres(pool), async ({ context }) => {
    await context.tx.query('insert into payments (amount) values (5)');
    return empty();
  });
  t.deepEqual([(await post(handler, 'k')).status, await count('payments')], [500, 0]);
});

test('a snapshot older than the first commit does not run the handler again', async (t) => {
  const { pool } = await openDatabase(t);
  const [hasSnapshot, committed] = [deferred(), deferred()];
  const early = (next) => async (request) => {
    await request.context.tx.query('select 1');
    hasSnapshot.resolve();
    await committed.promise;
    return next(request);
  };
  let runs = 0;
  const handler = chainHandlers(
    asAnn,
    transaction({ driver: postgres(pool), isolation: 'repeatable read', retries: 1 }),
    early,
    idempotency({ store: postgresStore() }),
  )(() => json(++runs));

  const second = post(handler, 'k');
  await hasSnapshot.promise;
  await post(serviceOn(postgres(pool)), 'k');
  committed.resolve();
  t.deepEqual([await summary(second), runs], ['200 replayed', 0]);
});

test('a timeout frees the key while its handler still runs, and that handler cannot write', async (t) => {
  const { pool, count } = await openDatabase(t);
  const [started, work, late] = [deferred(), deferred(), deferred()];
  const limit = new AbortController();
  const slow = serviceOn(postgres(pool), async ({ context }) => {
    started.resolve();
    await work.promise;
    await context.tx.query('insert into payments (amount) values (5)').catch(late.resolve);
    return json('late');
  });
  const first = post((request) => slow(request.with({ signal: limit.signal })), 'k');
  await started.promise;
  limit.abort(new DOMException('Time is up.', 'TimeoutError'));
  await first;

  const quick = serviceOn(postgres(pool));
  await eventually(async () => (await summary(post(quick, 'k'))) === '200');
  work.resolve();
  t.is((await late.promise).code, 'transaction_ended');
  t.deepEqual([await (await post(quick, 'k')).json(), await count('payments')], ['paid', 0]);
});
