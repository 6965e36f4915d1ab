import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import net from 'node:net';
import { join } from 'node:path';
import { json } from '@plyware/core';
import { postgres } from '@plyware/transaction';
import test from 'ava';
import pg from 'pg';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { openssl } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { startRelay } from '../support/relay.js';
import { listen } from '../support/server.js';
import { created, gate, run, runTimed } from './harness.js';

const found = hasPostgres && openssl;
const it = needing(test.serial, 'PostgreSQL and openssl', found);
const SSL_REQUEST = 80877103;
const CANCEL_REQUEST = 80877102;
let server;

if (found) {
  test.before(async () => {
    server = await startPostgres({ tls: true });
  });
  test.after.always(() => server?.stop());
}

function poolFor(t, options) {
  const pool = new pg.Pool({ host: '127.0.0.1', port: server.port, user: 'postgres', max: 1, ...options });
  t.teardown(() => pool.end());
  return pool;
}

const waitingFor = (event, count) =>
  eventually(
    async () =>
      (await server.query('select from pg_stat_activity where wait_event = $1', [event])).length === count,
  );
const sleep = ({ tx }) => tx.query('select pg_sleep(600)').then(created);

/** A proxy that shows the first packet of each connection to `onOpen`, with a function that passes it on. */
function intercept(t, onOpen) {
  const proxy = net.createServer((client) => {
    client
      .on('error', () => {})
      .once('data', (packet) => {
        client.pause();
        onOpen(packet.readInt32BE(4), () => {
          const database = net.connect(server.port, '127.0.0.1').on('error', () => client.destroy());
          database.write(packet);
          client.pipe(database).pipe(client);
          return new Promise((resolve) => database.on('close', resolve).resume());
        });
      });
  });
  return listen(t, proxy);
}

async function expectCancel(t, pool) {
  const driver = postgres(pool);
  const result = runTimed({ driver }, sleep);
  await waitingFor('PgSleep', 1);
  result.expire();
  await waitingFor('PgSleep', 0);
  t.is((await result).answer, '504 timeout');
  t.is((await run({ driver }, ({ tx }) => tx.query('select 1').then(created))).answer, '201');
}

it('a statement is cancelled over a Unix socket', (t) =>
  expectCancel(t, poolFor(t, { host: server.folder })));

it('a statement is cancelled over TLS, and its key never travels in the clear', async (t) => {
  const openings = [];
  const { port } = await intercept(t, (code, pass) => openings.push(code) && pass());
  const pool = poolFor(t, { port, ssl: { ca: readFileSync(join(server.folder, 'server.crt')) } });
  await expectCancel(t, pool);
  t.true(openings.length >= 3);
  t.deepEqual([...new Set(openings)], [SSL_REQUEST]);
});

it('a cancel that is lost is sent again', async (t) => {
  let cancels = 0;
  const { port } = await intercept(t, (code, pass) => (code !== CANCEL_REQUEST || ++cancels > 1) && pass());
  await expectCancel(t, poolFor(t, { port }));
  t.true(cancels >= 2);
});

/** A proxy that keeps the sleeping statement from the server until one cancel has come and gone. */
async function delayStatement(t) {
  const held = deferred();
  const missed = deferred();
  const proxy = net.createServer((client) => {
    const database = net.connect(server.port, '127.0.0.1').on('error', () => {});
    t.teardown(() => database.destroy());
    database.on('data', (data) => client.write(data)).on('close', () => client.end());
    client.on('error', () => {});
    client.on('data', async (data) => {
      if (data.length === 16 && data.readInt32BE(4) === CANCEL_REQUEST) database.on('close', missed.resolve);
      if (data.includes('pg_sleep')) {
        held.resolve(client);
        await missed.promise;
      }
      database.write(data);
    });
  });
  return { ...(await listen(t, proxy)), held: held.promise };
}

