import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { bytes, json, mapResponse, sse, stream, text } from '@plyware/core';
import { serve } from '@plyware/node';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { call, connect, start } from '../support/server.js';
import { startOver, transports, whole } from './transports.js';

const PATIENT = { graceMs: 3_600_000 };
const never = () => new Promise(() => {});
const get = (path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`;
const refuses = (url) =>
  eventually(() =>
    call(url, { path: '/probe' }).then(
      () => false,
      ({ code }) => code === 'ECONNREFUSED',
    ),
  );

for (const transport of transports) {
  const over = (title, body) => transport.test(`${transport.name}: ${title}`, body);

  over('a running request finishes, and an idle connection is closed meanwhile', async (t) => {
    const gate = deferred();
    const { server, client, requests } = await startOver(t, transport, ({ path }) =>
      path === '/slow' ? gate.promise : text('quick'),
    );
    const idle = client();
    const { socket } = await idle.call();
    const slow = client().call('/slow');
    await eventually(() => requests[1]);

    const closed = server.close(PATIENT);
    await once(idle.session ?? socket, 'close');
    gate.resolve(text('slow'));
    t.is((await slow).text, 'slow');
    t.is((await slow).headers.connection, transport.isHttp2 ? undefined : 'close');
    await closed;
    t.false(requests[1].signal.aborted);
  });

  over('a large body reaches a slow reader whole', async (t) => {
    const { server, client, outcomes } = await startOver(t, transport, ({ path }) =>
      bytes(Buffer.alloc(path === '/large' ? 20e6 : 1)),
    );
    const idle = client();
    const { socket } = await idle.call();
    const response = await client().open('/large');
    const closed = server.close(PATIENT);
    await once(idle.session ?? socket, 'close');
    t.is((await whole(response)).body.length, 20e6);
    await closed;
    t.like(outcomes[1], { bytes: 20e6, aborted: false });
  });

  over('an overdue request is aborted, and its answer passes through the stack', async (t) => {
    const aborted = ({ signal }) => once(signal, 'abort').then(() => json(signal.reason, { status: 503 }));
    const { server, client, requests } = await startOver(t, transport, (request) =>
      mapResponse(aborted(request), (response) => response.with({ headers: { 'x-layer': 'seen' } })),
    );
    const answer = client().call();
    await eventually(() => requests[0]);
    await server.close({ graceMs: 0 });
    t.like(await answer, { status: 503, headers: { 'x-layer': 'seen' } });
    t.is((await answer).json().code, 'shutting_down');
  });

  over('a handler that ignores the signal is answered for, and its late answer is dropped', async (t) => {
    const gate = deferred();
    const { server, client, requests, outcomes, reports } = await startOver(t, transport, () => gate.promise);
    const answer = client().call();
    await eventually(() => requests[0]);
    await server.close({ graceMs: 0 });
    t.like(outcomes, [{ status: 503, aborted: false }]);
    t.is((await answer).json().code, 'shutting_down');

    const late = new PassThrough();
    gate.resolve(stream(late));
    await once(late, 'close');
    t.deepEqual([outcomes.length, reports], [1, []]);
  });

  over('a commit under way is waited for and answered', async (t) => {
    const commit = deferred();
    const { server, client, requests } = await startOver(t, transport, ({ path, scope }) =>
      path === '/commit' && scope.finalize() ? commit.promise : never(),
    );
    const committing = client().call('/commit');
    await eventually(() => requests[0]);
    const stuck = client().call('/stuck');
    await eventually(() => requests[1]);

    const closed = server.close({ graceMs: 0 });
    t.is((await stuck).status, 503);
    commit.resolve(text('stored', { status: 201 }));
    t.like(await committing, { status: 201, text: 'stored' });
    await closed;
    t.false(requests[0].signal.aborted);
  });

  over('a live stream is cut when the grace ends, even one that would end politely', async (t) => {
    const { server, client, outcomes, reports } = await startOver(t, transport, ({ signal }) => {
      const events = new PassThrough({ objectMode: true });
      events.write('first');
      signal.addEventListener('abort', () => events.end());
      return sse(events);
    });
    const response = await client().open('/');
    await server.close({ graceMs: 0 });
    await t.throwsAsync(whole(response));
    t.like(outcomes, [{ status: 200, aborted: true, error: { code: 'shutting_down' } }]);
    t.deepEqual(reports, []);
  });

  over('a client that never reads does not hold the shutdown up', async (t) => {
    const { server, client, outcomes } = await startOver(t, transport, () => bytes(Buffer.alloc(64e6)));
    await client().open('/');
    await server.close({ graceMs: 0 });
    t.like(outcomes, [{ aborted: true }]);
  });

  over('a connection that has sent nothing does not hold the shutdown up', async (t) => {
    const { server, port } = await startOver(t, transport, never, {
      headersTimeoutMs: 3_600_000,
      requestTimeoutMs: false,
    });
    const silent = await connect(t, port);
    await server.close(PATIENT);
    t.is(await silent.closed, '');
  });
}

test('a commit that never ends is given up, and is not called a failure', async (t) => {
  const handler = ({ scope }) => scope.finalize() && never();
  const { server, client, requests, reports } = await startOver(t, {}, handler, { commitGraceMs: 1 });
  const answer = client().call();
  await eventually(() => requests[0]);
  await server.close({ graceMs: 0 });
  t.like((await answer).json(), { status: 500, code: 'commit_unknown' });
  t.regex(reports[0].message, /commitGraceMs/);
});

test('a point of no return that is withdrawn after the grace aborts the request', async (t) => {
  let withdraw;
  const { server, client, requests } = await startOver(t, {}, ({ path, scope }) => {
    if (path === '/final') withdraw = scope.finalize();
    return never();
  });
  const answers = Promise.all([client().call('/final'), client().call('/other')]);
  await eventually(() => requests[1]);
  const closed = server.close({ graceMs: 0 });
  await eventually(() => requests.some(({ scope }) => scope.aborted));
  withdraw();
  t.like(await answers, [{ status: 503 }, { status: 503 }]);
  await closed;
});

test('onClose runs once, after work whose client has left and after async onFinish listeners', async (t) => {
  const [work, log] = [deferred(), deferred()];
  const events = [];
  function handler(request) {
    if (request.path === '/probe') return text('');
    request.onFinish(() => log.promise.then(() => events.push('logged')));
    return work.promise.then(() => text(String(events.push('worked'))));
  }
  const onClose = () => nextTurn().then(() => events.push('cleaned up'));
  const { server, url, port, requests } = await startOver(t, {}, handler, { onClose });
  const client = await connect(t, port);
  client.send(get('/'));
  await eventually(() => requests[0]);
  client.socket.destroy();

  const closed = Promise.all([server.close(PATIENT), server.close()]);
  await refuses(url);
  work.resolve();
  await refuses(url);
  log.resolve();
  await closed;
  await server.close();
  t.deepEqual(events, ['worked', 'logged', 'cleaned up']);
});

test('an onFinish listener that never ends is given up after the grace', async (t) => {
  const { server, url } = await start(t, (request) => request.onFinish(never) ?? text(''));
  await call(url);
  await t.notThrowsAsync(server.close({ graceMs: 0 }));
});

test('close fails with the error of onClose, and refuses a bad option before it does anything', async (t) => {
  const server = await serve(never, { port: 0, onClose: () => Promise.reject(new Error('pool')) });
  await t.throwsAsync(server.close({ grace: 5 }), { message: /Did you mean "graceMs"/ });
  t.false(server.isDraining);
  await t.throwsAsync(server.close(), { message: 'pool' });
});

test('during the drain delay new connections are served and see isDraining', async (t) => {
  const handler = ({ connection }) => json(connection.server.isDraining);
  const { server, url } = await start(t, handler, { drainDelayMs: 3_600_000, graceMs: 0 });
  t.false((await call(url)).json());
  const closed = server.close();
  t.true(server.isDraining);
  for (let count = 0; count < 20; count++) t.true((await call(url)).json());
  await Promise.all([closed, server.close({ drainDelayMs: 0 })]);
  await t.throwsAsync(call(url), { code: 'ECONNREFUSED' });
});

test('every pipelined request that has started is answered, and none starts behind the last', async (t) => {
  const gate = deferred();
  const { server, url, port, requests } = await startOver(t, {}, ({ path }) =>
    path === '/1' ? gate.promise : text(`<${path}>`),
  );
  const client = await connect(t, port);
  client.send(get('/1') + get('/2'));
  await eventually(() => requests[1]);
  const closed = server.close(PATIENT);
  await refuses(url);
  client.send(get('/3') + get('/4'));
  await eventually(() => requests.some(({ path }) => path === '/3'));
  gate.resolve(text('</1>'));

  t.regex(await client.closed, /keep-alive.*<\/1>.*keep-alive.*<\/2>.*Connection: close.*<\/3>$/s);
  t.false(requests.some(({ path }) => path === '/4'));
  await closed;
});

test('an answer that is queued behind a stuck request still goes out', async (t) => {
  const { server, port, requests } = await startOver(t, {}, ({ path }) =>
    path === '/stuck' ? never() : stream(new PassThrough().end('stored'), { status: 201 }),
  );
  const client = await connect(t, port);
  client.send(get('/stuck') + get('/next'));
  await eventually(() => requests[1]);
  await server.close({ graceMs: 0 });
  t.regex(await client.closed, /^HTTP\/1.1 503.*HTTP\/1.1 201.*stored/s);
});

test('connections that wait to be accepted are served', async (t) => {
  const { server, port } = await start(t, () => text('served'));
  const connecting = Array.from({ length: 5 }, () => connect(t, port));
  const closed = server.close(PATIENT);
  for (const client of await Promise.all(connecting)) client.send(get('/'));
  for (const client of await Promise.all(connecting)) t.regex(await client.closed, /served$/);
  await closed;
});
