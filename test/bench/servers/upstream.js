import { createServer } from 'node:http';
import { makeOrders } from '../service.js';

/** Made once, so that the proxies' target takes little from the core that it shares with the load. */
export const BODIES = {
  '/small': Buffer.from(JSON.stringify({ hello: 'world' })),
  '/medium': Buffer.from(JSON.stringify(makeOrders(52))),
  '/large': Buffer.from(JSON.stringify(makeOrders(1900))),
};

export default () => {
  let served = 0;
  const server = createServer((req, res) => {
    const body = BODIES[req.url];
    served++;
    res.writeHead(200, ['content-type', 'application/json', 'content-length', body.length]).end(body);
  });
  server.keepAliveTimeout = 65_000;
  return Object.assign(server, { figures: () => ({ served }) });
};
