import proxy from '@fastify/http-proxy';
import Fastify from 'fastify';

// As it comes, which is its cheapest form: unlike ours, it writes no forwarding headers.
export default async ({ target }) => {
  const app = Fastify();
  await app.register(proxy, { upstream: target });
  await app.ready();
  return app.server;
};
