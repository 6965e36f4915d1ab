import { createPrivateKey } from 'node:crypto';
import { once } from 'node:events';
import { mkdir, symlink, writeFile } from 'node:fs/promises';
import net from 'node:net';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import tls from 'node:tls';
import { pathToFileURL } from 'node:url';
import { json, stream, text } from '@plyware/core';
import { serve } from '@plyware/node';
import { eventually } from '../support/async.js';
import { certificates, issue } from '../support/certificates.js';
import { start } from '../support/server.js';
import { folderWith } from './folder.js';
import { http1Client, http2Client, startOver, tlsTest as test } from './transports.js';

const hello = () => text('hello');
const clients = [http1Client, http2Client];

function peer({ connection: { socket } }) {
  return json([socket.getPeerCertificate().subject?.CN ?? null, socket.authorized]);
}

/** The name in the certificate that a new connection is shown. */
async function shownName(t, url) {
  const { ca } = await certificates();
  const socket = tls.connect(new URL(url).port, '127.0.0.1', { ca: ca.cert });
  t.teardown(() => socket.destroy());
  await once(socket, 'secureConnect');
  return socket.getPeerCertificate().subject.CN;
}

function encrypted(key, passphrase) {
  return createPrivateKey(key).export({ type: 'pkcs8', format: 'pem', cipher: 'aes-256-cbc', passphrase });
}

test('a certificate and key may be text, bytes, paths or URLs, and the key may be encrypted', async (t) => {
  const { ca, server } = await certificates();
  const folder = await folderWith(t, { ...server, both: server.key + server.cert });
  const forms = [
    server,
    { cert: Buffer.from(server.cert), key: new TextEncoder().encode(server.key) },
    { cert: join(folder, 'cert'), key: pathToFileURL(join(folder, 'key')) },
    { cert: join(folder, 'both'), key: join(folder, 'both') },
    { cert: server.cert, key: encrypted(server.key, 'open'), passphrase: 'open' },
  ];
  for (const form of forms) {
    const { url } = await start(t, ({ protocol }) => text(protocol), { tls: form });
    t.regex(url, /^https:\/\/127\.0\.0\.1:\d+$/);
    t.is((await http1Client(t, url, { ca: ca.cert }).call()).text, 'https');
  }
});

test('HTTP/2 is offered only when asked for, and falls back to HTTP/1.1', async (t) => {
  const { ca, server } = await certificates();
  const handler = ({ protocol, connection }) => text(`${protocol} ${connection.httpVersion}`);
  const { url } = await start(t, handler, { tls: server, http2: true });
  t.is((await http2Client(t, url, { ca: ca.cert }).call()).text, 'https 2.0');
  for (const ALPNProtocols of [undefined, ['http/1.1']]) {
    t.is((await http1Client(t, url, { ca: ca.cert, ALPNProtocols }).call()).text, 'https 1.1');
  }
  const old = await start(t, handler, { tls: server });
  const offering = http1Client(t, old.url, { ca: ca.cert, ALPNProtocols: ['h2', 'http/1.1'] });
  t.is((await offering.call()).text, 'https 1.1');
});

test('mutual TLS admits only clients that a given authority has signed', async (t) => {
  const { ca, server, client, stranger } = await certificates();
  const options = { tls: { ...server, clientCa: ca.cert } };
  const { url, requests } = await startOver(t, { isHttp2: true }, peer, options);
  for (const connect of clients) {
    await t.throwsAsync(connect(t, url, { ca: ca.cert }).call());
    await t.throwsAsync(connect(t, url, { ca: ca.cert, ...stranger }).call());
    t.deepEqual((await connect(t, url, { ca: ca.cert, ...client }).call()).json(), ['alice', true]);
  }
  t.is(requests.length, 2);
});

test('a client certificate may be optional, and the socket then tells whether it is trusted', async (t) => {
  const { ca, server, client, stranger } = await certificates();
  const options = { tls: { ...server, clientCa: ca.cert, requireClientCertificate: false }, http2: true };
  const { url } = await start(t, peer, options);
  for (const connect of clients) {
    const seenWith = async (own) => (await connect(t, url, { ca: ca.cert, ...own }).call()).json();
    t.deepEqual(await seenWith(client), ['alice', true]);
    t.deepEqual(await seenWith(stranger), ['mallory', false]);
    t.deepEqual(await seenWith({}), [null, false]);
  }
});

test('on HTTP/2 the socket is that of the connection, and outlives the stream', async (t) => {
  const { ca, server, client } = await certificates();
  const { url, requests } = await startOver(t, { isHttp2: true }, hello, {
    tls: { ...server, clientCa: ca.cert },
  });
  const { call } = http2Client(t, url, { ca: ca.cert, ...client });
  await call();
  await call();
  const [first, second] = requests.map(({ connection }) => connection.socket);
  t.true(first === second && first instanceof tls.TLSSocket);
  t.is(first.getPeerCertificate().subject.CN, 'alice');
});

test('an HTTP/2 client that vanishes in the middle of an upload is noticed', async (t) => {
  const { ca } = await certificates();
  const body = new PassThrough();
  const { url, port, outcomes } = await startOver(t, { isSecure: true, isHttp2: true }, (request) => {
    request.body.resume();
    return stream(body);
  });
  const socket = net.connect(port, '127.0.0.1');
  const createConnection = () =>
    tls.connect({ socket, host: '127.0.0.1', ca: ca.cert, ALPNProtocols: ['h2'] });
  const { session, begin } = http2Client(t, url, { createConnection });
  const upload = begin({ ':method': 'POST' });
  await once(upload, 'response');

  // The server answers the ping while it is still reading, and by then the client is gone.
  await new Promise((resolve) => upload.write(Buffer.alloc(60_000), resolve));
  session.ping(() => {});
  upload.write(Buffer.alloc(60_000));
  await new Promise(setImmediate);
  socket.resetAndDestroy();
  body.write('too late');
  t.like(await eventually(() => outcomes[0]), { status: 200, aborted: true });
});

