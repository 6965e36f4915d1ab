import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { createGunzip, gunzipSync } from 'node:zlib';
import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { compress } from '@plyware/compress';
import { chainHandlers } from '@plyware/core';
import { cors } from '@plyware/cors';
import { recorder } from '@plyware/recorder';
import { status } from '@plyware/status';
import { timeout } from '@plyware/timeout';
import { timer } from '@plyware/timer';
import { postgres, transaction } from '@plyware/transaction';
import test from 'ava';
import pg from 'pg';
import { http1Client, http2Client } from '../node/transports.js';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { postJson } from './apps.js';
import { HOSTS } from './hosts.js';

const ORIGIN = 'https://app.example';
const ANN = { authorization: `Basic ${btoa('ann:secret')}`, origin: ORIGIN };
const LOCK = 1;
// A row named "slow" keeps its COMMIT waiting for as long as the test holds the lock.
const SCHEMA = `
  create table orders (name text unique deferrable initially deferred, owner text);
  create function wait() returns trigger language plpgsql as
    'begin perform pg_advisory_xact_lock(${LOCK}); return null; end';
  create constraint trigger slow after insert on orders initially deferred
    for each row when (new.name = 'slow') execute function wait();`;

let server;
let pool;
if (hasPostgres) {
  test.before(async () => {
    server = await startPostgres();
    pool = new pg.Pool((await server.createDatabase(SCHEMA)).config);
  });
  test.after.always(async () => {
    await pool?.end();
    await server?.stop();
  });
}

const rowsOf = async (sql) => (await pool.query(sql)).rows;
const stored = () => rowsOf('select name, owner from orders');
const isIdle = () => pool.idleCount === pool.totalCount;

/** All ten layers around a small shop, on one host. */
async function openShop(t, host) {
  await pool.query('delete from orders');
  const [clock, stalled, opened] = [fakeClock(), deferred(), deferred()];
  const [lines, records] = [[], []];
  const stack = chainHandlers(
    accessLog({
      format: '%u %m %U %>s %B',
      stream: new PassThrough().on('data', (text) => lines.push(...String(text).trim().split('\n'))),
    }),
    recorder({ bodies: true, onRecord: (record) => records.push(record) }),
    status(),
    timer(),
    cors({ origins: [ORIGIN] }),
    compress(),
    circuitBreaker({ failureThreshold: 2 }),
    timeout({ ms: 1000, clock }),
    basicAuth({ realm: 'shop', users: { ann: 'secret' } }),
    transaction({ driver: postgres(pool) }),
  );
  const shop = {
    async order({ tx, user }, signal, { name, status = 201, mishap }) {
      await tx.query('insert into orders values ($1, $2)', [name, user.name]);
      if (mishap === 'throw') throw new Error('The shop is on fire.');
      if (mishap === 'stall') await new Promise((resume) => stalled.resolve({ signal, resume }));
      return { status, headers: { location: '/orders/1' }, value: { name, owner: user.name } };
    },
    events() {
      const events = new PassThrough();
      events.write('data: 1\n\n');
      opened.resolve(events);
      return events;
    },
  };
  const { url } = await host.start(t, stack, shop);
  const client = (host.isHttp2 ? http2Client : http1Client)(t, url);
  const order = (body, headers) => client.call('/orders', postJson(body, { ...ANN, ...headers }));
  const logged = (count = 1) => eventually(() => lines.length >= count && lines);
  return { url, client, order, clock, logged, records, stalled: stalled.promise, events: opened.promise };
}

