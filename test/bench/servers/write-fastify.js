import postgres from '@fastify/postgres';
import Fastify from 'fastify';
import { INSERT, TIMEOUT_MS } from '../service.js';

export default async ({ config }) => {
  const app = Fastify().decorateRequest('timer', null);
  await app.register(postgres, config);
  app.addHook('onRequest', (request, reply, done) => {
    request.timer = setTimeout(() => reply.code(504).send(), TIMEOUT_MS);
    done();
  });
  app.addHook('onSend', (request, _reply, payload, done) => {
    clearTimeout(request.timer);
    done(null, payload);
  });
  app.post('/items', async (request, reply) => {
    const { rows } = await app.pg.transact((client) => client.query(INSERT, [request.body.item]));
    reply.code(201);
    return rows[0];
  });
  await app.ready();
  return app.server;
};
