import { execFile } from 'node:child_process';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { text } from '@plyware/core';
import { toNode } from '@plyware/node';
import { websocket } from '@plyware/websocket';
import test from 'ava';
import { findProgram, needing } from '../support/needs.js';
import { connect, listen, start } from '../support/server.js';
import { rawRequest } from '../support/websocket.js';

const curl = findProgram('curl');
const HOSTS = {
  serve: start,
  toNode(t, handler) {
    const listener = toNode(handler);
    return listen(t, createServer(listener).on('upgrade', listener.upgrade));
  },
};

for (const [name, host] of Object.entries(HOSTS)) {
  test(`${name}: a WebSocket echoes`, async (t) => {
    const echo = (socket) => socket.on('message', (data) => socket.send(`<${data}>`));
    const client = await connect(t, (await host(t, () => websocket(echo))).port);
    const key = { 'sec-websocket-version': 13, 'sec-websocket-key': btoa('sixteen letters!') };
    client.send(rawRequest('GET /', { connection: 'Upgrade', upgrade: 'websocket', ...key }));
    await client.until(/\r\n\r\n/);
    client.send(Buffer.from([0x81, 0x82, 0, 0, 0, 0, ...Buffer.from('hi')]));
    t.is((await client.until(/<hi>|HTTP.*HTTP/s)).split('\r\n\r\n')[1], '\x81\x04<hi>');
  });

  needing(
    test,
    'curl',
    curl,
  )(`${name}: an upload that offers h2c is served, or refused in full`, async (t) => {
    const { url } = await host(t, async (request) => text(String((await request.bytes()).length)));
    for (const [size, expected] of [
      [10, /^10$/],
      [100_000, /^100000$/],
      [3e6, /body_too_large/],
    ]) {
      const run = promisify(execFile)(curl, ['-sS', '--noproxy', '*', '--http2', '--data-binary', '@-', url]);
      run.child.stdin.end(Buffer.alloc(size, 'x'));
      t.regex((await run).stdout, expected);
    }
  });
}
