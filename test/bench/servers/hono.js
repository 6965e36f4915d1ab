import { createAdaptorServer } from '@hono/node-server';
import { Hono } from 'hono';
import { basicAuth } from 'hono/basic-auth';
import { compress } from 'hono/compress';
import { cors } from 'hono/cors';
import { timeout } from 'hono/timeout';
import { timing } from 'hono/timing';
import { logCombined } from '../log.js';
import { ANSWERS, isUser, ORIGIN, TIMEOUT_MS } from '../service.js';

export default () => {
  const app = new Hono();
  app.use(async (c, next) => {
    await next();
    logCombined(c.env.incoming, c.get('user'), c.res.status, c.res.headers.get('content-length'));
  });
  app.use(timing(), cors({ origin: ORIGIN }), compress(), timeout(TIMEOUT_MS));
  // `verifyUser` avoids the two SHA-256 digests that the `username` and `password` options take for each request.
  app.use(basicAuth({ verifyUser: isUser, onAuthSuccess: (c, name) => c.set('user', name) }));
  for (const [path, answer] of Object.entries(ANSWERS)) {
    // Without a Content-Length, Hono's compression would ignore its threshold and recode 17 bytes.
    app.get(path, async (c) => {
      const body = JSON.stringify(answer());
      return c.body(body, 200, { 'content-type': 'application/json', 'content-length': String(body.length) });
    });
  }
  return createAdaptorServer(app);
};
