import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { chainHandlers, problem } from '@plyware/core';
import { signalOf } from '@plyware/node';
import { timeout } from '@plyware/timeout';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call, connect, open } from '../support/server.js';
import { eachMounting, postJson, slow, watching } from './apps.js';

const GET = (path) => `GET ${path} HTTP/1.1\r\nHost: x\r\n\r\n`;

eachMounting(test, 'nothing is sent, and nothing finishes, until the layers return', async (t, start) => {
  const [seen, release] = [deferred(), deferred()];
  const events = [];
  const holding = (next) => async (request) => {
    const response = await next(request);
    seen.resolve([response, request.connection.socket]);
    await release.promise;
    return response;
  };
  const { url } = await start(holding, (app) =>
    app.use((_, res) => {
      res.on('finish', () => events.push('finish')).on('close', () => events.push('close'));
      res.status(201).end('stored', () => events.push('callback'));
      events.push(res.headersSent && res.writableEnded);
    }),
  );
  const answer = call(url);
  const [response, socket] = await seen.promise;
  await nextTurn();
  t.deepEqual([response.status, String(response.body), socket.bytesWritten], [201, 'stored', 0]);
  t.deepEqual(events, [true]);
  release.resolve();
  t.is((await answer).text, 'stored');
  await eventually(() => events.includes('close'));
  t.deepEqual(events, [true, 'finish', 'callback', 'close']);
});

eachMounting(test, "an answer that a layer replaces keeps none of the handler's head", async (t, start) => {
  const failing = (next) => async (request) => {
    await next(request);
    return problem(500);
  };
  const { url } = await start(failing, (app) =>
    app.use((_, res) => res.cookie('a', '1').writeHead(201, 'Stored', { location: '/1' }).end('ok')),
  );
  const { statusCode, statusMessage, headers } = (await open(url)).resume();
  t.deepEqual([statusCode, statusMessage], [500, 'Internal Server Error']);
  t.deepEqual([headers.location, headers['set-cookie']], [undefined, undefined]);
});

eachMounting(test, 'a client that does not read holds the writer back', async (t, start) => {
  const chunk = Buffer.alloc(64 * 1024);
  const total = 1000;
  let written = 0;
  let response;
  const { url } = await start(slow, (app) =>
    app.use(async (_, res) => {
      response = res;
      for (; written < total; written++) if (!res.write(chunk)) await once(res, 'drain');
      res.end();
    }),
  );
  const body = await open(url);
  for (let quiet = 0, last; quiet < 200; last = written, await nextTurn()) {
    quiet = written === last ? quiet + 1 : 0;
  }
  t.true(written < total / 2, `${written} chunks were taken`);
  t.true(response.writableNeedDrain);
  let received = 0;
  for await (const { length } of body) received += length;
  t.is(received, total * chunk.length);
});

eachMounting(test, 'writes after a timeout are dropped, and the connection lives on', async (t, start) => {
  const clock = fakeClock();
  const [arrived, late] = [deferred(), deferred()];
  const { port } = await start(timeout({ ms: 10, clock }), (app) => {
    app.get('/next', (_, res) => res.send('second'));
    app.get('/slow', (req, res, next) => arrived.resolve({ req, res, next }));
  });
  const client = await connect(t, port);
  client.send(GET('/slow'));
  const { req, res, next } = await arrived.promise;
  clock.advance(10);
  await client.until(/504.*"timeout".*\}$/s);
  t.is(signalOf(req).reason.code, 'timeout');

  res.writeEarlyHints({ link: '</late>; rel=preload' });
  res.writeHead(200, { 'x-late': '1' });
  t.false(res.write('late', late.resolve));
  res.status(201).cookie('late', '1').json({ late: true });
  await new Promise((resolve) => res.end('late', resolve));
  t.is((await late.promise).code, 'ERR_STREAM_DESTROYED');
  // Express would now destroy the socket, since it takes the head for sent.
  next(new Error('late'));
  await nextTurn();
  await nextTurn();

  client.send(GET('/next'));
  t.notRegex(await client.until(/second$/), /late/);
});

