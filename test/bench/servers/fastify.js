import basicAuth from '@fastify/basic-auth';
import compress from '@fastify/compress';
import cors from '@fastify/cors';
import Fastify from 'fastify';
import { logCombined } from '../log.js';
import { ANSWERS, isUser, ORIGIN, TIMEOUT_MS } from '../service.js';

// The log, the timing header and the timeout are callback hooks, the cheapest form that Fastify has.
export default async () => {
  const app = Fastify();
  app.decorateRequest('user', null).decorateRequest('timer', null);
  await app.register(cors, { origin: ORIGIN });
  await app.register(compress, { syncThreshold: 65_536 });
  await app.register(basicAuth, {
    authenticate: true,
    validate(name, password, request, _reply, done) {
      if (!isUser(name, password)) return done(new Error('Unauthorized'));
      request.user = name;
      done();
    },
  });
  app.addHook('onRequest', (request, reply, done) => {
    request.timer = setTimeout(() => reply.code(504).send(), TIMEOUT_MS);
    done();
  });
  app.addHook('onRequest', app.basicAuth);
  app.addHook('onSend', (request, reply, payload, done) => {
    clearTimeout(request.timer);
    reply.header('server-timing', `total;dur=${reply.elapsedTime.toFixed(1)}`);
    done(null, payload);
  });
  app.addHook('onResponse', (request, reply, done) => {
    logCombined(request.raw, request.user, reply.statusCode, reply.getHeader('content-length'));
    done();
  });
  for (const [path, answer] of Object.entries(ANSWERS)) app.get(path, async () => answer());
  await app.ready();
  return app.server;
};
