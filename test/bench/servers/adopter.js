import { createServer } from 'node:http';
import { accessLog } from '@plyware/access-log';
import { compress } from '@plyware/compress';
import { chainHandlers } from '@plyware/core';
import { cors } from '@plyware/cors';
import { toConnect } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import compression from 'compression';
import connectTimeout from 'connect-timeout';
import expressCors from 'cors';
import express from 'express';
import morgan from 'morgan';
import { fileStream } from '../log.js';
import { ANSWERS, ORIGIN, TIMEOUT_MS } from '../service.js';

/** One Express app, with its usual middleware or with ours. */
export default ({ isOurs }) => {
  const app = express().disable('etag').disable('x-powered-by');
  const stream = fileStream();
  if (isOurs) {
    const layers = [
      accessLog({ format: 'combined', stream }),
      cors({ origins: [ORIGIN] }),
      compress(),
      timeout({ ms: TIMEOUT_MS }),
    ];
    app.use(toConnect(chainHandlers(...layers)));
  } else {
    app.use(
      morgan('combined', { stream }),
      expressCors({ origin: ORIGIN }),
      compression(),
      connectTimeout(TIMEOUT_MS),
    );
  }
  for (const [path, answer] of Object.entries(ANSWERS))
    app.get(path, async (_req, res) => res.json(answer()));
  return createServer(app);
};
