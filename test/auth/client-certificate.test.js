import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import http2 from 'node:http2';
import https from 'node:https';
import { auth, basic, clientCertificate } from '@plyware/auth';
import { json } from '@plyware/core';
import { toNode } from '@plyware/node';
import ava from 'ava';
import { certificates, issue, openssl } from '../support/certificates.js';
import { needing } from '../support/needs.js';
import { call, listen, start } from '../support/server.js';
import { visit } from './client.js';

const test = needing(ava, 'openssl', openssl);
const whoAmI = (options) =>
  auth({ schemes: [clientCertificate()], ...options })(({ context, annotations }) =>
    json({ status: 200, user: context.user, logged: annotations.user }),
  );

/** Starts a server that asks for certificates and leaves the refusing to us. Gives the function that calls it. */
async function secure(t, options, tls) {
  const { ca, server } = await certificates();
  const settings = { ...server, ca: ca.cert, requestCert: true, rejectUnauthorized: false, ...tls };
  const { port } = await listen(t, https.createServer(settings, toNode(whoAmI(options))));
  return async (client) => {
    const response = await new Promise((resolve, reject) => {
      https
        .get({ host: '127.0.0.1', port, ca: ca.cert, agent: false, ...client }, resolve)
        .on('error', reject);
    });
    const link = { resumed: response.socket.isSessionReused(), reused: response.req.reusedSocket };
    return { ...JSON.parse(Buffer.concat(await response.toArray())), ...link };
  };
}

test('a verified certificate is the user, on every request of a connection', async (t) => {
  const { client } = await certificates();
  const get = await secure(t);
  const agent = new https.Agent({ keepAlive: true, maxSockets: 1 });
  t.teardown(() => agent.destroy());
  const user = { name: 'alice', fingerprint: new X509Certificate(client.cert).fingerprint256 };
  for (const reused of [false, true])
    t.like(await get({ ...client, agent }), { user, logged: 'alice', reused });
});

test('a certificate from another authority is refused before verify sees it, even when optional', async (t) => {
  const { stranger } = await certificates();
  const get = await secure(t, { schemes: [clientCertificate({ verify: () => 'anyone' })], optional: true });
  t.like(await get(stranger), { status: 403, code: 'invalid_certificate' });
  t.like(await get(), { status: 200, user: undefined });
});

test('a resumed session proves no more than the first one did', async (t) => {
  const { client, stranger } = await certificates();
  for (const maxVersion of ['TLSv1.2', 'TLSv1.3']) {
    const get = await secure(t, {}, { maxVersion });
    for (const [shown, status] of [
      [{}, 403],
      [stranger, 403],
      [client, 200],
    ]) {
      const agent = new https.Agent();
      for (const resumed of [false, true]) t.like(await get({ ...shown, agent }), { status, resumed });
    }
  }
});

test('verify maps a certificate to a user, or refuses it', async (t) => {
  const { ca, client } = await certificates();
  const verify = async ({ subjectAltName }) => subjectAltName === 'URI:spiffe://shop.test/alice' && { id: 1 };
  const get = await secure(t, { schemes: [clientCertificate({ verify })] });
  t.like(await get(client), { user: { id: 1 }, logged: 'alice' });
  t.like(await get(await issue(ca, { subject: '/CN=bob' })), { status: 403, code: 'invalid_certificate' });
});

test('a subject without exactly one common name goes by its fingerprint', async (t) => {
  const { ca } = await certificates();
  const get = await secure(t);
  for (const subject of ['/O=Shop', '/CN=a/CN=b']) {
    const client = await issue(ca, { subject });
    t.is((await get(client)).user.name, new X509Certificate(client.cert).fingerprint256);
  }
});

test('a client with no certificate can use another scheme', async (t) => {
  const get = await secure(t, { schemes: [clientCertificate(), basic({ users: { ada: 'x' } })] });
  t.like(await get(), { status: 401, code: 'missing_credentials' });
  t.like(await get({ auth: 'ada:x' }), { logged: 'ada' });
});

test('a server that does not ask for certificates lets nobody in', async (t) => {
  const get = await secure(t, {}, { requestCert: false });
  t.like(await get((await certificates()).client), { status: 403, code: 'forbidden' });
});

test('on HTTP/2 each stream has the user of its own connection', async (t) => {
  const { ca, server, client, stranger } = await certificates();
  const tls = { cert: server.cert, key: server.key, clientCa: ca.cert, requireClientCertificate: false };
  const served = await start(t, whoAmI(), { http2: true, tls });
  const settings = { ...server, ca: ca.cert, requestCert: true, rejectUnauthorized: false };
  const own = await listen(t, http2.createSecureServer(settings, toNode(whoAmI())));
  const cases = [
    [client, { status: 200, logged: 'alice' }],
    [await issue(ca, { subject: '/CN=bob' }), { status: 200, logged: 'bob' }],
    [stranger, { status: 403, code: 'invalid_certificate' }],
    [{}, { status: 403, code: 'forbidden' }],
  ];
  for (const { port } of [served, own]) {
    for (const [shown, expected] of cases) {
      const session = http2.connect(`https://127.0.0.1:${port}`, { ca: ca.cert, ...shown });
      const get = async () => JSON.parse(Buffer.concat(await session.request().toArray()));
      for (const answer of [...(await Promise.all([get(), get()])), await get()]) t.like(answer, expected);
      session.close();
      await once(session, 'close');
    }
  }
});

ava('without TLS nobody has a certificate', async (t) => {
  const { url } = await start(t, whoAmI());
  t.is((await call(url)).status, 403);
  t.is((await visit(auth({ schemes: [clientCertificate()] }))).status, 403);
});
