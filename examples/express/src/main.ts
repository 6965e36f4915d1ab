import type { AddressInfo } from 'node:net';
import { PGlite, type Transaction } from '@electric-sql/pglite';
import { accessLog } from '@plyware/access-log';
import { basicAuth } from '@plyware/auth';
import { compress } from '@plyware/compress';
import { chainHandlers } from '@plyware/core';
import { cors } from '@plyware/cors';
import { contextOf, toConnect } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import { callback, transaction } from '@plyware/transaction';
import express from 'express';

const db = new PGlite();
await db.exec('create table notes (id serial primary key, owner text not null, text text not null)');

const stack = chainHandlers(
  accessLog({ format: 'dev' }),
  cors({ origins: ['http://localhost:5173'] }),
  compress(),
  timeout({ ms: 5_000 }),
  basicAuth({ realm: 'notes', users: { demo: 'demo' } }),
  transaction({
    driver: callback<Pick<Transaction, 'query'>>({ run: (work) => db.transaction(work), direct: db }),
  }),
);

const app = express();
app.use(toConnect(stack)); // The one line. All that follows is ordinary Express.
app.use(express.json());

app.get('/notes', async (req, res) => {
  const { user, tx } = contextOf<typeof stack>(req);
  const { rows } = await tx.query('select text from notes where owner = $1 order by id', [user.name]);
  res.json(rows);
});

app.post('/notes', async (req, res) => {
  const { user, tx } = contextOf<typeof stack>(req);
  const notes: unknown[] = [req.body].flat();
  for (const note of notes) {
    const { text } = Object(note);
    if (typeof text !== 'string') {
      // The notes before this one have been inserted, and the 422 rolls them back.
      res.status(422).json({ error: 'Each note needs a text.' });
      return;
    }
    await tx.query('insert into notes (owner, text) values ($1, $2)', [user.name, text]);
  }
  res.status(201).json({ stored: notes.length });
});

const server = app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/notes`;
  console.log(`Notes are at ${url}. Try:

  curl -u demo:demo ${url} --json '[{"text": "tea"}, {"text": "milk"}]'
  curl -u demo:demo ${url} --json '[{"text": "never stored"}, {}]'
  curl -u demo:demo ${url}
`);
});

process.once('SIGINT', () => server.close(() => db.close()));
