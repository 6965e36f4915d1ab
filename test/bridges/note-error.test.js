import { createServer } from 'node:http';
import { inject, mapResponse } from '@plyware/core';
import { fromFetch, fromNode, noteError, toConnect } from '@plyware/node';
import test from 'ava';
import express5 from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import { call, listen, open } from '../support/server.js';
import { eachMounting, passing } from './apps.js';

const failure = new Error('No credit.');
const fail = () => {
  throw failure;
};

/** A layer that tells the client whether the response carried the failure. */
const telling = (next) => (request) =>
  mapResponse(next(request), (response) =>
    response.with({ headers: { 'x-failed': String(response.error === failure) } }),
  );

eachMounting(test, 'a noted error is on the answer, whatever its status', async (t, start) => {
  const { url } = await start(telling, (app) => {
    app.get('/fine', (_, res) => res.redirect('/done'));
    app.get('/now', fail);
    app.get('/later', (_req, _res, next) => setImmediate(next, failure));
    app.use((error, req, res, _next) => {
      noteError(req, error);
      res.redirect('/sorry');
    });
  });
  for (const path of ['now', 'later'])
    t.like(await call(`${url}/${path}`), { status: 302, headers: { 'x-failed': 'true' } });
  t.is((await call(`${url}/fine`)).headers['x-failed'], 'false');
});

eachMounting(test, 'an error may be noted just after the answer', async (t, start) => {
  const { url } = await start(telling, (app) =>
    app.use((req, res) => setImmediate(() => noteError(req, res.send('Sorry.') && failure))),
  );
  t.like(await call(url), { status: 200, text: 'Sorry.', headers: { 'x-failed': 'true' } });
});

eachMounting(test, 'an error that is noted in the middle of a stream cuts it', async (t, start) => {
  let note;
  const { url } = await start(passing, (app) =>
    app.use((req, res) => {
      note = () => noteError(req, failure) ?? res.end();
      res.write('half');
    }),
  );
  const answer = await open(url);
  note();
  await t.throwsAsync(answer.toArray(), { code: 'ECONNRESET' });
});

test("Fastify's onError hook notes an error", async (t) => {
  const app = Fastify().get('/', fail);
  app.addHook('onError', async (request, _, error) => noteError(request, error));
  app.setErrorHandler((_error, _request, reply) => reply.code(200).send('Sorry.'));
  await app.ready();
  const answer = await inject(telling(fromNode(app.routing)));
  t.deepEqual([answer.status, answer.headers.get('x-failed')], [200, 'true']);
});

test('Koa and Hono note an error', async (t) => {
  const koa = new Koa()
    .use((ctx, next) => next().catch((error) => noteError(ctx, error) ?? ctx.redirect('/sorry')))
    .use(fail);
  const hono = new Hono().get('/', fail).onError((error, c) => noteError(c, error) ?? c.redirect('/sorry'));
  for (const handler of [fromNode(koa.callback()), fromFetch(hono.fetch)]) {
    const answer = await inject(telling(handler));
    t.deepEqual([answer.status, answer.headers.get('x-failed')], [302, 'true']);
  }
});

test('an error from before the stack is noted to no effect, and swapped arguments are named', async (t) => {
  const app = express5().use(fail, toConnect(telling), (error, req, res, _next) => {
    noteError(req, error);
    res.send(t.throws(() => noteError(error, req)).message);
  });
  const { url } = await listen(t, createServer(app));
  t.regex((await call(url)).text, /takes the request and then the error/);
});
