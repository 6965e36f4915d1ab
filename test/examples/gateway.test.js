import test from 'ava';
import { startExample } from '../support/process.js';
import { call } from '../support/server.js';
import { dial, HANDSHAKE } from '../support/websocket.js';

const headers = { authorization: `Basic ${btoa('ada:secret')}` };

async function startGateway(t, TIMEOUT_MS = '60000') {
  const example = await startExample(t, 'gateway', { env: { TIMEOUT_MS, PASSWORD: undefined } });
  return { ...example, get: (path, more) => call(example.url + path, { headers: { ...headers, ...more } }) };
}

test('the gateway names the user to a service, hides a passing failure, and limits a client', async (t) => {
  const { url, get } = await startGateway(t);
  t.is((await call(`${url}/catalog/items`)).status, 401);
  t.is((await get('/catalog/items', { 'x-user': 'admin' })).json().for, 'ada');
  t.deepEqual((await get('/stock/flaky')).json(), { tea: 12, calls: 2 });
  const flood = await Promise.all(Array.from({ length: 40 }, () => get('/catalog/items')));
  t.deepEqual(new Set(flood.map(({ status }) => status)), new Set([200, 429]));
});

test("a stalled service times out and opens its own circuit, and not the other's", async (t) => {
  const { get } = await startGateway(t, '300');
  t.is((await get('/stock/slow')).status, 504);
  t.is((await get('/stock/slow')).json().code, 'circuit_open');
  t.is((await get('/stock/flaky')).json().code, 'circuit_open');
  t.not((await get('/catalog/items')).json().code, 'circuit_open');
});

test('a WebSocket needs the password, is logged, and is closed with 1001 on Ctrl-C', async (t) => {
  const { url, stop, output } = await startGateway(t);
  t.is((await call(`${url}/catalog/live`, { headers: HANDSHAKE })).status, 401);
  const client = await dial(t, `${url}/catalog/live`, { headers });
  t.is(await client.ask('tea'), 'Watching tea');
  t.deepEqual(await stop(), { code: 0, signal: null });
  t.is(await client.closed, 1001);
  t.regex(output.stdout, /GET \/catalog\/live.* 101 /);
  t.is(output.stderr, '');
});
