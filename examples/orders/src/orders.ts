import { HttpError } from '@plyware/core';
import type { Sql } from './database.js';
import type { Basket, Order, Stock } from './schemas.js';

const ORDER = 'id, basket, placed_at as "placedAt"';

/** There is nothing to undo here: if one product is short, the transaction puts the others back. */
export async function placeOrder(tx: Sql, customer: string, basket: Basket): Promise<Order> {
  // Every order locks its products in the same sequence, so two orders cannot deadlock.
  for (const [product, quantity] of Object.entries(basket).sort()) await take(tx, product, quantity);

  const { rows } = await tx.query<Order>(
    `insert into orders (customer, basket) values ($1, $2) returning ${ORDER}`,
    [customer, basket],
  );
  return rows[0] as Order;
}

/** The customer's latest hundred. */
export async function listOrders(tx: Sql, customer: string): Promise<Order[]> {
  const { rows } = await tx.query<Order>(
    `select ${ORDER} from orders where customer = $1 order by id desc limit 100`,
    [customer],
  );
  return rows;
}

export async function findOrder(tx: Sql, customer: string, id: number): Promise<Order | undefined> {
  const { rows } = await tx.query<Order>(`select ${ORDER} from orders where customer = $1 and id = $2`, [
    customer,
    id,
  ]);
  return rows[0];
}

export async function listStock(tx: Sql): Promise<Stock> {
  const { rows } = await tx.query<{ product: string; quantity: number }>(
    'select * from stock order by product',
  );
  return Object.fromEntries(rows.map(({ product, quantity }) => [product, quantity]));
}

async function take(tx: Sql, product: string, quantity: number): Promise<void> {
  // One statement checks and subtracts, so two orders cannot both get the last one.
  const { rows } = await tx.query(
    'update stock set quantity = quantity - $2 where product = $1 and quantity >= $2 returning product',
    [product, quantity],
  );
  if (rows.length === 0)
    throw new HttpError(409, `There is not enough ${product}.`, { code: 'out_of_stock' });
}
