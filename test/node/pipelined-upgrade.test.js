import { text } from '@plyware/core';
import { websocket } from '@plyware/websocket';
import test from 'ava';
import { eventually } from '../support/async.js';
import { connect, start } from '../support/server.js';

test('a WebSocket that is pipelined behind an unread upload still hears its client', async (t) => {
  const messages = [];
  const listen = (socket) => socket.on('message', (data) => messages.push(String(data)));
  const { port } = await start(t, ({ method }) => (method === 'POST' ? text('unread') : websocket(listen)));
  const client = await connect(t, port);
  // More than a message's buffer, so that Node stops reading the socket, and little enough to arrive in one piece.
  const upload = `POST / HTTP/1.1\r\nHost: a\r\nContent-Length: 20000\r\n\r\n${'a'.repeat(20_000)}`;
  const offer = [
    ...['GET / HTTP/1.1', 'Host: a', 'Connection: Upgrade', 'Upgrade: websocket'],
    ...['Sec-WebSocket-Version: 13', `Sec-WebSocket-Key: ${btoa('sixteen letters!')}`, '', ''],
  ];
  client.send(upload + offer.join('\r\n'));
  await client.until(/HTTP\/1.1 101 /);
  client.send(Buffer.from([0x81, 0x82, 0, 0, 0, 0, ...Buffer.from('hi')]));
  t.is(await eventually(() => messages[0], 10_000), 'hi');
});
