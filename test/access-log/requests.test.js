import { once } from 'node:events';
import http from 'node:http';
import { PassThrough } from 'node:stream';
import { accessLog } from '@plyware/access-log';
import { gzip } from '@plyware/compress';
import { checkOrder, defineMiddleware, inject, stream, text } from '@plyware/core';
import test from 'ava';
import pino from 'pino';
import { deferred, eventually } from '../support/async.js';
import { call, open, start } from '../support/server.js';
import { annotating, collecting, lineOf } from './logging.js';

const hello = annotating({});

test('bytes are those that were sent, wherever the compression is', async (t) => {
  const { layer, lines } = collecting({ format: '%B' });
  const page = () => text('a'.repeat(5000));
  for (const [at, handler] of [layer(gzip()(page)), gzip()(layer(page))].entries()) {
    const { body } = await call((await start(t, handler)).url, { headers: { 'accept-encoding': 'gzip' } });
    t.is(await eventually(() => lines[at]), String(body.length));
  }
});

test('a handler that throws is logged as a 500', async (t) => {
  t.is(await lineOf('%s', { report() {} }, () => JSON.parse('{')), '500');
});

test('a client that leaves before the answer is logged once, as 499', async (t) => {
  const { layer, lines } = collecting({ format: '%U %s %b %X %{Content-Length}o' });
  const [arrived, answer] = [deferred(), deferred()];
  function slow({ path }) {
    arrived.resolve();
    return path === '/slow' ? answer.promise : text('next');
  }
  const { url } = await start(t, layer(slow));
  const request = http.get(`${url}/slow`, { agent: false }).on('error', () => {});
  await arrived.promise;
  request.destroy();
  await eventually(() => lines.length > 0);
  answer.resolve(text('late'));
  await call(url);
  await eventually(() => lines.length > 1);
  t.deepEqual(lines, ['/slow 499 - X -', '/ 200 4 - 4']);
});

test('a client that leaves a stream is logged with what it was sent', async (t) => {
  const { layer, lines } = collecting({ format: 'json' });
  const source = new PassThrough();
  source.write('seven b');
  const response = await open(
    (
      await start(
        t,
        layer(() => stream(source)),
      )
    ).url,
  );
  await once(response, 'data');
  t.deepEqual(lines, []);
  response.destroy();
  t.like(JSON.parse(await eventually(() => lines[0])), { statusCode: 200, bytes: 7, aborted: true });
});

test('a request that an outer layer tries twice is logged once', async (t) => {
  const { layer, lines } = collecting({ format: '%s' });
  const inner = layer(hello);
  for (let n = 0; n < 2; n++) await inject((request) => inner(request) && inner(request));
  t.deepEqual(lines, ['200', '200']);
});

test('quiet requests are left out unless they are asked for', async (t) => {
  t.is(await lineOf('%s', {}, annotating({ quiet: true })), '');
  const { layer, lines } = collecting({ format: '%s', includeQuiet: true });
  await inject(layer(annotating({ quiet: true })));
  t.deepEqual(lines, ['200']);
});

test('skip sees the request and how it ended', async (t) => {
  const { layer, lines } = collecting({
    format: '%U %s',
    skip: ({ path }, { status }) => path === '/a' && status < 400,
  });
  for (const [url, status] of [
    ['/a', 200],
    ['/a', 404],
    ['/b', 200],
  ])
    await inject(
      layer(() => text('', { status })),
      { url },
    );
  t.deepEqual(lines, ['/a 404', '/b 200']);
});

test('a skip that fails is reported, and costs no line', async (t) => {
  for (const skip of [() => JSON.parse('{'), async () => false]) {
    const reports = [];
    const { layer, lines } = collecting({ format: '%s', skip });
    await inject(layer(hello), { report: (error) => reports.push(error) });
    t.deepEqual([lines, reports.length], [['200'], 1]);
  }
});

test('pino gets the fields and annotations, without credentials', async (t) => {
  const lines = [];
  const logger = pino({}, { write: (line) => lines.push(JSON.parse(line)) });
  await inject(accessLog({ logger })(annotating({ requestId: 'r-1', traceId: 't-1' })), {
    url: '/?token=abc',
  });
  t.like(lines, [
    {
      level: 30,
      msg: 'GET /?token=REDACTED 200',
      url: '/?token=REDACTED',
      bytes: 5,
      requestId: 'r-1',
      traceId: 't-1',
    },
  ]);
});

test('a logger that throws counts as a dropped line', async (t) => {
  const drops = [];
  const error = new Error('transport gone');
  const logger = {
    info() {
      throw error;
    },
  };
  t.is((await inject(accessLog({ logger, onDrop: (dropped) => drops.push(dropped) })(hello))).status, 200);
  t.deepEqual(drops, [{ count: 1, error }]);
});

test('a logger cannot be combined with a format or a stream', (t) => {
  t.throws(() => accessLog({ logger: console, format: 'dev' }), {
    message: /Leave out "format" and "stream"/,
  });
});

test('a log inside auth or outside realIp is named as a mistake', (t) => {
  const [auth, realIp] = ['auth', 'realIp'].map((name) => defineMiddleware({ name }, (next) => next));
  t.is(checkOrder(auth, accessLog(), realIp).length, 2);
  t.deepEqual(checkOrder(realIp, accessLog(), auth), []);
});
