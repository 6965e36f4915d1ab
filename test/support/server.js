import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { serve } from '@plyware/node';

/** Serves a handler on a free loopback port until the test ends. Reported errors collect in `reports`. */
export async function start(t, handler, options = {}) {
  const reports = [];
  const server = await serve(handler, { port: 0, report: (error) => reports.push(error), ...options });
  t.teardown(() => server.close({ graceMs: 0, drainDelayMs: 0 }));
  return { server, url: server.url, port: Number(new URL(server.url).port), reports };
}

/** Puts a node:http or node:net server on a free loopback port until the test ends. */
export async function listen(t, server) {
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  const { port } = server.address();
  return { url: `http://127.0.0.1:${port}`, port };
}

/** One request on its own connection. It resolves at the head, with Node's response to read or destroy. */
export function open(url, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    http
      .request(url, { agent: false, ...options }, resolve)
      .on('error', reject)
      .end(body);
  });
}

/** One request, with the body exactly as it came: unlike fetch, this neither adds headers nor decompresses. */
export async function call(url, options) {
  const response = await open(url, options);
  const body = Buffer.concat(await response.toArray());
  const text = body.toString();
  return { status: response.statusCode, headers: response.headers, body, text, json: () => JSON.parse(text) };
}

/** A bare connection. `until(pattern)` waits for all that was received, read as Latin-1, to match. */
export async function connect(t, port) {
  const socket = net.connect(port, '127.0.0.1').setEncoding('latin1');
  t.teardown(() => socket.destroy());
  let received = '';
  socket.on('data', (data) => {
    received += data;
  });
  socket.on('error', () => {});
  const closed = new Promise((resolve) => socket.once('close', () => resolve(received)));
  await once(socket, 'connect');

  async function until(pattern) {
    while (!pattern.test(received)) {
      if (socket.destroyed) throw new Error(`Closed before ${pattern}, after ${JSON.stringify(received)}`);
      await Promise.race([new Promise((resolve) => socket.once('data', resolve)), closed]);
    }
    return received;
  }
  return { socket, closed, until, send: (data) => socket.write(data) };
}
