import { body, params, returns } from '@plyware/body';
import { HttpError, json } from '@plyware/core';
import { route } from '@plyware/router';
import { z } from 'zod';
import { findOrder, listOrders, placeOrder } from '../orders.js';
import { Basket, Order } from '../schemas.js';
import { shop } from '../stack.js';

export const place = route(
  {
    method: 'POST',
    path: '/orders',
    name: 'placeOrder',
    use: shop,
    body: body({ schema: Basket, formats: ['json'], status: 422, code: 'invalid_basket' }),
    returns: returns({ 201: Order }),
    openapi: {
      summary: 'Takes all of the products from the stock, or none',
      responses: {
        201: { headers: { Location: 'The path of the order.' } },
        409: { codes: ['out_of_stock'] },
      },
    },
  },
  async ({ context: { body, timer, tx, urlFor, user } }) => {
    const order = await timer.measure('db', () => placeOrder(tx, user.name, body));
    return json(order, { status: 201, headers: { location: urlFor('readOrder', { id: order.id }) } });
  },
);

export const list = route(
  {
    method: 'GET',
    path: '/orders',
    name: 'listOrders',
    use: shop,
    returns: returns({ 200: z.array(Order) }),
  },
  async ({ context: { tx, user } }) => json(await listOrders(tx, user.name)),
);

export const read = route(
  {
    method: 'GET',
    path: '/orders/:id(\\d{1,9})',
    name: 'readOrder',
    use: shop,
    params: params({ schema: z.object({ id: z.coerce.number().int() }) }),
    returns: returns({ 200: Order }),
    openapi: { responses: { 404: { codes: ['not_found'] } } },
  },
  async ({ context: { params, tx, user } }) => {
    const order = await findOrder(tx, user.name, params.id);
    if (!order) throw new HttpError(404, `You have no order ${params.id}.`);
    return json(order);
  },
);
