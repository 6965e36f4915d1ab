import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { compress } from '@plyware/compress';
import { chainHandlers, json } from '@plyware/core';
import { cors } from '@plyware/cors';
import { serve } from '@plyware/node';
import { router } from '@plyware/router';
import { status } from '@plyware/status';
import { timeout } from '@plyware/timeout';
import { timer } from '@plyware/timer';
import { fileStream } from '../log.js';
import { ANSWERS, ORIGIN, TIMEOUT_MS, USERS } from '../service.js';

export const fullStack = () =>
  chainHandlers(
    accessLog({ format: 'combined', stream: fileStream() }),
    status(),
    timer(),
    cors({ origins: [ORIGIN] }),
    compress(),
    circuitBreaker(),
    timeout({ ms: TIMEOUT_MS }),
    basicAuth({ realm: 'bench', users: USERS }),
  );

export default ({ routes = 0 }) => {
  const handler = router((r) => {
    for (const [path, answer] of Object.entries(ANSWERS)) r.get(path, async () => json(answer()));
    for (let index = 0; index < routes; index++)
      r.get(`/things${index}/:id`, async () => json(ANSWERS['/small']()));
  });
  return serve(fullStack()(handler), { port: 0 });
};
