import { chainHandlers } from '@plyware/core';
import { toConnect } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import { transaction } from '@plyware/transaction';
import express from 'express';
import { driver, pool } from './db.js';
import { routes } from './routes.js';

const app = express();
app.use(toConnect(chainHandlers(timeout({ ms: 5_000 }), transaction({ driver }))));
app.use(express.json());
app.use(routes);

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  const url = `http://127.0.0.1:${server.address().port}`;
  console.log(`The shop is at ${url}. Try:

  curl ${url}/orders --json '{"tea": 2}'
  curl ${url}/orders --json '{"milk": 1, "tea": 99}'
  curl ${url}/products
`);
});

process.once('SIGINT', () => server.close(() => pool.end()));
