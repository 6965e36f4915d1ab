import { empty } from '@plyware/core';
import { router } from '@plyware/router';
import test from 'ava';
import express from 'express';
import supertest from 'supertest';

test('habits from other routers are refused with the fix', (t) => {
  t.throws(() => router((r) => r.use(empty)), { message: /r\.group\('\/', stack/ });
  t.throws(() => router((r) => r.get('/orders/{id}', () => empty())), { message: /as ":id", not "\{id\}"/ });
});

test('a router given straight to Express fails with the fix, and does not hang', async (t) => {
  const app = express()
    .use(router((r) => r.get('/', () => empty())))
    .use((error, _req, res, _next) => res.status(500).send(error.message));
  t.regex((await supertest(app).get('/')).text, /toNode|toConnect/);
});
