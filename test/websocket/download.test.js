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
    const pings = [];
    client
      .on('ping', (data) => pings.push(data))
      .on('message', (data, isBinary) => received.push(isBinary || String(data)));
    const socket = await opened.promise;
    let pongs = 0;
    socket.on('pong', () => pongs++);
    for (const message of messages) socket.send(message);
    await eventually(() => received.length === messages.length);
    t.true(received.every((message, at) => message === messages[at]));

    // It reads 32 KiB in each heartbeat.
    let read = 0;
    for (const ping of pings.slice(0, -1)) {
      const offset = Number(/\d+/.exec(ping));
      for (let at = read; at < offset; at += 32_768) clock.advance(100);
      read = offset;
      t.is(socket.readyState, 1);
      client.pong(ping);
      client.send('read');
      await once(socket, 'message');
    }
    t.true(read > 1_500_000);
    t.is(pongs, 0, "the user's listener hears only of other pings");
    for (let beat = 0; beat < 10; beat++) clock.advance(100);
    t.is((await once(client, 'close'))[0], 1006);
  });
}

test('a ws client whose pongs wait behind its own upload is not made to hang up', async (t) => {
  const { url } = await start(t, () =>
    websocket((socket) => socket.on('message', (data) => socket.send(data))),
  );
  const client = new WebSocket(url);
  t.teardown(() => client.terminate());
  let echoes = 0;
  client.on('message', () => ++echoes === 30 && client.close(1000));
  await once(client, 'open');
  for (let count = 0; count < 30; count++) client.send(Buffer.alloc(500_000));
  t.deepEqual([(await once(client, 'close'))[0], echoes], [1000, 30]);
});

for (const [how, answer] of [
  ['only the latest ping', (client, pings) => client.pong(pings.at(-1))],
  ['with no payload', (client, pings) => pings.map(() => client.pong())],
]) {
  test(`after a download, a client that answers ${how} is pinged and cut off as usual`, async (t) => {
    const [clock, opened] = [fakeClock(), deferred()];
    const { url } = await start(t, () => websocket(opened.resolve, { clock, heartbeatMs: 100 }));
    const client = new WebSocket(url, { autoPong: false });
    t.teardown(() => client.terminate());
    const pings = [];
    client.on('ping', (data) => pings.push(data));
    const socket = await opened.promise;
    socket.send(Buffer.alloc(2_000_000));
    await once(client, 'message');
    for (let beat = 0; beat < 3; beat++) {
      answer(client, pings.splice(0));
      client.send('read');
      await once(socket, 'message');
      clock.advance(100);
      await once(client, 'ping');
    }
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
