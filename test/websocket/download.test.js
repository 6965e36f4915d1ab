import { once } from 'node:events';
import { websocket } from '@plyware/websocket';
import test from 'ava';
import { WebSocket } from 'ws';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { start } from '../support/server.js';
import { dial } from '../support/websocket.js';

for (const [what, messages] of [
  ['one long message', ['é€'.repeat(400_000)]],
  ['many short ones', Array(2_000).fill('x'.repeat(1_000))],
]) {
  test(`a client that steadily reads ${what} outlasts the heartbeat, until it stops`, async (t) => {
    const [clock, opened] = [fakeClock(), deferred()];
    const { url } = await start(t, () =>
      websocket(opened.resolve, { clock, heartbeatMs: 100, maxBufferBytes: 1e7 }),
    );
    // Each ping that it answers stands for a client that has read that far.
    const client = new WebSocket(url, { autoPong: false });
    t.teardown(() => client.terminate());
    const received = [];
    let pings = 0;
    client
      .on('ping', () => pings++)
      .on('message', (data, isBinary) => received.push(isBinary || String(data)));
    const socket = await opened.promise;
    for (const message of messages) socket.send(message);
    await eventually(() => received.length === messages.length);
    t.true(received.every((message, at) => message === messages[at]));

    t.true(pings >= 60, `${pings} pings`);
    for (let beat = 0; beat < 10; beat++) {
      clock.advance(100);
      client.pong();
      await once(socket, 'pong');
    }
    t.is(socket.readyState, 1);
    clock.advance(100);
    clock.advance(100);
    t.is((await once(client, 'close'))[0], 1006);
  });
}

test('a long binary message keeps its bytes, and its callback is called once', async (t) => {
  const bytes = Uint8Array.from({ length: 100_001 }, (_, at) => at % 251);
  let calls = 0;
  const { url } = await start(t, () =>
    websocket((socket) => {
      socket.send(bytes.subarray(1), () => calls++);
      socket.send(bytes.buffer, { binary: true }, () => calls++);
    }),
  );
  const client = await dial(t, url);
  t.true(Buffer.from(await client.next()).equals(bytes.subarray(1)));
  t.true(Buffer.from(await client.next()).equals(bytes));
  await eventually(() => calls >= 2);
  t.is(calls, 2);
});
