import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { pipeline, Readable } from 'node:stream';
import { createAdaptorServer } from '@hono/node-server';
import { json, stream } from '@plyware/core';
import { contextOf, fromFetch, fromNode, signalOf, toConnect, toFetch } from '@plyware/node';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { Hono } from 'hono';
import Koa from 'koa';
import { listen, start } from '../support/server.js';
import { quietApp } from './apps.js';

// One service, written the way each framework's users would. `shop.order(context, signal, body)` gives
// `{ status, headers, value }`, and `shop.events()` a live stream.
const LIVE = { 'content-type': 'text/event-stream', 'cache-control': 'no-cache', connection: 'keep-alive' };

const plain = (shop) => async (request) => {
  if (request.path === '/live') return stream(shop.events(), { headers: LIVE });
  const { value, ...head } = await shop.order(request.context, request.signal, await request.json());
  return json(value, head);
};

function expressApp(express, shop, ...first) {
  const app = quietApp(express).use(...first, express.json());
  app.post('/orders', (req, res, next) =>
    shop
      .order(contextOf(req), signalOf(req), req.body)
      .then(({ status, headers, value }) => res.status(status).set(headers).json(value))
      .catch(next),
  );
  app.get('/live', (_, res) => {
    res.writeHead(200, LIVE).flushHeaders();
    pipeline(shop.events(), res, () => {});
  });
  return app;
}

function koaApp(shop) {
  const app = Object.assign(new Koa(), { silent: true });
  return app.use(async (ctx) => {
    if (ctx.path === '/live') {
      ctx.set(LIVE);
      ctx.body = shop.events();
      return;
    }
    const body = JSON.parse(Buffer.concat(await ctx.req.toArray()));
    const { status, headers, value } = await shop.order(contextOf(ctx.req), signalOf(ctx.req), body);
    ctx.set(headers);
    Object.assign(ctx, { status, body: value });
  });
}

async function fastifyApp(shop, { plyware, ...options } = {}) {
  const app = Fastify(options);
  if (plyware) app.addHook('onRequest', (request, reply, done) => plyware(request.raw, reply.raw, done));
  app.post('/orders', async ({ raw, body }, reply) => {
    const { status, headers, value } = await shop.order(contextOf(raw), signalOf(raw), body);
    reply.code(status).headers(headers);
    return value;
  });
  const { connection: _, ...forAnyVersion } = LIVE;
  app.get('/live', (_, reply) => reply.headers(forAnyVersion).send(shop.events()));
  await app.ready();
  return app;
}

function honoApp(shop) {
  return new Hono()
    .post('/orders', async (c) => {
      const { status, headers, value } = await shop.order(c.env, signalOf(c.env), await c.req.json());
      return c.json(value, status, headers);
    })
    .get('/live', (c) => c.body(Readable.toWeb(shop.events()), 200, LIVE))
    .onError((_, c) => c.text('Failed', 500));
}

const report = () => {};
const served = (handlerFor, http2) => ({
  isHttp2: http2,
  start: async (t, stack, shop) => start(t, stack(await handlerFor(shop)), { http2 }),
});
const own = (serverFor, isHttp2) => ({
  isHttp2,
  start: async (t, stack, shop) => listen(t, await serverFor(stack, shop)),
});
const inExpress = (express) =>
  own((stack, shop) => createServer(expressApp(express, shop, toConnect(stack, { report }))));
const inFastify = (http2) =>
  own(async (stack, shop) => {
    const app = await fastifyApp(shop, { plyware: toConnect(stack, { report }) });
    return (http2 ? createHttp2Server : createServer)(app.routing);
  }, http2);

/** Every way to put a stack around the service. `start(t, stack, shop)` gives `{ url }`. */
export const HOSTS = {
  'HTTP/1.1': served(plain),
  'HTTP/2': served(plain, true),
  'Express 4': inExpress(express4),
  'Express 5': inExpress(express5),
  'Express 5 by fromNode on HTTP/2': served((shop) => fromNode(expressApp(express5, shop)), true),
  Koa: served((shop) => fromNode(koaApp(shop).callback())),
  Fastify: served(async (shop) => fromNode((await fastifyApp(shop)).routing)),
  'Fastify by a hook': inFastify(false),
  'Fastify by a hook on HTTP/2': inFastify(true),
  Hono: served((shop) => fromFetch(honoApp(shop).fetch)),
  'Hono on its own server': own((stack, shop) =>
    createAdaptorServer({ fetch: toFetch(stack(fromFetch(honoApp(shop).fetch)), { report }) }),
  ),
};
