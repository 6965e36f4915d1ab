import { AsyncLocalStorage } from 'node:async_hooks';
import { createServer } from 'node:http';
import { text } from '@plyware/core';
import { toNode } from '@plyware/node';
import test from 'ava';
import { eventually } from '../support/async.js';
import { connect, listen, start } from '../support/server.js';

const get = (path) => `GET /${path} HTTP/1.1\r\nHost: a\r\n\r\n`;
const paths = Array.from({ length: 100 }, (_, index) => `${index}`);

test('requests that arrive together each keep the async context in which they arrived', async (t) => {
  const storage = new AsyncLocalStorage();
  const listener = toNode(async () => text(`<${storage.getStore()}>`));
  const { port } = await listen(
    t,
    createServer((req, res) => storage.run(req.url, listener, req, res)),
  );
  const client = await connect(t, port);
  client.send(paths.map(get).join(''));
  t.deepEqual(
    (await client.until(/<\/99>/)).match(/<\/\d+>/g),
    paths.map((path) => `</${path}>`),
  );
});

test('an answer does not wait for slow handlers that arrived with it', async (t) => {
  const requests = [];
  const answeredBefore = [];
  const { port } = await start(t, async (request) => {
    answeredBefore.push(requests.filter(({ connection }) => connection.socket.bytesWritten > 0).length);
    requests.push(request);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    return text('done');
  });
  const clients = await Promise.all([1, 2, 3].map(() => connect(t, port)));
  for (const client of clients) client.send(get(''));
  await eventually(() => requests.length === 3);
  t.deepEqual(answeredBefore, [0, 1, 2]);
});