eachMounting(test, "a live stream begun after its timeout still hears 'close'", async (t, start) => {
  const clock = fakeClock();
  const arrived = deferred();
  const outcomes = [];
  const stack = chainHandlers(watching(outcomes), timeout({ ms: 10, clock }));
  const { url } = await start(stack, (app) => app.use((_, res) => arrived.resolve(res)));
  const answer = call(url);
  const res = await arrived.promise;
  clock.advance(10);
  t.is((await answer).status, 504);
  await eventually(() => outcomes.length);
  await new Promise((resolve) => res.on('close', resolve));
});

eachMounting(test, 'a handler that answers twice still gets its first answer out', async (t, start) => {
  const { url } = await start(slow, (app) =>
    app.use((_, res) => {
      res.status(201).json('first');
      res.json('second');
    }),
  );
  t.like(await call(url), { status: 201, text: '"first"' });
});

eachMounting(test, 'a write after the end is called back with an error', async (t, start) => {
  const failed = deferred();
  const { url } = await start(slow, (app) => app.use((_, res) => res.end('a').write('b', failed.resolve)));
  t.is((await call(url)).text, 'a');
  t.is((await failed.promise).code, 'ERR_STREAM_WRITE_AFTER_END');
});

for (const [how, fail] of Object.entries({
  'next(error)': (_, next) => next(new Error('broken')),
  'res.destroy()': (res) => res.destroy(),
})) {
  eachMounting(test, `${how} in the middle of a body cuts the connection`, async (t, start) => {
    const begun = deferred();
    const { url } = await start(slow, (app) =>
      app.use((_, res, next) => res.write('half', () => begun.resolve([res, next]))),
    );
    const body = await open(url);
    fail(...(await begun.promise));
    await t.throwsAsync(body.toArray(), { code: 'ECONNRESET' });
  });
}

eachMounting(test, 'res.destroy() before the head, or a status HTTP lacks, is a 500', async (t, start) => {
  const outcomes = [];
  const { url } = await start(watching(outcomes), (app) => {
    app.get('/destroy', (_, res) => res.destroy(new Error('broken')));
    app.get('/status', (_, res) => res.status(700).write('odd'));
  });
  t.is((await call(`${url}/destroy`)).status, 500);
  t.is((await call(`${url}/status`)).status, 500);
  await eventually(() => outcomes.length === 2);
  t.is(outcomes[0].error.message, 'broken');
  t.regex(outcomes[1].error.message, /from 200 to 599, not 700/);
});

eachMounting(test, 'layers do not wait for a handler whose client has left', async (t, start) => {
  const [arrived, returned] = [deferred(), deferred()];
  const layer = (next) => async (request) => {
    returned.resolve(next(request));
    return returned.promise;
  };
  const { port } = await start(layer, (app) => app.use((req, res) => arrived.resolve({ req, res })));
  const client = await connect(t, port);
  client.send(GET('/'));
  const { req, res } = await arrived.promise;
  const closed = Promise.all([req, res].map((each) => new Promise((resolve) => each.on('close', resolve))));
  client.socket.destroy();
  t.is((await returned.promise).status, 499);
  await closed;
});

eachMounting(test, 'AsyncLocalStorage reaches the handler, past a body parser', async (t, start, express) => {
  const storage = new AsyncLocalStorage();
  const layer = (next) => async (request) => {
    const { id } = await request.json();
    return storage.run(id, next, request);
  };
  const { url } = await start(layer, (app) =>
    app.use(express.json(), (req, res) => res.json([req.body.id, storage.getStore()])),
  );
  const answers = await Promise.all([1, 2, 3].map((id) => call(url, postJson({ id }))));
  t.deepEqual(
    answers.map(({ text }) => text),
    ['[1,1]', '[2,2]', '[3,3]'],
  );
});
