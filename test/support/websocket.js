import { on } from 'node:events';
import WebSocket from 'ws';

/** The headers of the handshake in RFC 6455 §1.3. */
export const HANDSHAKE = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': 'dGhlIHNhbXBsZSBub25jZQ==',
};

/** The head of a request, for a bare connection. */
export function rawRequest(line, headers) {
  const fields = Object.entries({ host: 'test', ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${line} HTTP/1.1\r\n${fields.join('')}\r\n`;
}

/** For a server: sends each message back. */
export function echo(socket) {
  socket.on('message', (data, binary) => socket.send(data, { binary }));
}

/**
 * Opens a WebSocket at an http: or https: URL. `next()` gives a message, `ask(text)` sends one and gives the next as
 * text, `closed` gives the close code, and `headers` are those of the 101.
 */
export async function dial(t, url, { protocols, ...options } = {}) {
  const socket = new WebSocket(url, protocols, options);
  t.teardown(() => socket.terminate());
  const messages = on(socket, 'message');
  const closed = new Promise((resolve) => socket.once('close', resolve));
  const switched = new Promise((resolve) => socket.once('upgrade', resolve));
  await new Promise((resolve, reject) => socket.once('open', resolve).on('error', reject));

  const next = async () => (await messages.next()).value[0];
  async function ask(message) {
    socket.send(message);
    return String(await next());
  }
  return { socket, closed, next, ask, headers: (await switched).headers };
}
