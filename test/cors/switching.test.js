import { inject, json, text } from '@plyware/core';
import { cors, corsOf } from '@plyware/cors';
import test from 'ava';
import theirCors from 'cors';
import express from 'express';
import { startApp } from '../bridges/apps.js';
import { call } from '../support/server.js';

const origin = 'https://b.example';
const preflight = {
  method: 'OPTIONS',
  headers: { origin, 'access-control-request-method': 'PUT', 'access-control-request-headers': 'x-a, x-b' },
};
const hello = () => text('hello');

test("a preflight's status, and one that goes on, are as with the cors package", async (t) => {
  const answerOf = async (make) => {
    const { url } = await startApp(t, express, (app, bridge) =>
      app.use(make(bridge), (_, res) => res.send('own')),
    );
    const { status, text, headers } = await call(url, preflight);
    return [status, text, headers['access-control-allow-origin'], headers['access-control-allow-headers']];
  };
  for (const [ours, theirs] of [
    [{ preflightStatus: 200 }, { optionsSuccessStatus: 200 }],
    [{ preflightContinue: true }, { preflightContinue: true }],
  ]) {
    t.deepEqual(
      await answerOf((bridge) => bridge(cors({ origins: [origin], ...ours }))),
      await answerOf(() => theirCors({ origin: [origin], ...theirs })),
    );
  }
});

test('a refused preflight goes on without the allow headers', async (t) => {
  const answer = await inject(
    cors({ origins: 'https://a.example', preflightContinue: true })(hello),
    preflight,
  );
  t.deepEqual([await answer.text(), answer.headers.get('access-control-allow-origin')], ['hello', null]);
});

test('lists from the environment may have spaces and a trailing comma', async (t) => {
  const list = (value) => value.split(',');
  const layer = cors({
    origins: list(`https://a.example, ${origin}\n,`),
    methods: list('GET, , PUT'),
    headers: list('X-A, X-B'),
    exposeHeaders: list(' ETag '),
  });
  const { headers } = await inject(layer(hello), preflight);
  t.is(headers.get('access-control-allow-origin'), origin);
  t.is(headers.get('access-control-allow-methods'), 'GET, PUT');
  t.throws(() => cors({ origins: list('') }), { message: /origins/ });
  t.throws(() => cors({ origins: list(' *'), credentials: true }), { message: /With credentials/ });
  t.throws(() => cors({ origins: `${origin}, https://a.example` }), { message: /give a list/ });
});

test('corsOf gives the facts of a request', async (t) => {
  const factsOf = async (options) => (await inject((request) => json(corsOf(request)), options)).json();
  const plain = { origin: null, isCrossOrigin: false, isPreflight: false, method: 'GET', headers: [] };
  t.deepEqual(await factsOf({}), plain);
  t.like(await factsOf({ headers: { origin, 'sec-fetch-site': 'same-origin' } }), {
    origin,
    isCrossOrigin: false,
  });
  t.deepEqual(await factsOf(preflight), {
    origin,
    isCrossOrigin: true,
    isPreflight: true,
    method: 'PUT',
    headers: ['x-a', 'x-b'],
  });
});