const BEHAVIOURS = {
  async 'a 201 is stored, under the name that auth gave'(t, { order }) {
    const answer = await order({ name: 'tea' });
    t.deepEqual(await stored(), [{ name: 'tea', owner: 'ann' }]);
    t.like(answer, { status: 201, text: '{"name":"tea","owner":"ann"}', headers: { location: '/orders/1' } });
    t.is(answer.headers['access-control-allow-origin'], ORIGIN);
    t.regex(answer.headers['server-timing'], /total;dur=/);
  },

  async 'a 422 and a throw store nothing'(t, { order }) {
    t.is((await order({ name: 'tea', status: 422 })).status, 422);
    const thrown = await order({ name: 'tea', mishap: 'throw' });
    t.like(thrown, { status: 500, headers: { 'access-control-allow-origin': ORIGIN } });
    t.deepEqual(await stored(), []);
  },

  async "a commit that fails is a 500 without the handler's headers"(t, { order }) {
    await order({ name: 'tea' });
    const { status, headers } = await order({ name: 'tea' });
    t.deepEqual(
      [status, headers['content-type'], headers.location],
      [500, 'application/problem+json', undefined],
    );
    t.is((await stored()).length, 1);
  },

  async 'the answer waits for the commit, and so does the timeout'(t, { order, clock }) {
    const holder = await pool.connect();
    t.teardown(() => holder.release(true));
    await holder.query(`select pg_advisory_lock(${LOCK})`);
    let hasAnswered = false;
    const answer = order({ name: 'slow' }).finally(() => {
      hasAnswered = true;
    });
    await eventually(async () => (await rowsOf('select from pg_locks where not granted')).length);
    clock.advance(1000);
    t.deepEqual([await stored(), hasAnswered], [[], false]);
    await holder.query(`select pg_advisory_unlock(${LOCK})`);
    t.is((await answer).status, 201);
    t.is((await stored()).length, 1);
  },

  async 'a timeout is a 504, stores nothing, and the late answer does no harm'(t, shop) {
    const answer = shop.order({ name: 'tea', mishap: 'stall' });
    const { signal, resume } = await shop.stalled;
    shop.clock.advance(1000);
    t.like(await answer, { status: 504, headers: { 'access-control-allow-origin': ORIGIN } });
    t.is(signal.reason.code, 'timeout');
    resume();
    t.is((await shop.order({ name: 'next' })).status, 201);
    t.deepEqual(await stored(), [{ name: 'next', owner: 'ann' }]);
  },

  async 'a disconnect fires the signal, rolls back and is logged'(t, shop, host) {
    const teardowns = [];
    const leaver = (host.isHttp2 ? http2Client : http1Client)(
      { teardown: (it) => teardowns.push(it) },
      shop.url,
    );
    const answer = leaver.call('/orders', postJson({ name: 'tea', mishap: 'stall' }, ANN));
    const { signal, resume } = await shop.stalled;
    for (const leave of teardowns) leave();
    await Promise.all([t.throwsAsync(answer), once(signal, 'abort')]);
    t.is(signal.reason.code, 'client_closed');
    resume();
    t.deepEqual(await shop.logged(), ['ann POST /orders 499 0']);
    await eventually(isIdle);
    t.deepEqual(await stored(), []);
  },

  async 'a preflight passes, and a stranger is refused in a way that a page can read'(t, { client, order }) {
    const headers = { origin: ORIGIN, 'access-control-request-method': 'POST' };
    t.is((await client.call('/orders', { method: 'OPTIONS', headers })).status, 204);
    const refused = await order({ name: 'tea' }, { authorization: `Basic ${btoa('ann:guess')}` });
    t.like(refused, { status: 401, headers: { 'access-control-allow-origin': ORIGIN } });
    t.regex(refused.headers['www-authenticate'], /^Basic realm="shop"/);
    t.deepEqual(await stored(), []);
  },

  async 'the log and the recorder see the compressed bytes that were sent'(t, { order, logged, records }) {
    const name = 'tea '.repeat(500);
    const { headers, body } = await order({ name }, { 'accept-encoding': 'gzip' });
    t.is(JSON.parse(gunzipSync(body)).name, name);
    t.is(Number(headers['content-length']), body.length);
    t.deepEqual(await logged(), [`ann POST /orders 201 ${body.length}`]);
    await eventually(() => records.length);
    t.like(records, [{ status: 201, bytes: body.length, aborted: false }]);
    t.regex(JSON.stringify(records[0].request), /tea tea/);
  },

  async "the app's failures open the breaker, and status counts them"(t, { client, order, logged }) {
    const statuses = [];
    for (let count = 0; count < 3; count++) statuses.push((await order({ mishap: 'throw' })).status);
    t.deepEqual(statuses, [500, 500, 503]);
    await logged(3);
    t.deepEqual((await client.call('/.status')).json().statusCodeCount, { 500: 2, 503: 1 });
  },

  async 'a live stream arrives event by event, and stops when the client leaves'(t, shop) {
    const { headers, body } = await shop.client.open('/live', {
      headers: { ...ANN, 'accept-encoding': 'gzip' },
    });
    const events = await shop.events;
    const text = (headers['content-encoding'] ? body.pipe(createGunzip()) : body).setEncoding('utf8');
    const received = text[Symbol.asyncIterator]();
    t.is((await received.next()).value, 'data: 1\n\n');
    events.write('data: 2\n\n');
    t.is((await received.next()).value, 'data: 2\n\n');
    body.destroy();
    await eventually(() => events.destroyed && shop.records.length);
    t.like(shop.records, [{ status: 200, aborted: true }]);
  },

  async 'a live stream that breaks cannot pass for complete'(t, shop) {
    const { body } = await shop.client.open('/live', { headers: ANN });
    const received = body[Symbol.asyncIterator]();
    await received.next();
    (await shop.events).destroy(new Error('The source broke.'));
    await t.throwsAsync(received.next());
  },
};

for (const [name, host] of Object.entries(HOSTS)) {
  for (const [title, behaviour] of Object.entries(BEHAVIOURS)) {
    needing(
      test.serial,
      'PostgreSQL',
      hasPostgres,
    )(`${name}: ${title}`, async (t) => behaviour(t, await openShop(t, host), host));
  }
}
