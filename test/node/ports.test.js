import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, readFile, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import tls from 'node:tls';
import { promisify } from 'node:util';
import { json, text } from '@plyware/core';
import { serve } from '@plyware/node';
import test from 'ava';
import { eventually } from '../support/async.js';
import { certificates, issue } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { call, connect, start } from '../support/server.js';
import { folderWith } from './folder.js';
import { headOf, http1Client, http2Client, startOver, tlsTest, transports, whole } from './transports.js';

const versions = ({ protocol, connection }) => text(`${protocol} ${connection.httpVersion}`);

async function nameShown(port, servername) {
  const socket = tls.connect({ port, host: '127.0.0.1', servername, rejectUnauthorized: false });
  await once(socket, 'secureConnect');
  const { subject } = socket.getPeerCertificate();
  socket.destroy();
  return subject.CN;
}

for (const plainPort of [0, 'same']) {
  tlsTest(
    `plainPort ${plainPort}: plain HTTP and TLS are served in both versions, and close together`,
    async (t) => {
      const { ca, server: own } = await certificates();
      const { server, url } = await start(t, versions, { tls: own, http2: true, plainPort });
      t.is(new URL(url).port === new URL(server.plainUrl).port, plainPort === 'same');
      const answers = [];
      for (const base of [url, server.plainUrl])
        for (const client of [http1Client, http2Client])
          answers.push((await client(t, base, { ca: ca.cert }).call()).text);
      t.deepEqual(answers, ['https 1.1', 'https 2.0', 'http 1.1', 'http 2.0']);

      const silent = await connect(t, new URL(server.plainUrl).port);
      await server.close({ graceMs: 3_600_000 });
      t.is(await silent.closed, '');
      await t.throwsAsync(call(server.plainUrl), { code: 'ECONNREFUSED' });
    },
  );
}

tlsTest('a redirect can share the TLS port', async (t) => {
  const { server, url, client } = await startOver(t, { isSecure: true }, versions, {
    redirect: { port: 'same' },
  });
  t.like(await call(`${server.redirectUrl}/a?b`), { status: 308, headers: { location: `${url}/a?b` } });
  t.is((await client().call()).text, 'https 1.1');
});

tlsTest('each host name gets its certificate, also after a reload', async (t) => {
  const { ca, server: own } = await certificates();
  const [exact, wild] = await Promise.all(
    ['exact', 'wild'].map((name) => issue(ca, { subject: `/CN=${name}` })),
  );
  const hosts = { '*.shop.test': wild, 'WWW.shop.test': exact };
  const { port, server } = await start(t, versions, { tls: { ...own, hosts } });
  const names = ['www.SHOP.test', 'a.shop.test', 'a.b.shop.test', 'shop.test', undefined];
  const shown = () => Promise.all(names.map((name) => nameShown(port, name)));
  t.deepEqual(await shown(), ['exact', 'wild', 'localhost', 'localhost', 'localhost']);

  await t.throwsAsync(server.reloadCertificates({ hosts: { 'a.test': { ...exact, key: wild.key } } }), {
    message: /tls.hosts\["a.test"\].key is not the key/,
  });
  t.is(await nameShown(port, 'www.shop.test'), 'exact');
  await server.reloadCertificates({ hosts: { 'shop.test': exact } });
  t.deepEqual(await shown(), ['localhost', 'localhost', 'localhost', 'exact', 'localhost']);
  t.is(await nameShown((await start(t, versions, { tls: { hosts } })).port), 'wild');
});

tlsTest('mutual TLS and minVersion hold for a named host, with authorities from subfolders', async (t) => {
  const { ca, server: own, client, stranger } = await certificates();
  const folder = await folderWith(t);
  await mkdir(join(folder, 'a/b'), { recursive: true });
  await writeFile(join(folder, 'a/b/ca.pem'), ca.cert);
  await symlink(folder, join(folder, 'a/circle'));
  const { url } = await start(t, versions, {
    tls: { ...stranger, hosts: { localhost: own }, clientCa: folder, minVersion: 'TLSv1.3' },
    http2: true,
  });
  const as = (options) => http1Client(t, url, { ca: ca.cert, servername: 'localhost', ...options }).call();
  t.is((await as(client)).status, 200);
  for (const options of [{}, stranger, { ...client, maxVersion: 'TLSv1.2' }])
    await t.throwsAsync(as(options));
  t.is(
    (await http2Client(t, url, { ca: ca.cert, servername: 'localhost', ...client }).call()).text,
    'https 2.0',
  );
});

