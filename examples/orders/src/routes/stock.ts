import { returns } from '@plyware/body';
import { json } from '@plyware/core';
import { route } from '@plyware/router';
import { listStock } from '../orders.js';
import { Stock } from '../schemas.js';
import { shop } from '../stack.js';

export const stock = route(
  { method: 'GET', path: '/stock', name: 'listStock', use: shop, returns: returns({ 200: Stock }) },
  async ({ context: { tx } }) => json(await listStock(tx)),
);
