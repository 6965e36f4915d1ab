import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import http from 'node:http';
import http2 from 'node:http2';
import https from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { addressesOf, createClient, firstSuccess } from '@plyware/client';
import test from 'ava';
import { deferred } from '../support/async.js';
import { certificates, issue, openssl } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { startProcess } from '../support/process.js';
import { listen } from '../support/server.js';
import { answer, lookupOf, redirectTo, reset, server } from './support.js';

const withTls = needing(test, 'openssl', openssl);
const secure = async (t, instance) => (await listen(t, instance)).url.replace('http:', 'https:');
const whoIsIt = (req, res) => res.end(req.socket.getPeerCertificate().subject?.CN ?? 'nobody');

withTls('mutual TLS shows our certificate, and fails if either side refuses', async (t) => {
  const { ca, server: own, client } = await certificates();
  const url = await secure(t, https.createServer({ ...own, ca: ca.cert, requestCert: true }, whoIsIt));
  t.is(await (await createClient({ tls: { ca: ca.cert, ...client } }).get(url)).text(), 'alice');
  await t.throwsAsync(createClient({ tls: client }).get(url), { code: 'upstream_tls' });
  await t.throwsAsync(createClient({ tls: { ca: ca.cert, ...client, servername: 'other.test' } }).get(url), {
    code: 'upstream_tls',
  });
  // The server's alert races with its closing of the connection.
  t.regex(
    (await t.throwsAsync(createClient({ tls: { ca: ca.cert } }).get(url))).code,
    /^upstream_(tls|reset)$/,
  );
  t.throws(() => createClient({ tls: { cert: client.cert, key: own.key } }), {
    message: /"key" belongs to "cert"/,
  });
});

withTls('our certificate does not follow a redirect to another origin', async (t) => {
  const { ca, server: own, client } = await certificates();
  const options = { ...own, ca: ca.cert, requestCert: true, rejectUnauthorized: false };
  const other = await secure(t, https.createServer(options, whoIsIt));
  const url = await secure(
    t,
    https.createServer(options, (_, res) => redirectTo(other)(res)),
  );
  t.is(await (await createClient({ tls: { ca: ca.cert, ...client } }).get(url)).text(), 'nobody');
});

withTls('httpsOnly refuses a base URL, a call and a redirect without TLS', async (t) => {
  const { ca, server: own } = await certificates();
  const plain = await server(t, 200);
  const url = await secure(
    t,
    https.createServer(own, (_, res) => redirectTo(plain.url)(res)),
  );
  const api = createClient({ httpsOnly: true, tls: { ca: ca.cert } });
  t.throws(() => createClient({ httpsOnly: true, baseUrl: plain.url }), { message: /must be an https: URL/ });
  await t.throwsAsync(api.get(plain.url), { message: /"httpsOnly" is set/ });
  await t.throwsAsync(api.get(url), { code: 'upstream_redirect', message: /leaves HTTPS/ });
  t.is(plain.seen.length, 0);
});

withTls(
  'the certificate is checked against the name in the URL, whatever the address or Host header',
  async (t) => {
    const { ca } = await certificates();
    const own = await issue(ca, { subject: '/CN=shop.test', altNames: 'DNS:shop.test' });
    const { port } = await listen(
      t,
      https.createServer(own, (req, res) => res.end(req.socket.servername)),
    );
    const options = { tls: { ca: ca.cert }, lookup: lookupOf('127.0.0.1') };
    const api = createClient({ handler: firstSuccess(addressesOf(`https://shop.test:${port}`, options)) });
    t.is(await (await api.get('/')).text(), 'shop.test');
    await t.throwsAsync(
      createClient(options).get(`https://127.0.0.1:${port}`, { headers: { host: 'shop.test' } }),
      { code: 'upstream_tls' },
    );
  },
);

