import { gunzipSync } from 'node:zlib';
import { chainHandlers, inject, json, stream, text } from '@plyware/core';
import { fromConnect } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import compression from 'compression';
import express from 'express';
import session from 'express-session';
import helmet from 'helmet';
import createError from 'http-errors';
import { Passport } from 'passport';
import { BasicStrategy } from 'passport-http';
import { deferred, fakeClock } from '../support/async.js';

const report = () => {};
const sessions = () => session({ secret: 'only for this test', resave: false, saveUninitialized: false });

test("helmet adds its headers, keeps the handler's, and stays synchronous", async (t) => {
  const value = { a: 1 };
  const handler = fromConnect(helmet())(() => json(value, { headers: { 'x-frame-options': 'DENY' } }));
  const { headers } = await inject((request) => {
    const response = handler(request);
    t.is(response.value, value);
    return response;
  });
  t.deepEqual([headers.get('x-content-type-options'), headers.get('x-frame-options')], ['nosniff', 'DENY']);
});

test('passport refuses with its own answer, or provides its user', async (t) => {
  const passport = new Passport().use(
    new BasicStrategy((name, password, done) => setImmediate(done, null, password === 'secret' && { name })),
  );
  const layer = fromConnect([passport.initialize(), passport.authenticate('basic', { session: false })], {
    provide: (req) => ({ user: req.user }),
  });
  const handler = layer((request) => json(request.context.user));
  const as = (credentials) => inject(handler, { headers: { authorization: `Basic ${btoa(credentials)}` } });
  t.deepEqual(await (await as('ann:secret')).json(), { name: 'ann' });
  const refused = await as('ann:wrong');
  t.deepEqual([refused.status, refused.headers.get('www-authenticate')], [401, 'Basic realm="Users"']);
});

test('express-session sets its cookie and saves what the handler changed', async (t) => {
  const layer = fromConnect(sessions(), { provide: ({ session }) => ({ session }) });
  const handler = layer(({ context: { session } }) => {
    session.visits = (session.visits ?? 0) + 1;
    return json([session.visits]);
  });
  const first = await inject(handler);
  await first.text();
  const cookie = first.headers.get('set-cookie').split(';')[0];
  t.is(await (await inject(handler, { headers: { cookie } })).text(), '[2]');
});

test('middleware that wraps write and end gets a streamed body', async (t) => {
  async function* lines() {
    for (let count = 0; count < 200; count++) yield `${count}\n`.repeat(1000);
  }
  const handler = () => stream(lines(), { headers: { 'content-type': 'text/plain' } });
  const answer = await inject(fromConnect(compression())(handler), {
    headers: { 'accept-encoding': 'gzip' },
  });
  t.true(gunzipSync(await answer.bytes()).equals(await (await inject(handler)).bytes()));
});

test('behind a wrapper, an error keeps its identity and a broken stream stays broken', async (t) => {
  const error = new Error('broken');
  const layer = fromConnect(sessions());
  const thrown = await inject(
    layer(() => Promise.reject(error)),
    { report },
  );
  t.is((await thrown.outcome).error, error);
  async function* half() {
    yield 'half';
    throw error;
  }
  const broken = await inject(
    layer(() => stream(half())),
    { report },
  );
  await t.throwsAsync(broken.text(), { is: error });
});

test('the handler gets the changed URL and headers, and a body that a parser took', async (t) => {
  const rewrite = (req, _, next) => {
    req.url = '/new?a';
    req.headers['x-a'] = '1';
    next();
  };
  const handler = fromConnect([rewrite, express.json()])(async (request) =>
    json([request.path, request.headers.get('x-a'), await request.json()]),
  );
  t.deepEqual(await (await inject(handler, { method: 'POST', body: [1] })).json(), ['/new', '1', [1]]);
});

test("an Express app lends middleware Express's own methods", async (t) => {
  const app = express().use((req, res, next) => (req.get('x-key') ? next() : res.sendStatus(403)));
  const handler = fromConnect(app)(() => text('in'));
  t.is((await inject(handler)).status, 403);
  t.is(await (await inject(handler, { headers: { 'x-key': '1' } })).text(), 'in');
});

for (const [how, middleware, status] of [
  ['passes on an exposed error', (_, __, next) => next(createError(403)), 403],
  ['passes on an error', (_, __, next) => next(new Error('broken')), 500],
  ['throws', () => JSON.parse('{'), 500],
  ['rejects', async () => JSON.parse('{'), 500],
  ['refuses and goes on anyway', (_, res, next) => res.writeHead(401).end() && next(), 401],
]) {
  test(`the handler does not run after middleware that ${how}`, async (t) => {
    let runs = 0;
    const answer = await inject(
      fromConnect(middleware)(() => json(++runs)),
      { report },
    );
    t.deepEqual([answer.status, runs], [status, 0]);
  });
}

test('the handler runs once at most, and not after a timeout', async (t) => {
  let runs = 0;
  const handler = async () => json(++runs);
  await inject(fromConnect((_, __, next) => [next(), next()])(handler));
  const [clock, held] = [fakeClock(), deferred()];
  const stack = chainHandlers(
    timeout({ ms: 10, clock }),
    fromConnect((_, __, next) => held.resolve(next)),
  );
  const answer = inject(stack(handler));
  const next = await held.promise;
  clock.advance(10);
  next();
  t.deepEqual([(await answer).status, runs], [504, 1]);
});

test('mistakes in the set-up are named', (t) => {
  t.throws(() => fromConnect({}), { message: /fromConnect\(\): needs \(req, res, next\)/ });
  t.throws(() => fromConnect((_error, _req, _res, _next) => {}), { message: /got an error handler/ });
  t.throws(() => fromConnect(helmet(), { provides() {} }), { message: /Did you mean "provide"/ });
});
