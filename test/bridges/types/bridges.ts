import { chainHandlers, type Handler, json, type Middleware } from '@plyware/core';
import {
  type ContextOf,
  contextOf,
  fromConnect,
  fromFetch,
  fromNode,
  serve,
  signalOf,
  toConnect,
  toFetch,
} from '@plyware/node';
import express from 'express';
import Fastify from 'fastify';
import helmet from 'helmet';
import { Hono } from 'hono';
import Koa from 'koa';

declare const withUser: Middleware<{ user: { id: number } }>;
declare const withTx: Middleware<{ tx: { query(sql: string): number } }>;
declare const needsUser: Middleware<{ role: string }, { user: { id: number } }>;
const stack = chainHandlers(withUser, withTx);

const app = express().use(toConnect(stack));
app.get('/', toConnect<typeof stack>(needsUser), (req, res) => {
  const { user, tx } = contextOf<typeof stack>(req);
  const role: string = contextOf<typeof needsUser>(req).role;
  res.json([user.id satisfies number, tx.query(role), signalOf(req).aborted]);
  // @ts-expect-error: no layer of this stack provides it
  contextOf<typeof stack>(req).session;
  // @ts-expect-error: without a type argument, each value is unknown
  contextOf(req).user.id;
  contextOf<{ tenant: string }>(req).tenant satisfies string;
});
toConnect((next) => (request) => next(request.with({ path: request.path.toLowerCase() })));
// @ts-expect-error: nothing is said to provide the user
toConnect(needsUser);
// @ts-expect-error: the outer stack does not provide the user
toConnect<typeof withTx>(needsUser);

const koa = new Koa().use((ctx) => contextOf<typeof stack>(ctx.req).user.id satisfies number);
const fastify = Fastify().get('/', async (request) => contextOf<typeof stack>(request.raw).user.id);
fastify.addHook('onRequest', (request, reply, done) => toConnect(stack)(request.raw, reply.raw, done));
const hono = new Hono<{ Bindings: ContextOf<typeof stack> }>().get('/', (c) =>
  c.json([c.env.user.id satisfies number, contextOf<typeof stack>(c.req.raw).tx.query('')]),
);
serve(stack(fromNode(app)));
serve(stack(fromNode(koa.callback())));
serve(stack(fromNode(fastify.routing)));
serve(stack(fromFetch(hono.fetch)));
serve(fromFetch(new Hono().fetch));
serve(stack(fromFetch((_, { user }) => Response.json(user.id))));
new Hono().mount('/', toFetch(stack(({ context }) => json(context.user))));

const needy: Handler<{ user: object }> = fromFetch((_, { user }: { user: object }) => Response.json(user));
// @ts-expect-error: nothing provides the user
toFetch(needy);

const identified = fromConnect([helmet(), express.json(), (req, _, next) => next(req.url)], {
  provide: (req) => ({ id: String(req.headers['x-id']) }),
});
serve(identified(({ context }) => json(context.id satisfies string)));
declare const forExpress: express.RequestHandler;
serve(fromConnect(forExpress)(() => json(null)));
