import { chainHandlers, checkOrder, json } from '@plyware/core';
import { memoryStore, redisStore, session } from '@plyware/session';
import { timeout } from '@plyware/timeout';
import { postgres, transaction } from '@plyware/transaction';
import test from 'ava';
import { openDatabase, withPostgres } from '../idempotency/database.js';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { CLIENTS, hasRedis, startRedis } from '../support/redis.js';
import { visitor } from './visitor.js';

const POST = { method: 'POST' };
const broken = () => Promise.reject(new Error('The store is down.'));
const withRedis = needing(test, 'Redis', hasRedis);

async function signedIn(options, around) {
  const [store, clock] = [{ ...memoryStore() }, fakeClock()];
  const client = visitor({ store, clock, ...options }, around && ((layer) => around(layer, clock)));
  await client.login();
  return { store, working: { ...store }, clock, client };
}
const withTimeout = (layer, clock) => chainHandlers(timeout({ ms: 1000, clock }), layer);

test('a store that cannot load is a 503 before the handler, reported once, and signs nobody out', async (t) => {
  const { store, working, client } = await signedIn();
  store.load = broken;
  let runs = 0;
  await client.visit(() => runs++);
  const { body, headers } = await client.visit(() => runs++);
  t.like(body, { status: 503, code: 'session_unavailable' });
  t.deepEqual([runs, headers.get('retry-after'), client.reports.length], [0, '1', 1]);
  t.is((await client.visit(() => 'public', { headers: { cookie: 'theme=dark' } })).body, 'public');
  store.load = working.load;
  t.is(await client.get('user'), 'ann');
});

test('a store that hangs is given up at timeoutMs', async (t) => {
  const { store, clock, client } = await signedIn();
  store.load = () => deferred().promise;
  const answer = client.visit(() => 'ran');
  clock.advance(2000);
  t.is((await answer).status, 503);
});

test('a login that cannot be saved is a 503, and the old session is as it was', async (t) => {
  for (const method of ['create', 'delete']) {
    const { store, client } = await signedIn();
    store[method] = broken;
    t.is((await client.login('bob')).status, 503);
    t.is(await client.get('user'), 'ann');
  }
});

test('a logout that cannot be saved says so, and still removes the cookie', async (t) => {
  const { store, client } = await signedIn();
  store.delete = broken;
  t.deepEqual([(await client.visit((s) => s.destroy())).status, client.cookie], [503, undefined]);
});

test('a read writes only now and then, and is answered even if that fails', async (t) => {
  const { store, clock, client } = await signedIn({ idleMs: 10_000 });
  store.update = broken;
  clock.advance(999);
  t.deepEqual([await client.get('user'), client.reports.length], ['ann', 0]);
  clock.advance(1);
  t.deepEqual([await client.get('user'), client.reports.length], ['ann', 1]);
});

test('a handler that goes on after its timeout cannot take the session from its client', async (t) => {
  const { clock, client } = await signedIn({}, withTimeout);
  const finish = await client.startSlow((s) => s.regenerate() ?? s.set('user', 'bob'));
  clock.advance(1000);
  t.is((await finish()).status, 504);
  t.is(await client.get('user'), 'ann');
});

test('a timeout stands back once the save has begun, so the new cookie arrives', async (t) => {
  const { store, working, clock, client } = await signedIn({}, withTimeout);
  const gate = deferred();
  store.delete = (id) => working.delete(id) && gate.promise;
  const answer = client.login('bob');
  clock.advance(1500);
  gate.resolve();
  t.deepEqual([(await answer).status, await client.get('user')], [200, 'bob']);
});

async function shop(t) {
  const database = await openDatabase(t);
  const layer = transaction({ driver: postgres(database.pool) });
  return { ...database, layer, ...(await signedIn({}, (sessions) => chainHandlers(sessions, layer))) };
}

function paying(sql = 'insert into payments (amount) values (5)', then = () => {}) {
  return async (s, { context }) => {
    await context.tx.query(sql);
    s.set('paid', true);
    then(context);
    return json('paid', { status: 201 });
  };
}

withPostgres(
  'a save that fails after the commit leaves the 201 standing, and is reported each time',
  async (t) => {
    const { store, client, count } = await shop(t);
    store.update = broken;
    for (const paid of [1, 2]) {
      t.is((await client.visit(paying(), POST)).status, 201);
      t.deepEqual([await count('payments'), client.reports.length], [paid, paid]);
    }
  },
);

withPostgres('a commit that fails leaves no trace in the session', async (t) => {
  const { client, layer } = await shop(t);
  t.is((await client.visit(paying('insert into receipts values (404)'), POST)).status, 500);
  t.is(await client.get('paid'), null);
  t.regex(checkOrder(layer, session())[0].message, /Put session before transaction/);
});

withPostgres('a client that leaves after the commit finds it in its session', async (t) => {
  const { client } = await shop(t);
  const leaving = new AbortController();
  const work = paying(undefined, ({ afterCommit }) => afterCommit(() => leaving.abort()));
  await client.visit(work, { ...POST, signal: leaving.signal });
  t.true(await eventually(() => client.get('paid')));
});

for (const kind of CLIENTS) {
  withRedis(
    `${kind}: a frozen Redis is a 503 and loses no session, and an emptied one signs out`,
    async (t) => {
      const redis = await startRedis();
      t.teardown(() => redis.stop());
      const [outages, clock] = [[], fakeClock()];
      const connection = await redis.connect(kind);
      const isReady = () => connection.isReady ?? connection.status === 'ready';
      const store = redisStore(connection, { clock, onOutage: (error) => outages.push(error) });
      const client = visitor({ store, clock: fakeClock(), idleMs: 600_000 });
      await client.login();
      const [key] = await redis.command('keys', '*');
      const ttlMs = await redis.command('pttl', key);
      t.true(ttlMs > 0 && ttlMs <= 600_000);

      redis.pause();
      const waiting = client.get('user');
      clock.advance(1000);
      t.like(await waiting, { status: 503 });
      t.like(await client.get('user'), { status: 503 });
      t.deepEqual([outages.length, client.reports], [1, []]);
      redis.resume();
      await eventually(async () => (await client.get('user')) === 'ann');

      await redis.kill();
      await eventually(() => !isReady());
      t.like(await client.get('user'), { status: 503 });
      await redis.restart();
      await eventually(isReady);
      t.is(await client.get('user'), null);
      t.is((await client.login()).status, 200);
    },
  );
}
