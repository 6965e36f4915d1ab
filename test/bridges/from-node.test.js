import { finished } from 'node:stream/promises';
import { chainHandlers, inject, mapResponse, withValue } from '@plyware/core';
import { contextOf, fromNode, toConnect } from '@plyware/node';
import test from 'ava';
import express from 'express';
import Fastify from 'fastify';
import Koa from 'koa';
import { deferred } from '../support/async.js';
import { slow } from './apps.js';

const report = () => {};

test('a listener that answers at once keeps the stack synchronous', async (t) => {
  const handler = fromNode((_, res) => res.end('now'));
  await inject((request) => {
    const response = handler(request);
    t.is(String(response.body), 'now');
    return response;
  });
});

test('the listener sees the request as the layers left it', async (t) => {
  const changes = { path: '/new', ip: '192.0.2.1', protocol: 'https', host: 'shop', headers: { 'x-a': '1' } };
  const app = express().get('/new', (req, res) =>
    res.json([req.query.q, req.ip, req.secure, req.hostname, req.headersDistinct['x-a']]),
  );
  const answer = await inject((request) => fromNode(app)(request.with(changes)), { url: '/old?q=1' });
  t.deepEqual(await answer.json(), ['1', '192.0.2.1', true, 'shop', ['1']]);
});

test('each attempt of a retry gets the body and a response of its own', async (t) => {
  let attempts = 0;
  const app = express().use(express.json(), (req, res) => res.cookie(`try${++attempts}`, '1').json(req.body));
  const retrying = (next) => async (request) => {
    await request.bytes();
    return mapResponse(next(request), () => next(request));
  };
  const answer = await inject(retrying(fromNode(app)), { method: 'POST', body: { a: 1 } });
  t.deepEqual([await answer.json(), answer.headers.getSetCookie()], [{ a: 1 }, ['try2=1; Path=/']]);
});

for (const [how, listener] of Object.entries({
  throws: () => JSON.parse('{'),
  rejects: async () => JSON.parse('{'),
  'destroys its socket': (req) => req.socket.destroy(),
})) {
  test(`a listener that ${how} gives a 500 and one report`, async (t) => {
    const reports = [];
    const answer = await inject(fromNode(listener), { report: (error) => reports.push(error) });
    t.deepEqual([answer.status, reports.length], [500, 1]);
  });
}

test('an error after the answer is reported, and the answer stands', async (t) => {
  const reported = deferred();
  const listener = async (_, res) => JSON.parse(res.end('done') && '{');
  t.is(await (await inject(fromNode(listener), { report: reported.resolve })).text(), 'done');
  t.true((await reported.promise) instanceof SyntaxError);
});

test('a toConnect inside the app goes on with the same request', async (t) => {
  const reading = (next) => async (request) => next(request.provide({ b: await request.json() }));
  const app = express().use(toConnect(chainHandlers(slow, reading)), express.json(), (req, res) =>
    res.json([contextOf(req), req.body]),
  );
  const answer = await inject(withValue('a', 1)(fromNode(app)), { method: 'POST', body: [2] });
  t.deepEqual(await answer.json(), [{ a: 1, b: [2] }, [2]]);
});

test("Fastify's onResponse hook sees the status that the client got", async (t) => {
  const status = deferred();
  const app = Fastify()
    .addHook('onResponse', async (_, reply) => status.resolve(reply.statusCode))
    .get('/', async () => 'ok');
  await app.ready();
  const changing = (next) => (request) => mapResponse(next(request), (it) => it.with({ status: 202 }));
  t.is(await (await inject(changing(fromNode(app.routing)))).text(), 'ok');
  t.is(await status.promise, 202);
});

test('a Koa body that fails before its first byte is a 500', async (t) => {
  const app = new Koa().use((ctx) => {
    ctx.body = new ReadableStream({ pull: (controller) => controller.error(new Error('broken')) });
  });
  app.silent = true;
  t.is((await inject(fromNode(app.callback()), { report })).status, 500);
});

test('an app in place of its listener is named', (t) => {
  t.throws(() => fromNode(new Koa()), { message: /fromNode\(\).*app\.callback\(\)/ });
});

test("a response that has closed counts as finished, also to Node's finished()", async (t) => {
  const closed = deferred();
  const handler = fromNode((_, res) => res.once('close', () => closed.resolve({ res })).end('done'));
  await (await inject(handler)).text();
  const { res } = await closed.promise;
  t.true(res.writableFinished);
  const waiting = new Promise((resolve) => setImmediate(resolve, 'waiting'));
  t.is(await Promise.race([finished(res), waiting]), undefined);
});