test('authorities may be a list, a bundle, or a folder with links and other files in it', async (t) => {
  const { ca, otherCa, server, client, stranger } = await certificates();
  const folder = await folderWith(t, { 'one.pem': ca.cert, README: 'Not PEM.', '.draft.pem': 'Nor this.' });
  await mkdir(join(folder, '..data'));
  await writeFile(join(folder, '..data/two.crt'), otherCa.cert);
  await symlink('..data/two.crt', join(folder, 'two.crt'));
  for (const clientCa of [folder, ca.cert + otherCa.cert, [join(folder, 'one.pem'), otherCa.cert]]) {
    const { url } = await start(t, peer, { tls: { ...server, clientCa } });
    for (const own of [client, stranger])
      t.true((await http1Client(t, url, { ca: ca.cert, ...own }).call()).json()[1]);
  }
});

test('a reload shows new connections the new certificate, and open ones go on', async (t) => {
  const { ca, server: first } = await certificates();
  const second = await issue(ca, { subject: '/CN=renewed' });
  const folder = await folderWith(t, first);
  const files = { cert: join(folder, 'cert'), key: join(folder, 'key') };
  const { url, server } = await start(t, hello, { tls: files, http2: true });
  const open = http2Client(t, url, { ca: ca.cert });
  await open.call();

  await writeFile(files.cert, second.cert);
  await t.throwsAsync(server.reloadCertificates(), { message: /tls.key .* is not the key of/ });
  t.is(await shownName(t, url), 'localhost');

  await writeFile(files.key, second.key);
  await server.reloadCertificates();
  t.is(await shownName(t, url), 'renewed');
  t.is((await open.call()).text, 'hello');
  t.is((await http2Client(t, url, { ca: ca.cert }).call()).text, 'hello');

  await Promise.all([server.reloadCertificates(), server.reloadCertificates(first)]);
  t.is(await shownName(t, url), 'localhost');
});

test('a client whose authority is dropped by a reload cannot resume its session', async (t) => {
  const { ca, otherCa, server: own, client, stranger } = await certificates();
  const { url, server } = await start(t, peer, { tls: { ...own, clientCa: ca.cert } });
  const alice = http1Client(t, url, { ca: ca.cert, ...client, keepAlive: false });
  await eventually(async () => (await alice.open('/')).socket.isSessionReused());

  await server.reloadCertificates({ clientCa: otherCa.cert });
  await t.throwsAsync(alice.call());
  t.deepEqual((await http1Client(t, url, { ca: ca.cert, ...stranger }).call()).json(), ['mallory', true]);
});

test('minVersion holds, also after a reload', async (t) => {
  const { ca, server: own } = await certificates();
  const { url, server } = await start(t, hello, { tls: { ...own, minVersion: 'TLSv1.3' } });
  await server.reloadCertificates();
  await t.throwsAsync(http1Client(t, url, { ca: ca.cert, maxVersion: 'TLSv1.2' }).call(), { code: 'EPROTO' });
});

test('a reload cannot turn on what the server did not start with', async (t) => {
  const { ca, server } = await certificates();
  const secure = await start(t, hello, { tls: server });
  await t.throwsAsync(secure.server.reloadCertificates({ clientCa: ca.cert }), {
    message: /cannot be turned on/,
  });
  await t.throwsAsync((await start(t, hello)).server.reloadCertificates(), {
    message: /has no certificates/,
  });
});

test('each fault in the certificates is one line that names it and shows no key', async (t) => {
  const { ca, server, client } = await certificates();
  const folder = await folderWith(t, { notes: 'Not PEM.' });
  const keyLines = server.key.split('\n').slice(1, -2);
  const cases = [
    [{ key: join(folder, 'missing') }, /cannot read tls.key \(.*missing\): there is no such file/],
    [{ key: folder }, /cannot read tls.key .*: it is a folder/],
    [{ key: join(folder, 'notes') }, /tls.key \(.*notes\) holds no usable private key/],
    [{ key: keyLines.join('\n') }, /tls.key \(no "-----BEGIN", so taken for a path\)/],
    [{ key: server.key.replaceAll('\n', '\\n') }, /tls.key holds no usable private key/],
    [{ key: client.key }, /tls.key is not the key of the first certificate in tls.cert/],
    [{ key: encrypted(server.key, 'open') }, /tls.passphrase is missing/],
    [{ key: encrypted(server.key, 'open'), passphrase: 'shut' }, /tls.passphrase is wrong/],
    [{ key: { pem: server.key } }, /option "key" is not valid/],
    [{ key: undefined }, /option "key" is missing/],
    [{ cert: server.key, key: server.cert }, /tls.cert holds no certificate/],
    [{ clientCa: ca.cert.replace(/\n.*\n/, '\n') }, /tls.clientCa holds a damaged certificate/],
    [{ clientCa: folder }, /is a folder with no .pem/],
    [{ clientCa: [] }, /empty list/],
    [{ ca: ca.cert }, /Did you mean "clientCa"/],
    [{ requireClientCertificate: true }, /option "clientCa" is missing/],
  ];
  for (const [change, message] of cases) {
    const error = await t.throwsAsync(serve(hello, { port: 0, tls: { ...server, ...change } }), { message });
    t.false(['\n', ...keyLines].some((part) => error.message.includes(part)));
  }
});
