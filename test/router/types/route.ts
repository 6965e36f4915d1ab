import { basicAuth } from '@plyware/auth';
import { body, headers, params, query, returns } from '@plyware/body';
import { chainHandlers, type HttpRequest, json, type Middleware } from '@plyware/core';
import { serve } from '@plyware/node';
import { needs, type Params, type RouteContext, route, router } from '@plyware/router';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export const restIsRead: Same<Params<'/:disk/*rest'>, { disk: string; rest: string }> = true;

type Tx = { query(sql: string): void };
declare const transaction: Middleware<{ tx: Tx }>;
declare const auth: Middleware<{ user: { id: number } }>;
declare const admin: Middleware<{ role: string }, { user: { id: number } }>;
declare const isOn: boolean;

const update = route(
  {
    method: 'PUT',
    path: '/orders/:id',
    use: [needs<{ tx: Tx }>(), auth, admin],
    params: params({ schema: z.object({ id: z.coerce.number() }) }),
    query: query({ schema: z.object({ dry: z.stringbool() }) }),
    headers: headers({ schema: z.object({ 'if-match': z.string() }) }),
    body: body({ schema: z.object({ tea: z.number() }) }),
    returns: returns({ 200: z.object({}) }),
  },
  ({ context }) => {
    const all: [number, boolean, string, number, number, string, Tx] = [
      context.params.id,
      context.query.dry,
      context.headers['if-match'],
      context.body.tea,
      context.user.id,
      context.role,
      context.tx,
    ];
    // @ts-expect-error: the schema has made it a number
    context.params.id.length;
    // @ts-expect-error: the schema has no such field
    context.body.coffee;
    return json(all);
  },
);
const bare = route({ method: 'GET', path: '/files/*rest' }, ({ context }) =>
  json(context.params.rest.length),
);
const inline = route(
  { method: 'GET', path: /^\/a$/, use: basicAuth({ verify: (name) => ({ nick: name }) }) },
  ({ context }) => json([context.user.nick.length, context.params.any?.length]),
);
const inShop = route(
  { method: 'GET', path: '/:id', use: needs<{ params: { shop: string } }>() },
  ({ context }) => json(context.params.shop + context.params.id),
);
const forAdmin = route({ method: 'GET', path: '/', use: admin }, ({ context }) => json(context.user.id));
// @ts-expect-error: the layer may be switched off
route({ method: 'GET', path: '/', use: [isOn && auth] }, ({ context }) => json(context.user.id));
// @ts-expect-error: no layer provides a user
route({ method: 'GET', path: '/' }, ({ context }) => json(context.user));
// @ts-expect-error: a schema is not a layer
route({ method: 'GET', path: '/', body: z.string() }, () => json(1));

class Orders {
  getter = 1;
  getById({ context }: HttpRequest<{ tx: Tx } & RouteContext<'/:id'>>) {
    return json(context.params.id);
  }
}

export const app = chainHandlers(transaction)(
  router((r) => {
    r.add(update, bare, inline);
    r.add(...[update, bare]);
    r.group('/:shop', (r) => r.add(inShop));
    r.group('/', auth, (r) => r.add(forAdmin));
    r.table({ 'GET /a/:id': ({ context }) => json([context.tx, context.params.id.length]) });
    r.controller('/orders', new Orders());
    r.get(/^\/b\/(?<id>\d+)$/, ({ context }) => json(context.params.id?.length));
    // @ts-expect-error: nothing provides a user
    r.add(bare, forAdmin);
    // @ts-expect-error: nothing provides the parameter
    r.add(inShop);
    // @ts-expect-error: the path has no such parameter
    r.table({ 'GET /a/:id': ({ context }) => json(context.params.name) });
    // @ts-expect-error: a route must answer with a response
    r.controller('/', { getTotal: () => 1 });
  }),
);
serve(app);
// @ts-expect-error: nothing provides tx
router((r) => r.controller('/orders', new Orders()));
