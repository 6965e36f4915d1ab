import { basicAuth } from '@plyware/auth';
import { chainHandlers, type Handler, type HttpRequest, json, type Middleware } from '@plyware/core';
import { cors } from '@plyware/cors';
import { serve } from '@plyware/node';
import { byHost, type Params, type RouteContext, type Routes, router } from '@plyware/router';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export const paramsAreRead: [
  Same<Params<'/a/:id/b/:user_2'>, { id: string; user_2: string }>,
  Same<Params<'/a/:id(\\d+)?'>, { id?: string }>,
  Same<Params<'/:lang(en|de(?:-ch)?\\))/:id'>, { lang: string; id: string }>,
  Same<Params<'/:name.:type/a::b/*'>, { name: string; type: string; '*': string }>,
  Same<keyof Params<'/a'>, never>,
  Same<Params<string>, Record<string, string | undefined>>,
] = [true, true, true, true, true, true];

type Tx = { query(sql: string): void };
declare const transaction: Middleware<{ tx: Tx }>;
declare const auth: Middleware<{ user: { id: number } }>;
declare const admin: Middleware<{ role: string }, { user: { id: number } }>;
declare const shop: Middleware<{ shop: number }, { params: { shop: string } }>;
declare const anywhere: Handler;
declare const somePath: string;
const plain = (next: Handler) => (request: HttpRequest) => next(request);
const stack = chainHandlers(cors({ origins: (origin) => origin.length > 0 }), transaction);

const readOrder: Handler<{ tx: Tx } & RouteContext<'/orders/:id'>> = ({ context }) => json(context.params.id);
const addOrders = (r: Routes<{ tx: Tx }>): void => r.put('/orders/:id', readOrder);

serve(
  stack(
    router((r) => {
      r.get('/orders/:id', ({ context }) => json([context.tx.query(context.params.id), context.urlFor('a')]));
      r.on(['PUT'], '/:a', async ({ context }) => json(context.params.a.length));
      r.get(somePath, ({ context }) => json(context.params.anything?.length));
      r.post(
        '/:id',
        chainHandlers(
          auth,
          admin,
        )(({ context }) => json([context.tx, context.role, context.params.id.length])),
      );
      r.group('/:shop', chainHandlers(auth, shop), (r) => {
        r.group('/admin', admin, (r) => {
          r.get('/:id', ({ context: { params, role, user, tx } }) =>
            json([params.shop, params.id, role, user, tx]),
          );
        });
        r.notFound(({ context }) => json([context.params.shop.length, context.shop]));
      });
      r.group('/inline', basicAuth({ verify: (name) => ({ nick: name }) }), (r) => {
        r.get('/', ({ context }) => json(context.user.nick.length));
      });
      r.group('/', plain, addOrders);
      r.group('/v1', addOrders);
      addOrders(r);
      r.mount('/old', anywhere);
      r.mount(
        '/m/:tenant',
        router((r) =>
          r.get('/:id', ({ context }) => json([context.tx, context.params.tenant, context.params.id])),
        ),
      );

      // @ts-expect-error: the path has no such parameter
      r.get('/orders/:id', ({ context }) => json(context.params.name));
      // @ts-expect-error: the handler needs a parameter that the path lacks
      r.get('/orders', readOrder);
      // @ts-expect-error: no layer provides a user here
      r.get('/', ({ context }) => json(context.user));
      // @ts-expect-error: the group's stack needs a user
      r.group('/admin', admin, () => {});
      // @ts-expect-error: the group's stack needs a parameter
      r.group('/shops', shop, () => {});
    }),
  ),
);

const needsTx = router<{ tx: Tx }>(addOrders);
const needsNothing = router((r) => r.get('/', anywhere));
serve(stack(needsTx));
serve(needsNothing);
serve(stack(router(addOrders)));
needsTx.urlFor('order', { id: 1 }, { tags: ['a'] });
// @ts-expect-error: nothing provides tx
serve(needsTx);
// @ts-expect-error: nothing provides tx
serve(router((r) => r.mount('/a', needsTx)));

serve(
  stack(
    byHost({
      'a.example': needsTx,
      'b.example': needsNothing,
      '*.example': router((r) =>
        r.get('/:id', ({ context }) => json([context.tx, context.subdomain.length])),
      ),
    }),
  ),
);
// @ts-expect-error: nothing provides tx
serve(byHost({ 'a.example': needsTx }));
