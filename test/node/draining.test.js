import { EventEmitter, on, once } from 'node:events';
import { sse, text } from '@plyware/core';
import { prodStack } from '@plyware/stacks';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { call, start } from '../support/server.js';
import { startOver, transports, whole } from './transports.js';

const PATIENT = { graceMs: 3_600_000 };

for (const transport of transports) {
  transport.test(
    `${transport.name}: an event stream is told when the shutdown starts, and can end`,
    async (t) => {
      async function* events({ signal }) {
        yield 'hello';
        await once(signal, 'abort');
        yield signal.reason.code;
      }
      const handler = prodStack({ accessLog: false })((request) => sse(events(request)));
      const { server, client, outcomes } = await startOver(t, transport, handler);
      const answer = whole(await client().open('/'));
      await server.close(PATIENT);
      t.is((await answer).text, 'data: hello\n\ndata: shutting_down\n\n');
      t.like(outcomes, [{ aborted: false }]);
    },
  );
}

test('an event stream whose source throws at the signal is no fault', async (t) => {
  const handler = ({ signal }) => sse(on(new EventEmitter(), 'news', { signal }));
  const { server, client, outcomes, reports } = await startOver(t, {}, handler);
  await client().open('/');
  await server.close(PATIENT);
  t.like(outcomes, [{ error: { code: 'shutting_down' } }]);
  t.deepEqual(reports, []);
});

test('a long poll and the stream of a POST keep their grace, and can listen for the shutdown', async (t) => {
  const idle = deferred();
  async function* result({ connection, signal }) {
    await once(connection.server.shutdown, 'abort');
    await idle.promise;
    yield String(signal.aborted);
  }
  const { server, client, requests } = await startOver(t, {}, async (request) => {
    if (request.path === '/quick') return text('');
    return request.method === 'POST' ? sse(result(request)) : text((await result(request).next()).value);
  });
  const answers = Promise.all([client().call('/', { method: 'POST' }), client().call('/poll')]);
  (await client().call('/quick')).socket.once('close', idle.resolve);
  await eventually(() => requests[2]);
  await server.close(PATIENT);
  t.like(await answers, [{ text: 'data: false\n\n' }, { text: 'false' }]);
});

test('work that is handed to a request after its end is awaited before onClose', async (t) => {
  const [work, events] = [deferred(), []];
  const onClose = () => events.push('closed');
  const { server, client, requests, outcomes } = await startOver(t, {}, () => text(''), { onClose });
  const { socket } = await client().call();
  await eventually(() => outcomes[0]);
  requests[0].onFinish(() => work.promise.then(() => events.push('worked')));
  const closed = server.close(PATIENT);
  await once(socket, 'close');
  await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, 50))]);
  work.resolve();
  await closed;
  t.deepEqual(events, ['worked', 'closed']);
});

test('work that outlasts the grace is reported', async (t) => {
  const handler = (request) => request.onFinish(() => new Promise(() => {})) ?? text('');
  const { server, url, reports } = await start(t, handler);
  await call(url);
  await server.close({ graceMs: 0 });
  t.regex(reports[0].message, /afterCommit.*"graceMs"/);
});
