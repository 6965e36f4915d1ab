import { HttpError, json } from '@plyware/core';
import { type Router, router } from '@plyware/router';
import { checkBasket } from './basket.js';
import { findOrder, listOrders, listStock, placeOrder } from './orders.js';
import type { Shop } from './stack.js';

export const routes: Router<Shop> = router<Shop>((r) => {
  r.post('/orders', async (request) => {
    const { timer, tx, user } = request.context;
    const basket = checkBasket(await request.json());
    const order = await timer.measure('db', () => placeOrder(tx, user.name, basket));
    return json(order, { status: 201, headers: { location: `/orders/${order.id}` } });
  });

  r.get('/orders', async ({ context: { tx, user } }) => json(await listOrders(tx, user.name)));

  r.get('/orders/:id(\\d{1,9})', async ({ context: { tx, user, params } }) => {
    const order = await findOrder(tx, user.name, Number(params.id));
    if (!order) throw new HttpError(404, `You have no order ${params.id}.`);
    return json(order);
  });

  r.get('/stock', async ({ context: { tx } }) => json(await listStock(tx)));
});
