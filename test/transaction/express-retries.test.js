// `retries` under toConnect, where Express's later handlers have to run a second time.
import { createServer } from 'node:http';
import { contextOf, toConnect } from '@plyware/node';
import { transaction, withPg } from '@plyware/transaction';
import test from 'ava';
import session from 'express-session';
import multer from 'multer';
import pg from 'pg';
import { EXPRESSES } from '../bridges/apps.js';
import { needing } from '../support/needs.js';
import { hasPostgres, startPostgres } from '../support/postgres.js';
import { listen } from '../support/server.js';

const CONFLICT = "do $$ begin raise exception 'conflict' using errcode = '40001'; end $$";
const serial = needing(test.serial, 'PostgreSQL', hasPostgres);
const passing = (next) => (request) => next(request);
let server;
let adapter;

test.before(async () => {
  if (!hasPostgres) return;
  server = await startPostgres();
  adapter = withPg(new pg.Pool((await server.createDatabase('create table tries (id int)')).config));
});
test.after.always(async () => {
  await adapter?.db.end();
  await server?.stop();
});

/** `build` gets the app, the stack, and a handler whose first `conflicts` tries fail. */
async function open(t, express, build, conflicts = 2) {
  const { db, driver } = adapter;
  await db.query('truncate tries');
  const reports = [];
  const app = express().set('env', 'test');
  let tries = 0;
  function write(_req, _res, next) {
    db.query('insert into tries values ($1)', [++tries])
      .then(() => tries <= conflicts && db.query(CONFLICT))
      .then(() => next(), next);
  }
  const report = (error) => reports.push(error.message);
  build(app, toConnect(transaction({ driver, retries: 3, acquireTimeoutMs: 120_000 }), { report }), write);
  const { url } = await listen(t, createServer(app));
  return {
    reports,
    post: (path, init) => fetch(url + path, { method: 'POST', ...init }),
    stored: async () => (await db.query('select id from tries')).rows.map(({ id }) => id),
  };
}

const JSON_BODY = { headers: { 'content-type': 'application/json' }, body: '{"items":[1]}' };

for (const [version, express] of Object.entries(EXPRESSES)) {
  for (const parser of ['before', 'after']) {
    serial(
      `${version}: each try starts from what earlier handlers left, with the parser ${parser}`,
      async (t) => {
        let earlier = 0;
        const { post, stored, reports } = await open(t, express, (app, stack, write) => {
          app.use((req, res, next) => {
            req.user = `user ${++earlier}`;
            res.removeHeader('x-powered-by');
            res.cookie('early', '1').locals.seen = [];
            next();
          });
          app.use(parser === 'before' ? [express.json(), stack] : [stack, express.json()]);
          const change = (req, res, next) => {
            req.body.items.push(2);
            res.cookie('late', '1').locals.seen.push(req.query.q);
            next();
          };
          app.post('/orders/:id', change, write, (req, res) =>
            res
              .status(201)
              .json([req.user, req.params.id, req.body, res.locals.seen, contextOf(req).inTransaction]),
          );
        });
        const response = await post('/orders/7?q=a', JSON_BODY);
        t.deepEqual(await response.json(), ['user 1', '7', { items: [1, 2] }, ['a'], true]);
        t.false(response.headers.has('x-powered-by'));
        t.deepEqual(response.headers.getSetCookie(), ['early=1; Path=/', 'late=1; Path=/']);
        t.deepEqual([response.status, await stored(), reports], [201, [3], []]);
      },
    );
  }

  serial(
    `${version}: a stack that routes share runs only its own route again, inside another stack`,
    async (t) => {
      const { post, stored } = await open(t, express, (app, stack, write) => {
        const router = express.Router();
        router.post(
          '/:id',
          (_req, _res, next) => next('route'),
          stack,
          (_req, res) => res.json('skipped'),
        );
        router
          .route('/:id')
          .put(stack, (_req, res) => res.json('put'))
          .post(stack, multer().single('file'), write, (req, res) =>
            res.json([req.baseUrl, req.params.id, String(req.file.buffer)]),
          );
        app.use(toConnect(passing)).use('/api', router);
      });
      const body = new FormData();
      body.set('file', new Blob(['content']));
      t.deepEqual(await (await post('/api/7', { body })).json(), ['/api', '7', 'content']);
      t.deepEqual(await stored(), [3]);
    },
  );

  serial(`${version}: a session that a later try regenerates is saved`, async (t) => {
    const { post } = await open(t, express, (app, stack, write) => {
      app.use(session({ secret: 'test', resave: false, saveUninitialized: false }), stack);
      app.post('/login', write, (req, res) =>
        req.session.regenerate(() => res.json(Object.assign(req.session, { user: 'ann' }).user)),
      );
      app.post('/me', (req, res) => res.json(req.session.user));
    });
    const cookie = (await post('/login')).headers.get('set-cookie').split(';')[0];
    t.is(await (await post('/me', { headers: { cookie } })).json(), 'ann');
  });

  serial(`${version}: after the last try, the app's error handler answers`, async (t) => {
    const build = (app, stack, write) =>
      app.use('/api', stack, write).use((error, _req, res, _next) => res.status(503).json(error.code));
    const { post, stored } = await open(t, express, build, 9);
    const response = await post('/api');
    t.deepEqual([response.status, await response.json(), await stored()], [503, '40001', []]);
  });
}

serial(
  'where the later handlers are not certain, the first request warns and a conflict is a 500',
  async (t) => {
    const [express] = Object.values(EXPRESSES);
    const warnings = [];
    process.on('warning', ({ message }) => warnings.push(message));
    for (const mount of [
      (app, ...handlers) => app.use(express().use(handlers)),
      (app, ...handlers) => app.use('/other', handlers).use(handlers),
    ]) {
      const { post, stored, reports } = await open(t, express, mount);
      t.deepEqual([(await post('/')).status, await stored()], [500, []]);
      t.regex(reports[0], /cannot run the handlers after this toConnect/);
    }
    t.regex(warnings.join(), /around the app with fromNode/);
  },
);
