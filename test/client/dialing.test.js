import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import net from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Duplex, PassThrough } from 'node:stream';
import { createClient } from '@plyware/client';
import { proxy } from '@plyware/proxy';
import { websocket } from '@plyware/websocket';
import test from 'ava';
import { certificates, openssl } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { listen, start } from '../support/server.js';
import { dial, echo } from '../support/websocket.js';
import { answer, lookupOf, server } from './support.js';

const withTls = needing(test, 'openssl', openssl);
const textOf = async (pending) => (await pending).text();

/** A forward proxy that answers plain requests itself, and tunnels to loopback alone. */
async function forwardProxy(t, connectStatus = 200) {
  const seen = [];
  const note = (req) => seen.push([req.method, req.url, req.headers['proxy-authorization']]);
  const instance = http.createServer((req, res) => note(req) && res.end('proxied'));
  instance.on('connect', (req, socket) => {
    note(req);
    socket.on('error', () => {}).write(`HTTP/1.1 ${connectStatus} So\r\n\r\n`);
    if (connectStatus !== 200) return;
    const far = net.connect(Number(req.url.split(':')[1]), '127.0.0.1').on('error', () => {});
    t.teardown(() => far.destroy());
    socket.pipe(far).pipe(socket);
  });
  return { seen, ...(await listen(t, instance)) };
}

test.serial('the environment counts only when asked, and NO_PROXY exempts hosts', async (t) => {
  const [via, { port }] = [await forwardProxy(t), await server(t, answer('direct'))];
  const before = { ...process.env };
  Object.assign(process.env, {
    http_proxy: `ann:p%40ss@127.0.0.1:${via.port}`,
    no_proxy: 'a.test, .inner.test',
  });
  const options = { lookup: lookupOf('127.0.0.1') };
  const [plain, asked] = [createClient(options), createClient({ ...options, httpProxy: true })];
  for (const name of ['http_proxy', 'no_proxy']) {
    if (name in before) process.env[name] = before[name];
    else delete process.env[name];
  }
  t.is(await textOf(plain.get(`http://shop.test:${port}`)), 'direct');
  t.is(await textOf(asked.get(`http://x.inner.test:${port}`)), 'direct');
  t.is(await textOf(asked.get(`http://shop.test:${port}/a?b`)), 'proxied');
  t.deepEqual(via.seen, [['GET', `http://shop.test:${port}/a?b`, `Basic ${btoa('ann:p@ss')}`]]);
});

withTls(
  'TLS goes through a tunnel, is checked against the origin, and hides the login of the proxy',
  async (t) => {
    const { ca, server: own } = await certificates();
    const reply = (req, res) => res.end(`${req.httpVersion} ${req.headers['proxy-authorization']}`);
    const { port } = await listen(t, http2.createSecureServer({ ...own, allowHTTP1: true }, reply));
    const via = await forwardProxy(t);
    const options = { httpProxy: `http://a:b@127.0.0.1:${via.port}`, tls: { ca: ca.cert } };
    const url = `https://localhost:${port}`;
    t.is(await textOf(createClient(options).get(url)), '1.1 undefined');
    t.is(await textOf(createClient({ ...options, http2: true }).get(url)), '2.0 undefined');
    t.deepEqual(via.seen[0], ['CONNECT', `localhost:${port}`, `Basic ${btoa('a:b')}`]);
    await t.throwsAsync(createClient(options).get(`https://shop.test:${port}`), { code: 'upstream_tls' });

    const refused = createClient({ httpProxy: (await forwardProxy(t, 407)).url });
    t.regex((await t.throwsAsync(refused.get(url), { code: 'upstream_unreachable' })).cause.message, /407/);
  },
);

test("a gateway's WebSockets go through the forward proxy too", async (t) => {
  const [via, target] = [await forwardProxy(t), await start(t, () => websocket(echo))];
  const { url } = await start(t, proxy({ target: target.url, httpProxy: via.url }));
  t.is(await (await dial(t, url)).ask('tea'), 'tea');
  t.is(via.seen[0][0], 'CONNECT');
});

test('a proxy that cannot be used is refused without its password', (t) => {
  const { message } = t.throws(() => createClient({ httpProxy: 'socks5://a:hunter2@127.0.0.1' }));
  t.regex(message, /"httpProxy" must be/);
  t.notRegex(message, /hunter2/);
});

test('connect supplies the connection, which need not be a socket', async (t) => {
  const asked = [];
  const app = http.createServer((req, res) => res.end(req.headers.host));
  function connect(target) {
    asked.push(target);
    const [up, down] = [new PassThrough(), new PassThrough()];
    app.emit('connection', Duplex.from({ readable: up, writable: down }));
    return Duplex.from({ readable: down, writable: up });
  }
  t.is(await textOf(createClient({ connect }).get('http://shop.test')), 'shop.test');
  t.deepEqual(asked, [{ hostname: 'shop.test', port: 80 }]);
  for (const failing of [() => Promise.reject(new Error('no')), () => new Promise(() => {})]) {
    const api = createClient({ connect: failing, connectTimeoutMs: 10 });
    await t.throwsAsync(api.get('http://shop.test'), { code: 'upstream_unreachable' });
  }
});

withTls('certificates are read from paths, and TLS is added to a connection of our own', async (t) => {
  const { ca, server: own, client } = await certificates();
  const folder = await mkdtemp(join(tmpdir(), 'plyware-client-'));
  t.teardown(() => rm(folder, { recursive: true }));
  const tls = {};
  for (const [name, pem] of Object.entries({ caFile: ca.cert, certFile: client.cert, keyFile: client.key })) {
    tls[name] = join(folder, name);
    await writeFile(tls[name], pem);
  }
  const whoIsIt = (req, res) => res.end(req.socket.getPeerCertificate().subject.CN);
  const { port } = await listen(t, https.createServer({ ...own, ca: ca.cert, requestCert: true }, whoIsIt));
  const api = createClient({ tls, connect: () => net.connect(port, '127.0.0.1') });
  t.is(await textOf(api.get(`https://localhost:${port}`)), 'alice');
  t.throws(() => createClient({ tls: { caFile: join(folder, 'none') } }), { message: /"caFile".*ENOENT/ });
});