for (const [when, strike, config] of [
  ['its link is cut', (link) => link.destroy()],
  ["pg's query_timeout fires", () => {}, { query_timeout: 50 }],
  [
    'a timeout fires and its link is cut',
    (link, result) => {
      result.expire();
      link.destroy();
    },
  ],
]) {
  it(`a statement that starts after the first cancel is stopped when ${when}`, async (t) => {
    const { port, held } = await delayStatement(t);
    t.teardown(() =>
      server.query("select pg_cancel_backend(pid) from pg_stat_activity where wait_event = 'PgSleep'"),
    );
    const clock = fakeClock();
    const result = runTimed(
      { driver: postgres(poolFor(t, { port })), clock, commitTimeoutMs: 1000 },
      ({ tx }) => tx.query({ text: 'select pg_sleep(600)', ...config }).then(created),
    );
    strike(await held, result);
    t.regex((await result).answer, /^50[04] /);
    await waitingFor('PgSleep', 1);
    clock.advance(1000);
    t.is(clock.pending, 0);
    await waitingFor('PgSleep', 0);
  });
}

it("a cancel that arrives late does not hit the next request's query", async (t) => {
  const held = deferred();
  const { port } = await intercept(t, (code, pass) =>
    code === CANCEL_REQUEST ? held.resolve(pass) : pass(),
  );
  const driver = postgres(poolFor(t, { port }));
  const locker = await poolFor(t).connect();
  await locker.query('select pg_advisory_lock(1), pg_advisory_lock(2)');
  const lock = (key) => (context) => context.tx.query(`select pg_advisory_xact_lock(${key})`).then(created);

  const first = runTimed({ driver }, lock(1));
  await waitingFor('advisory', 1);
  first.expire();
  const deliver = await held.promise;
  await locker.query('select pg_advisory_unlock(1)');
  await waitingFor('advisory', 0);

  const second = run({ driver }, lock(2));
  await waitingFor('advisory', 1);
  await deliver();
  await locker.query('select pg_advisory_unlock(2)');
  locker.release();
  t.deepEqual([(await first).answer, (await second).answer], ['504 timeout', '201']);
});

it('a pooled connection that has gone silent is a 503, and is replaced', async (t) => {
  const relay = await startRelay(server.port);
  t.teardown(() => relay.close());
  const pool = poolFor(t, { port: relay.port });
  const driver = postgres(pool);
  const ping = ({ tx }) => tx.query('select 1').then(created);
  await run({ driver }, ping);
  relay.stall();

  const clock = fakeClock();
  const result = run({ driver, clock, acquireTimeoutMs: 50 }, ping);
  await eventually(() => pool.idleCount === 0);
  clock.advance(50);
  t.is((await result).answer, '503 database_unavailable');
  t.is((await run({ driver }, ping)).answer, '201');
});

it('a request that is aborted while it waits gives the connection straight back', async (t) => {
  const pool = poolFor(t);
  const driver = postgres(pool);
  const pause = gate();
  const holder = run({ driver }, ({ tx }) => tx.query('select 1').then(pause.pass).then(created));
  await pause.reached;
  const waiter = runTimed({ driver }, sleep);
  await eventually(() => pool.waitingCount === 1);
  waiter.expire();
  t.is((await waiter).answer, '504 timeout');
  pause.open();
  await holder;
  await eventually(() => pool.idleCount === 1);
  t.deepEqual(await server.query("select from pg_stat_activity where state = 'idle in transaction'"), []);
});

it('a restart fails the open transaction, and not the process or later requests', async (t) => {
  const pool = poolFor(t, { max: 3 });
  const driver = postgres(pool);
  await Promise.all([1, 2, 3].map(() => pool.query('select 1')));
  const pause = gate();
  const result = run({ driver }, ({ tx }) => tx.query('create table lost ()').then(pause.pass).then(created));
  await pause.reached;
  await server.restart('immediate');
  pause.open();
  t.is((await result).answer, '500 commit_failed');
  const find = async ({ tx }) => json((await tx.query("select to_regclass('lost') as name")).rows);
  t.is((await run({ driver }, find)).text, '[{"name":null}]');
});

test('a statement that ends just after the abort is rolled back, and its connection kept', async (t) => {
  const statement = gate();
  const log = [];
  const client = Object.assign(new EventEmitter(), {
    query: async (query) => (query.text ? statement.pass() : log.push(query)),
    release: (isDestroyed) => log.push(isDestroyed ? 'destroyed' : 'released'),
  });
  const pool = Object.assign(new EventEmitter(), { totalCount: 1, connect: async () => client });
  const result = runTimed({ driver: postgres(pool) }, sleep);
  await statement.reached;
  result.expire();
  statement.open();
  await eventually(() => log.length === 3);
  t.deepEqual([(await result).answer, log], ['504 timeout', ['BEGIN', 'ROLLBACK', 'released']]);
});