withTls('http2 is used where TLS offers it, and HTTP/1.1 where not', async (t) => {
  const { ca, server: own } = await certificates();
  const version = (req, res) => res.end(req.httpVersion);
  const both = await secure(t, http2.createSecureServer({ ...own, allowHTTP1: true }, version));
  const old = await secure(t, https.createServer(own, version));
  const spoken = async (url, http2) => (await createClient({ http2, tls: { ca: ca.cert } }).get(url)).text();
  t.deepEqual(
    [await spoken(both, true), await spoken(old, true), await spoken(both, false)],
    ['2.0', '1.1', '1.1'],
  );
});

test('http2 without TLS carries bodies, cookies and header bytes, and notices half a body', async (t) => {
  const { url } = await listen(
    t,
    http2.createServer((req, res) => {
      if (req.url === '/')
        req.pipe(res.writeHead(200, { 'set-cookie': ['a=1', 'b=2'], 'x-name': 'caf\xe9' }));
      else
        res
          .writeHead(200, { 'content-length': 9 })
          .write('half', () => res.stream.close(http2.constants.NGHTTP2_CANCEL));
    }),
  );
  const api = createClient({ baseUrl: url, http2: true });
  const body = 'abc'.repeat(100_000);
  const response = await api.put('/', { body });
  t.true((await response.text()) === body);
  t.deepEqual([response.headers.getSetCookie(), response.headers.get('x-name')], [['a=1', 'b=2'], 'caf\xe9']);
  await t.throwsAsync(api.get('/half'), { code: 'upstream_reset' });
});

test('a Unix socket takes the place of the host', async (t) => {
  const folder = await mkdtemp(join(tmpdir(), 'plyware-client-'));
  const socketPath = join(folder, 'socket');
  const local = http.createServer((req, res) => res.end(`${req.headers.host}${req.url}`)).listen(socketPath);
  t.teardown(() => local.close() && rm(folder, { recursive: true, force: true }));
  await once(local, 'listening');
  t.is(
    await (await createClient({ baseUrl: 'http://localhost/v1', socketPath }).get('/a')).text(),
    'localhost/v1/a',
  );
});

test('calls beyond maxConnections wait their turn on the same connection', async (t) => {
  const { url, seen } = await server(t, 200);
  const api = createClient({ baseUrl: url, maxConnections: 1 });
  await Promise.all([api.get('/'), api.get('/'), api.get('/')]);
  t.is(new Set(seen.map(({ socket }) => socket)).size, 1);
});

test('a script lives through the wait for a retry, and ends without close()', async (t) => {
  const { url } = await server(
    t,
    reset,
    answer('done', { 'keep-alive': 'timeout=600', connection: 'keep-alive' }),
  );
  const { exited, output } = startProcess(t, new URL('fixtures/script.js', import.meta.url), { args: [url] });
  t.like(await exited, { code: 0 });
  t.is(output.stdout, 'done\n');
});

test('over http2 a DELETE has its body, and a cancelled answer of no declared length fails', async (t) => {
  let cancel;
  const { url } = await listen(
    t,
    http2.createServer((req, res) => {
      if (req.method === 'DELETE') req.pipe(res);
      else res.write('half');
      cancel = () => res.stream.destroy(new DOMException('Cancelled.', 'AbortError'));
    }),
  );
  const api = createClient({ baseUrl: url, http2: true });
  t.deepEqual(await (await api.delete('/', { json: [1] })).json(), [1]);
  const response = await api.get('/', { stream: true });
  cancel();
  await t.throwsAsync(response.text(), { code: 'upstream_reset' });
});

test('over http2 a slow reader gets all of a body that has trailers', async (t) => {
  const sent = deferred();
  const { url } = await listen(
    t,
    http2.createServer((_, res) => {
      res.addTrailers({ 'x-sum': '1' });
      res.end(Buffer.alloc(110_000), sent.resolve);
    }),
  );
  const response = await createClient({ http2: true }).get(url, { stream: true });
  await sent.promise;
  // A round trip, in which the trailers arrive.
  await createClient().get((await server(t, 200)).url);
  t.is((await response.bytes()).length, 110_000);
});
