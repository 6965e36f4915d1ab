import { HttpError } from '@plyware/core';

/** Products and their quantities, such as `{ tea: 2, coffee: 1 }`. */
export type Basket = Record<string, number>;

const PRODUCT = /^[a-z]{1,40}$/;
const MAX_QUANTITY = 1_000;

export function checkBasket(body: unknown): Basket {
  const lines = typeof body === 'object' && body !== null ? Object.entries(body) : [];
  if (lines.length === 0 || !lines.every(([product]) => PRODUCT.test(product))) {
    throw invalid('Send products and their quantities, such as {"tea":2}.');
  }
  for (const [product, quantity] of lines) {
    if (!Number.isInteger(quantity) || quantity < 1 || quantity > MAX_QUANTITY) {
      throw invalid(`The quantity of ${product} must be a whole number from 1 to ${MAX_QUANTITY}.`);
    }
  }
  return body as Basket;
}

function invalid(detail: string): HttpError {
  return new HttpError(422, detail, { code: 'invalid_basket' });
}