test('options that cannot work together are refused by name', async (t) => {
  for (const [options, message] of [
    [{ plainPort: 0 }, /"plainPort".*needs "tls"/],
    [{ tls: {}, plainPort: 0, redirect: { port: 0 } }, /either serves or redirects/],
    [{ tls: { hosts: {} } }, /tls.hosts is empty/],
    [{ tls: { hosts: { 'a.test:443': {} } } }, /no host name/],
    [{ tls: { hosts: { 'a.test': { cert: 'a' } } } }, /"key" is missing/],
    [{ tls: { start() {}, stop() {} } }, /Write tls: \{ provider \}/],
    [{ requestTimeoutMs: false, minUploadBytesPerSecond: 1 }, /needs a number for "uploadIdleMs"/],
    [{ tcpKeepAliveMs: 5 }, /"tcpKeepAliveMs"/],
  ])
    await t.throwsAsync(serve(versions, { port: 0, ...options }), { message });
});

for (const transport of transports) {
  transport.test(`${transport.name}: maxHeaderBytes raises and lowers the limit`, async (t) => {
    const ask = async (maxHeaderBytes, size) => {
      const { client } = await startOver(t, transport, versions, { maxHeaderBytes });
      const headers = { 'x-a': 'a'.repeat(size / 2), 'x-b': 'b'.repeat(size / 2) };
      const { session, call } = client();
      if (session) await call();
      return call('/', { headers }).then(
        ({ status }) => status,
        () => 'reset',
      );
    };
    t.is(await ask(100_000, 60_000), 200);
    t.is(await ask(2000, 3000), transport.isHttp2 ? 'reset' : 431);
  });
}

test('maxHeaderBytes holds for the first request of an HTTP/2 connection', async (t) => {
  const { client, requests } = await startOver(t, { isHttp2: true }, versions, { maxHeaderBytes: 8192 });
  const x = 'a'.repeat(9000);
  for (const headers of [{ x }, { x, ':method': 'POST', expect: '100-continue' }]) {
    const { begin, call } = client();
    const refusal = await whole(headOf(begin(headers)));
    t.like(refusal.json(), { status: 431, code: 'request_header_fields_too_large' });
    t.is((await call()).status, 200);
  }
  t.is(requests.length, 2);
  t.is((await client().call('/', { headers: { x: 'a'.repeat(7000) } })).status, 200);
});

test('CONNECT is a 501 in both versions', async (t) => {
  const { port, client, requests } = await startOver(t, { isHttp2: true }, versions);
  const old = await connect(t, port);
  old.send('CONNECT a.test:443 HTTP/1.1\r\nHost: a.test:443\r\n\r\nearly');
  t.regex(await old.closed, /^HTTP\/1.1 501 .*"connect_unsupported"/s);
  const answer = await whole(headOf(client().begin({ ':method': 'CONNECT', ':authority': 'a.test:443' })));
  t.like(answer.json(), { status: 501, code: 'connect_unsupported' });
  t.deepEqual(requests, []);
});

needing(
  test,
  'Linux',
  process.platform === 'linux',
)('connections have TCP keep-alive unless it is off', async (t) => {
  for (const tcpKeepAliveMs of [undefined, false]) {
    const { port, client } = await startOver(t, {}, versions, { tcpKeepAliveMs });
    await client().call();
    const local = `0100007F:${port.toString(16).toUpperCase().padStart(4, '0')}`;
    // The kernel's table of sockets, in which state 01 is established and timer 02 is keep-alive.
    const row = new RegExp(`: ${local} \\S+ 01 \\S+ (0[02])`);
    const [, timer] = await eventually(async () => row.exec(await readFile('/proc/net/tcp', 'utf8')));
    t.is(timer, tcpKeepAliveMs === false ? '00' : '02');
  }
});

test('unescaped UTF-8 in a target is read as UTF-8 over HTTP/2, and HTTP/1.1 says why it is refused', async (t) => {
  const handler = ({ path, query }) => json([decodeURIComponent(path), query.get('q')]);
  const { client, port } = await startOver(t, { isHttp2: true }, handler);
  const raw = (target) => Buffer.from(target).toString('latin1');
  t.deepEqual((await client().call(raw('/日本?q=café😀%21'))).json(), ['/日本', 'café😀!']);
  t.deepEqual((await client().call('/?q=caf\xe9')).json(), ['/', 'café']);
  const old = await connect(t, port);
  old.send('GET /?q=café HTTP/1.1\r\nHost: a\r\n\r\n');
  t.regex(await old.closed, /^HTTP\/1.1 400 .*Percent-encode/s);
});

test('a plain server loads neither HTTPS nor HTTP/2', async (t) => {
  const program = `
    const before = new Set(process.moduleLoadList);
    const server = await (await import('@plyware/node')).serve(() => {}, { port: 0 });
    console.log(process.moduleLoadList.filter((name) => !before.has(name) && / (https|http2|tls)$/.test(name)));
    await server.close();`;
  const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '-e', program]);
  t.is(stdout, '[]\n');
});
