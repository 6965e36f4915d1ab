// 50 users at once, through middleware that calls back from a socket or an emitter that requests share.
import { AsyncResource } from 'node:async_hooks';
import { once } from 'node:events';
import { contextOf, toConnect } from '@plyware/node';
import { transaction } from '@plyware/transaction';
import test from 'ava';
import express from 'express';
import session from 'express-session';
import { Redis } from 'ioredis';
import multer from 'multer';
import { Passport } from 'passport';
import pg from 'pg';
import { ADAPTERS, TABLES } from '../../support/adapters.js';
import { needing } from '../../support/needs.js';
import { hasPostgres, startPostgres } from '../../support/postgres.js';
import { hasRedis, startRedis } from '../../support/redis.js';
import { gate } from '../harness.js';

const USERS = Array.from({ length: 50 }, (_, index) => index + 1);
const serial = needing(test.serial, 'PostgreSQL and Redis', hasPostgres && hasRedis);
let postgres;
let redis;

test.before(async () => {
  if (hasPostgres && hasRedis) [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
});
test.after.always(() => Promise.all([postgres?.stop(), redis?.stop()]));

/** An app with the stack in it. The pool is cold, and Redis connects inside the first request that uses it. */
async function open(t, name) {
  const database = await postgres.createDatabase(TABLES);
  const pool = new pg.Pool({ ...database.config, max: 5 });
  const s = await ADAPTERS[name](pool);
  const cache = new Redis({ host: '127.0.0.1', port: redis.port, lazyConnect: true });
  const reports = [];
  const app = express().set('env', 'test');
  const layer = transaction({ driver: s.driver, acquireTimeoutMs: 120_000, commitTimeoutMs: 120_000 });
  app.use(toConnect(layer, { report: (error) => reports.push(error) }));
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.teardown(async () => {
    server.close().closeAllConnections();
    cache.disconnect();
    await s.close();
  });
  const stored = async () => (await database.query('select id from orders order by id')).map(({ id }) => id);
  return { s, pool, cache, app, reports, stored, url: `http://127.0.0.1:${server.address().port}` };
}

/** Calls back straight from the Redis socket, as the callback clients do, so in the async context that opened it. */
function fromSocket(cache) {
  const waiting = [];
  let isListening = false;
  return (callback) => {
    waiting.push(callback);
    if (!isListening) {
      isListening = true;
      cache.on('message', () => waiting.shift()());
      cache.subscribe('turns');
    }
    const publish = async () => (await redis.command('publish', 'turns', '')) || publish();
    publish();
  };
}

for (const name of Object.keys(ADAPTERS)) {
  serial(
    `${name}: behind express-session, passport, multer and Redis, each answer matches its own rows`,
    async (t) => {
      const { s, pool, cache, app, reports, stored, url } = await open(t, name);
      const later = fromSocket(cache);
      const store = new session.MemoryStore();
      const get = store.get.bind(store);
      store.get = (id, done) => get(id, (...result) => later(() => done(...result)));
      const passport = new Passport();
      passport.serializeUser((user, done) => done(null, user.id));
      passport.deserializeUser((id, done) =>
        pool.query('select $1::int as id', [id], (error, result) => done(error, result?.rows[0])),
      );

      app.use(
        session({ store, secret: 'test', resave: false, saveUninitialized: false }),
        passport.session(),
      );
      app.get('/login/:id', (req, res) => req.login({ id: Number(req.params.id) }, () => res.end()));
      app.post(
        '/orders',
        multer().single('file'),
        (_req, _res, next) => later(next),
        async (req, res) => {
          await s.create(s.db, req.user.id);
          const isOwn = (await s.find(s.db, req.user.id)) && String(req.file.buffer) === String(req.user.id);
          const status = req.user.id % 2 ? 201 : 409;
          res.status(isOwn ? status : 404).end();
        },
      );

      const answers = await Promise.all(
        USERS.map(async (id) => {
          const cookie = (await fetch(`${url}/login/${id}`)).headers.get('set-cookie').split(';')[0];
          const body = new FormData();
          body.set('file', new Blob([String(id)]));
          return (await fetch(`${url}/orders`, { method: 'POST', headers: { cookie }, body })).status;
        }),
      );
      t.deepEqual(
        answers,
        USERS.map((id) => (id % 2 ? 201 : 409)),
      );
      t.deepEqual(
        await stored(),
        USERS.filter((id) => id % 2),
      );
      t.deepEqual(reports, []);
    },
  );
}

/** A route that writes and answers inside a callback. The first user's request opens the socket. */
async function openCallbackRoute(t, clientOf) {
  const opened = await open(t, 'prisma');
  const { s, app, cache, url } = opened;
  const later = fromSocket(cache);
  const first = gate();
  app.post('/first', async (_req, res) => {
    await s.create(s.db, 100);
    await new Promise((resolve) => later(resolve));
    await first.pass();
    res.status(201).end();
  });
  app.post('/:id', (req, res) => {
    const end = (status) => () => res.status(status).end();
    later(() => s.create(clientOf(s, req), Number(req.params.id)).then(end(201), end(500)));
  });
  const post = async (path) => (await fetch(`${url}/${path}`, { method: 'POST' })).status;
  const firstAnswer = post('first');
  await first.reached;
  const finishFirst = () => {
    first.open();
    return firstAnswer;
  };
  return { ...opened, later, post, finishFirst };
}

serial("a route that writes in another open request's context fails both, and names the cause", async (t) => {
  const { post, finishFirst, stored, reports } = await openCallbackRoute(t, (s) => s.db);
  t.deepEqual(new Set(await Promise.all(USERS.map(post))), new Set([500]));
  t.is(await finishFirst(), 500);
  t.deepEqual(await stored(), []);
  t.regex(reports[0].message, /async context of another request.*AsyncResource\.bind/);
});

serial("a route that writes in an ended request's context stores nothing", async (t) => {
  const { post, finishFirst, stored, reports } = await openCallbackRoute(t, (s) => s.db);
  t.is(await finishFirst(), 201);
  t.deepEqual(new Set(await Promise.all(USERS.map(post))), new Set([500]));
  t.deepEqual(await stored(), [100]);
  t.regex(reports[0].message, /async context of another request/);
});

serial("context.tx is right in another request's context", async (t) => {
  const { post, finishFirst, stored } = await openCallbackRoute(t, (_, req) => contextOf(req).tx);
  t.deepEqual(new Set(await Promise.all(USERS.map(post))), new Set([201]));
  t.is(await finishFirst(), 201);
  t.deepEqual(await stored(), [...USERS, 100]);
});

serial('a route that writes and answers in no context is warned of', async (t) => {
  const { s, app, cache, url } = await open(t, 'pg');
  const later = fromSocket(cache);
  await new Promise((resolve) => later(resolve));
  app.post('/', (_req, res) => later(() => s.create(s.db, 1).then(() => res.end())));
  const warnings = [];
  process.on('warning', ({ message }) => warnings.push(message));
  await fetch(url, { method: 'POST' });
  t.regex(warnings.join(), /lost its request's async context/);
});

/** The starts of the statements that are warned of from now on. */
function strayWrites(t) {
  const starts = [];
  const listener = ({ message }) => starts.push(...(message.match(/(?<=: ").*(?= \.\.\." was sent)/) ?? []));
  process.on('warning', listener);
  t.teardown(() => process.off('warning', listener));
  return starts;
}

for (const name of Object.keys(ADAPTERS)) {
  serial(
    `${name}: a write from a callback with no context is warned of, though the route answers`,
    async (t) => {
      const { s, pool, app, cache, url } = await open(t, name);
      await pool.query(`create table ${name}_stray (id int); create table job (id int)`);
      const write = async (table) => await s.query(s.db, `insert into ${table} values (1)`);
      const later = fromSocket(cache);
      await new Promise((resolve) => later(resolve));
      const inCallback = (work) => new Promise((resolve) => later(() => resolve(work())));
      app.post('/', async (_req, res) => {
        await inCallback(() => s.query(s.db, 'select * from job for update'));
        await inCallback(() => s.outside(() => write('job')));
        await inCallback(() => write(`${name}_stray`));
        res.status(422).end();
      });
      const warnings = strayWrites(t);
      await write('job');
      await fetch(url, { method: 'POST' });
      t.deepEqual(warnings, [`insert into ${name}_stray`]);
    },
  );
}

serial("a write from an open request's socket is warned of, though the route answers", async (t) => {
  const { s, app, later, post, finishFirst } = await openCallbackRoute(t, (s) => s.db);
  app.post('/in/callback', async (_req, res) => {
    await new Promise((resolve) => later(() => resolve(s.query(s.db, 'delete from payments').then())));
    res.end();
  });
  const warnings = strayWrites(t);
  await post('in/callback');
  await finishFirst();
  t.deepEqual(warnings, ['delete from payments']);
});

serial("a write through a queue that runs in an ended request's context is warned of", async (t) => {
  const { s, app, url } = await open(t, 'pg');
  let enqueue;
  app.post('/:then', async (req, res) => {
    enqueue ??= AsyncResource.bind((task) => task());
    await enqueue(() => s.db.query('update payments set id = id'));
    if (req.params.then === 'answer') return res.end();
    return enqueue(() => res.end());
  });
  const warnings = strayWrites(t);
  const post = (path) => fetch(`${url}/${path}`, { method: 'POST' });
  await post('answer');
  t.deepEqual(warnings, []);
  await post('answer');
  t.deepEqual(warnings, ['update payments']);
  t.like(await (await post('queue')).json(), { code: 'commit_unknown' });
});

serial('a long poll can be answered from the request that it waited for', async (t) => {
  const { s, app, url, stored } = await open(t, 'pg');
  const poll = gate();
  app.get('/', (_req, res) => void poll.pass(res));
  app.post('/', async (_req, res) => {
    await s.create(s.db, 1);
    (await poll.reached).end();
    res.status(201).end();
  });
  const polling = fetch(url);
  await poll.reached;
  t.is((await fetch(url, { method: 'POST' })).status, 201);
  t.is((await polling).status, 200);
  t.deepEqual(await stored(), [1]);
});
