import { createServer } from 'node:http';
import compression from 'compression';
import timeout from 'connect-timeout';
import cors from 'cors';
import express from 'express';
import basicAuth from 'express-basic-auth';
import morgan from 'morgan';
import responseTime from 'response-time';
import { fileStream } from '../log.js';
import { ANSWERS, ORIGIN, TIMEOUT_MS, USERS } from '../service.js';

export default () => {
  const app = express().disable('etag').disable('x-powered-by');
  app.use(
    morgan('combined', { stream: fileStream() }),
    responseTime(),
    cors({ origin: ORIGIN }),
    compression(),
  );
  app.use(timeout(TIMEOUT_MS), basicAuth({ users: USERS, challenge: true }));
  for (const [path, answer] of Object.entries(ANSWERS))
    app.get(path, async (_req, res) => res.json(answer()));
  return createServer(app);
};
