import { proxy } from '@plyware/proxy';
import { websocket } from '@plyware/websocket';
import test from 'ava';
import { connect, start } from '../support/server.js';
import { echo, HANDSHAKE, rawRequest } from '../support/websocket.js';

const CASES = [
  ['shop.example:443', 'https://shop.example', 101],
  ['shop.example:80', 'http://shop.example', 101],
  ['Shop.Example:443', 'https://shop.example', 101],
  ['shop.example:', 'http://shop.example', 101],
  ['shop.example:8443', 'https://shop.example:8443', 101],
  ['[::1]:443', 'https://[::1]', 101],
  ['shop.example:443', 'http://shop.example', 403],
  ['shop.example:80', 'https://shop.example', 403],
  ['shop.example:8443', 'https://shop.example', 403],
  ['shop.example:443', 'https://shop.example:4430', 403],
  ['shop.example:443', 'https://shop.example.other.example', 403],
  ['shop.example:443', 'null', 403],
];

const servers = {
  websocket: (t, options) => start(t, () => websocket(echo, options), { report: () => {} }),
  async proxy(t, options = {}) {
    const { url } = await start(t, () => websocket(echo, { origins: '*' }));
    return start(t, proxy({ target: url, websocket: options }), { report: () => {} });
  },
};

async function statusOf(t, port, host, origin) {
  const client = await connect(t, port);
  client.send(rawRequest('GET /', { ...HANDSHAKE, host, origin }));
  return Number((await client.until(/\r\n\r\n/)).split(' ')[1]);
}

for (const [name, serve] of Object.entries(servers)) {
  test(`${name} compares Origin with Host as origins, not as text`, async (t) => {
    const { port } = await serve(t);
    for (const [host, origin, status] of CASES)
      t.is(await statusOf(t, port, host, origin), status, `${origin} to ${host}`);
  });

  test(`${name} admits nobody when "origins" returns an origin in place of a boolean`, async (t) => {
    const { port } = await serve(t, { origins: () => 'https://shop.example' });
    t.is(await statusOf(t, port, 'shop.example', 'https://other.example'), 500);
  });
}
