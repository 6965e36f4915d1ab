import { z } from 'zod';

const product = z.string().regex(/^[a-z]{1,40}$/);

export const Basket = z
  .record(product, z.int().min(1).max(1_000))
  .refine((basket) => Object.keys(basket).length > 0, 'Send products and their quantities.')
  .meta({ id: 'Basket', minProperties: 1, examples: [{ tea: 2, coffee: 1 }] });
export type Basket = z.infer<typeof Basket>;

export const Order = z.object({ id: z.int(), basket: Basket, placedAt: z.date() }).meta({ id: 'Order' });
export type Order = z.infer<typeof Order>;

export const Stock = z.record(product, z.int().min(0)).meta({ id: 'Stock' });
export type Stock = z.infer<typeof Stock>;
