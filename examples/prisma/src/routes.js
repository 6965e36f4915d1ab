import { Router } from 'express';
import { db } from './db.js';

export const routes = Router();

routes.get('/products', async (_req, res) => {
  res.json(await db.product.findMany({ orderBy: { name: 'asc' } }));
});

routes.get('/orders', async (_req, res) => {
  res.json(await db.order.findMany({ include: { lines: true } }));
});

routes.post('/orders', async (req, res) => {
  const wanted = Object.entries(req.body ?? {});
  if (
    wanted.length === 0 ||
    !wanted.every(([, count]) => Number.isInteger(count) && count > 0 && count <= 1000)
  ) {
    return res.status(422).json({ error: 'Send quantities from 1 to 1000 by product, as in {"tea": 2}.' });
  }

  const order = await db.order.create({ data: {} });
  // In the order of their names, so that two orders never wait for each other's rows.
  for (const [name, quantity] of wanted.sort()) {
    const { count } = await db.product.updateMany({
      where: { name, stock: { gte: quantity } },
      data: { stock: { decrement: quantity } },
    });
    // The order and the lines before this one have been written, and the 409 rolls them back.
    if (count === 0) return res.status(409).json({ error: `There is not enough ${name}.` });
    await db.line.create({ data: { orderId: order.id, productName: name, quantity } });
  }
  return res.status(201).json(order);
});
