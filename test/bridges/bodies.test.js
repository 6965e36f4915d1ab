import { Readable } from 'node:stream';
import { createGunzip, gzipSync } from 'node:zlib';
import { chainHandlers, HttpError } from '@plyware/core';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { call, connect } from '../support/server.js';
import { EXPRESSES, eachMounting, passing, postJson, slow, startApp, watching } from './apps.js';

const LARGE = { text: 'é'.repeat(300_000) };
const echo = (express) => (app) => app.use(express.json({ limit: '1mb' }), (req, res) => res.json(req.body));
const head = (length) =>
  `POST / HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: ${length}\r\n\r\n`;

/** A layer that reads the body and tells its length in a header. */
const measuring = (next) => async (request) => {
  const { length } = await request.bytes();
  return (await next(request)).with({ headers: { 'x-length': length } });
};

eachMounting(test, 'a later express.json() gets a body that no layer has read', async (t, start, express) => {
  const { url } = await start(slow, echo(express));
  t.deepEqual((await call(url, postJson(LARGE))).json(), LARGE);
});

eachMounting(test, 'a later express.json() gets a body that a layer has read', async (t, start, express) => {
  const { url } = await start(chainHandlers(slow, measuring), echo(express));
  for (const value of [{ a: 1 }, LARGE]) {
    for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
      const answer = await call(url, postJson(value, headers));
      t.deepEqual(answer.json(), value);
      t.is(Number(answer.headers['x-length']), Buffer.byteLength(JSON.stringify(value)));
    }
  }
});

eachMounting(test, 'the app gets the body that a layer has put in its place', async (t, start, express) => {
  const unzipping = (next) => (request) =>
    next(request.with({ body: request.body.pipe(createGunzip()), headers: { 'content-encoding': null } }));
  const { url } = await start(unzipping, echo(express));
  const sent = { ...postJson(0, { 'content-encoding': 'gzip' }), body: gzipSync(JSON.stringify(LARGE)) };
  t.deepEqual((await call(url, sent)).json(), LARGE);
});

for (const [title, layer, answer] of [
  ['replaces unread', (next) => (request) => next(request.with({ body: '[1]' })), /\[1\]$/],
  [
    'refuses half read',
    () => (request) => request.with({ body: request.body }).bytes({ maxBytes: 9 }),
    /413/,
  ],
  [
    'fails as the app reads it',
    (next) => (request) => {
      async function* limited() {
        for await (const chunk of request.body) yield chunk.length > 0 && Promise.reject(new HttpError(413));
      }
      return next(request.with({ body: Readable.from(limited()) }));
    },
    /413.*problem\+json/s,
  ],
]) {
  eachMounting(test, `the connection outlives a body that a layer ${title}`, async (t, start, express) => {
    const stack = (next) => (request) => (request.hasBody ? layer(next) : next)(request);
    const { port } = await start(stack, (app) => echo(express)(app.get('/', (_, res) => res.send('second'))));
    const client = await connect(t, port);
    client.send(head(500_000) + ' '.repeat(1000));
    t.regex(await client.until(answer), answer);
    client.send(`${' '.repeat(499_000)}GET / HTTP/1.1\r\nHost: x\r\n\r\n`);
    await client.until(/second$/);
  });
}

eachMounting(test, 'an upload that is cut short is never taken for whole', async (t, start) => {
  const [begun, ended] = [deferred(), deferred()];
  const rewrapping = (next) => (request) => next(request.with({ body: request.body }));
  const { port } = await start(rewrapping, (app) =>
    app.use((req) => req.on('data', begun.resolve).on('end', ended.resolve).on('error', ended.resolve)),
  );
  const client = await connect(t, port);
  client.send(`${head(100)}{`);
  await begun.promise;
  client.socket.destroy();
  t.true((await ended.promise) instanceof Error);
});

for (const [version, express] of Object.entries(EXPRESSES)) {
  const reading = (next) => async (request) =>
    (await next(request)).with({ headers: { 'x-seen': encodeURI(await request.text()) } });
  const readFirst = (next) => async (request) => {
    await request.bytes();
    return reading(next)(request);
  };

  test(`${version}: a layer reads a body that an earlier parser has taken`, async (t) => {
    const { url } = await startApp(t, express, (app, bridge) => {
      app.use(express.json(), express.urlencoded({ extended: true }), express.text(), express.raw());
      app.use(bridge(readFirst), express.json(), (req, res) => res.json(req.body));
    });
    for (const [type, body, seen, parsed, coding] of [
      ['application/json', '{ "a": "é" }', '{"a":"é"}', { a: 'é' }],
      ['application/json', gzipSync('[1]'), '[1]', [1], { 'content-encoding': 'gzip' }],
      ['application/x-www-form-urlencoded', 'a=1&a=2&b[c]=3', 'a=1&a=2&b%5Bc%5D=3', { b: { c: '3' } }],
      ['text/plain; charset=latin1', Buffer.from('é', 'latin1'), 'é', 'é'],
      ['application/octet-stream', 'A', 'A', { data: [65] }],
    ]) {
      const answer = await call(url, { method: 'POST', body, headers: { 'content-type': type, ...coding } });
      t.is(decodeURI(answer.headers['x-seen']), seen);
      t.like({ parsed: answer.json() }, { parsed });
    }
  });

  test(`${version}: req.rawBody gives a layer the exact bytes`, async (t) => {
    const { url } = await startApp(t, express, (app, bridge) => {
      app.use(express.json({ verify: (req, _, rawBody) => Object.assign(req, { rawBody }) }));
      app.use(bridge(readFirst), (_, res) => res.end());
    });
    t.is(decodeURI((await call(url, { ...postJson(0), body: '[ 1 ]' })).headers['x-seen']), '[ 1 ]');
  });

  test(`${version}: reading a body that is gone is an error, not an empty body`, async (t) => {
    const consume = (req, _, next) => req.on('end', next).resume();
    const { url, reports } = await startApp(t, express, (app, bridge) => {
      app.use('/before', consume, bridge(readFirst));
      app.use('/after', bridge(reading), consume);
      app.use('/unread', consume, bridge(passing));
      app.use((_, res) => res.end());
    });
    const statusOf = async (path) => (await call(url + path, postJson({}))).status;
    t.deepEqual(
      [await statusOf('/before'), await statusOf('/after'), await statusOf('/unread')],
      [500, 500, 200],
    );
    t.is(reports.filter(({ message }) => message.includes('had consumed')).length, 2);
  });

  test(`${version}: two stacks read the body, with a parser between or after them`, async (t) => {
    const outcomes = [];
    const { url } = await startApp(t, express, (app, bridge) => {
      app.use(bridge(chainHandlers(watching(outcomes), measuring)));
      app.use('/between', express.json());
      app.use(bridge(readFirst));
      echo(express)(app);
    });
    for (const path of ['/between', '/after']) {
      t.like(await call(url + path, postJson([1])), {
        text: '[1]',
        headers: { 'x-length': '3', 'x-seen': '%5B1%5D' },
      });
    }
    await eventually(() => outcomes.length === 2);
  });
}
