import createClient from 'openapi-fetch';
import type { paths } from './api.js';

export async function shop(baseUrl: string) {
  const api = createClient<paths>({ baseUrl, headers: { authorization: `Basic ${btoa('ann:secret')}` } });
  const placed = await api.POST('/orders', { body: { tea: 2 } });
  const id: number = placed.data?.id ?? 0;
  const read = await api.GET('/orders/{id}', { params: { path: { id } } });
  const short = await api.POST('/orders', { body: { tea: 500 } });
  const placedAt: string | undefined = read.data?.placedAt;
  return { id, tea: read.data?.basket.tea, placedAt, code: short.error?.code };
}

export async function mistakes(api: ReturnType<typeof createClient<paths>>) {
  // @ts-expect-error: there is no such path
  await api.GET('/order');
  // @ts-expect-error: the path has no such method
  await api.DELETE('/orders');
  // @ts-expect-error: a quantity is a number
  await api.POST('/orders', { body: { tea: '2' } });
  // @ts-expect-error: the body is required
  await api.POST('/orders');
  // @ts-expect-error: the id is a number
  await api.GET('/orders/{id}', { params: { path: { id: 'one' } } });
  // @ts-expect-error: an order has no such field
  return (await api.GET('/orders')).data?.[0]?.customer;
}
