// Prints the microseconds that one request takes through one layer, with no socket. With no name, lists the names.

import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { circuitBreaker } from '@plyware/circuit-breaker';
import { compress } from '@plyware/compress';
import { chainHandlers, json } from '@plyware/core';
import { createRequest, Exchange, viewHeaders, wireHeaders } from '@plyware/core/kit';
import { cors } from '@plyware/cors';
import { recorder } from '@plyware/recorder';
import { router } from '@plyware/router';
import { status } from '@plyware/status';
import { timeout } from '@plyware/timeout';
import { timer } from '@plyware/timer';
import { callback, transaction } from '@plyware/transaction';
import { fileStream } from '../log.js';
import { median } from '../rig.js';
import { fullStack } from '../servers/plyware.js';
import { ORIGIN, REQUEST_HEADERS, TIMEOUT_MS, USERS } from '../service.js';

const LAYERS = {
  none: () => chainHandlers(),
  accessLog: () => accessLog({ stream: fileStream() }),
  basicAuth: () => basicAuth({ realm: 'bench', users: USERS }),
  circuitBreaker: () => circuitBreaker(),
  'compress (below its threshold)': () => compress(),
  cors: () => cors({ origins: [ORIGIN] }),
  recorder: () => recorder({ onRecord() {} }),
  router: () => (next) => router((r) => r.post('/orders/:id', next)),
  status: () => status(),
  timeout: () => timeout({ ms: TIMEOUT_MS }),
  timer: () => timer(),
  'transaction (no database)': () =>
    transaction({ driver: callback({ run: (work) => work({}), direct: {} }) }),
  'the benchmark stack': fullStack,
};

async function time(handler, count) {
  const connection = { ip: '127.0.0.1', httpVersion: '1.1' };
  const start = performance.now();
  for (let done = 0; done < count; done++) {
    const exchange = new Exchange();
    const headers = viewHeaders(REQUEST_HEADERS);
    const parts = {
      method: 'POST',
      url: '/orders/7',
      headers,
      protocol: 'http',
      host: 'a',
      connection,
      body: undefined,
    };
    const response = await handler(createRequest(parts, exchange));
    if (response.status !== 200)
      throw new Error(`The layer answered ${response.status}.`, { cause: response.error });
    exchange.answer(response);
    wireHeaders('POST', response);
    exchange.finish();
    if (done % 50 === 0) await new Promise(setImmediate);
  }
  return ((performance.now() - start) * 1000) / count;
}

const [name, count] = process.argv.slice(2);
if (name) {
  const handler = chainHandlers(LAYERS[name]())(async () => json({ hello: 'world' }));
  const rounds = [];
  for (let round = 0; round < 9; round++) rounds.push(await time(handler, Number(count)));
  console.log(median(rounds));
} else {
  console.log(JSON.stringify(Object.keys(LAYERS)));
}
