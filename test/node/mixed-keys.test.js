import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import net from 'node:net';
import { join } from 'node:path';
import { Duplex } from 'node:stream';
import tls from 'node:tls';
import { promisify } from 'node:util';
import { text } from '@plyware/core';
import fc from 'fast-check';
import { certificates, issue, openssl } from '../support/certificates.js';
import { call, connect, start } from '../support/server.js';
import { folderWith } from './folder.js';
import { http1Client, http2Client, tlsTest as test } from './transports.js';

const hello = () => text('hello');

/** Two certificates, each named for the type of its key. */
async function pairs(t) {
  const cwd = await folderWith(t, {});
  const command = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=rsa -keyout key -out cert';
  await promisify(execFile)(openssl, command.split(' '), { cwd });
  const [cert, key] = await Promise.all(['cert', 'key'].map((name) => readFile(join(cwd, name))));
  return { rsa: { cert, key }, ec: await issue((await certificates()).ca, { subject: '/CN=ec' }) };
}

async function shown(options) {
  const socket = tls.connect({ host: '127.0.0.1', rejectUnauthorized: false, ...options });
  await once(socket, 'secureConnect');
  const result = `${socket.getPeerCertificate().subject.CN} ${socket.getProtocol()}`;
  socket.destroy();
  return result;
}

/** Checks the certificate for "host.test", and the default for another name and for none. */
async function check(t, port, host, fallback) {
  for (const maxVersion of ['TLSv1.2', 'TLSv1.3']) {
    const names = ['host.test', 'other.test', undefined];
    t.deepEqual(
      await Promise.all(names.map((servername) => shown({ port, servername, maxVersion }))),
      [host, fallback, fallback].map((name) => `${name} ${maxVersion}`),
    );
  }
}

for (const [fallback, host] of [
  ['ec', 'rsa'],
  ['rsa', 'ec'],
]) {
  test(`a host with an ${host} key gets its certificate beside a default with an ${fallback} key`, async (t) => {
    const made = await pairs(t);
    for (const options of [
      { ...made[fallback], hosts: { 'host.test': made[host] } },
      { hosts: { 'first.test': made[fallback], 'host.test': made[host] } },
    ])
      await check(t, (await start(t, hello, { tls: options })).port, host, fallback);
  });
}

test('a reload can begin, change and end a mix of key types', async (t) => {
  const made = await pairs(t);
  const { port, server } = await start(t, hello, { tls: made.ec });
  for (const [host, fallback] of [
    ['rsa', 'ec'],
    ['ec', 'rsa'],
    ['rsa', 'rsa'],
  ]) {
    await server.reloadCertificates({ ...made[fallback], hosts: { 'host.test': made[host] } });
    await check(t, port, host, fallback);
  }
});

test("a provider's certificate may have another key type than a host's", async (t) => {
  const { rsa, ec } = await pairs(t);
  const provider = { start: (server) => server.setCertificate(ec), stop: async () => {} };
  const { port } = await start(t, hello, { tls: { provider, hosts: { 'host.test': rsa } } });
  await check(t, port, 'rsa', 'ec');
});

test('with mixed keys, mutual TLS, minVersion, HTTP/2, a shared port and shutdown work as usual', async (t) => {
  const { rsa, ec } = await pairs(t);
  const { ca, otherCa, client, stranger } = await certificates();
  const { url, server, port } = await start(t, hello, {
    tls: { ...rsa, hosts: { localhost: ec }, clientCa: ca.cert, minVersion: 'TLSv1.3' },
    http2: true,
    plainPort: 'same',
  });
  const trust = { ca: ca.cert, servername: 'localhost' };
  for (const open of [http1Client, http2Client]) {
    t.is((await open(t, url, { ...trust, ...client }).call()).text, 'hello');
    for (const refused of [{}, stranger, { ...client, maxVersion: 'TLSv1.2' }])
      await t.throwsAsync(open(t, url, { ...trust, ...refused }).call());
  }
  t.is((await call(server.plainUrl)).status, 200);

  const alice = http1Client(t, url, { ...trust, ...client, keepAlive: false });
  await alice.call();
  await server.reloadCertificates({ clientCa: otherCa.cert });
  await t.throwsAsync(alice.call());

  const silent = await connect(t, port);
  await server.close({ graceMs: 3_600_000 });
  t.is(await silent.closed, '');
});

/** A connection that sends the ClientHello in records of 200 bytes, and each of those in two writes. */
function fragmenting(t, port) {
  const socket = net.connect({ port, host: '127.0.0.1', noDelay: true }).on('error', () => {});
  t.teardown(() => socket.destroy());
  const link = new Duplex({
    read() {},
    async write(chunk, _, done) {
      if (socket.bytesWritten > 0) return void socket.write(chunk, () => done());
      for (let at = 5; at < chunk.length; at += 200) {
        const part = chunk.subarray(at, at + 200);
        for (const piece of [Buffer.of(22, 3, 1), Buffer.of(0, part.length, ...part)]) {
          socket.write(piece);
          await new Promise(setImmediate);
        }
      }
      done();
    },
  });
  socket.on('data', (chunk) => link.push(chunk));
  return link;
}

test('a ClientHello may arrive in pieces, and a malformed one ends only its connection', async (t) => {
  const { rsa, ec } = await pairs(t);
  const { port } = await start(t, hello, { tls: { ...ec, hosts: { 'host.test': rsa } } });
  for (const body of fc.sample(fc.uint8Array({ maxLength: 200, size: 'max' }), { seed: 1, numRuns: 100 })) {
    const { socket, closed } = await connect(t, port);
    socket.end(Buffer.of(22, 3, 1, 0, body.length + 4, 1, 0, 0, body.length, ...body.map((n) => n % 4)));
    await closed;
  }
  t.is(await shown({ socket: fragmenting(t, port), servername: 'host.test' }), 'rsa TLSv1.3');
  t.is(await shown({ socket: fragmenting(t, port) }), 'ec TLSv1.3');
});
