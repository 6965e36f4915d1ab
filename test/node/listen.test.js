import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import net from 'node:net';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { json, text } from '@plyware/core';
import { serve } from '@plyware/node';
import test from 'ava';
import fc from 'fast-check';
import { certificates } from '../support/certificates.js';
import { startProcess } from '../support/process.js';
import { holds } from '../support/seeded.js';
import { call, connect, start } from '../support/server.js';
import { folderWith } from './folder.js';
import { http2Client, startOver, tlsTest } from './transports.js';

const program = new URL('programs/signals.js', import.meta.url);
const hello = () => text('hello');
const onSocket = (t, socketPath, options, handler = hello) =>
  start(t, handler, { port: undefined, socketPath, ...options });
const redirecting = (t, redirect) =>
  startOver(t, { isSecure: true }, hello, { redirect: { port: 0, ...redirect } });

test('a port in use is an error of one line', async (t) => {
  const { port } = await start(t, hello);
  const error = await t.throwsAsync(serve(hello, { port }), { code: 'EADDRINUSE' });
  t.regex(inspect(error), new RegExp(`^.*port ${port} on 127.0.0.1 is in use.*change "port".*$`));

  const { exited, output } = startProcess(t, program, { args: [JSON.stringify({ options: { port } })] });
  t.is((await exited).code, 1);
  t.true(output.stderr.includes(error.message));
  t.notRegex(output.stderr, /^\s+at /m);
});

test('bad or clashing options are refused by name', async (t) => {
  const cases = [
    [{ port: '3000' }, /option "port" is "3000"/],
    [{ socketPath: '/tmp/a.sock', port: 1 }, /option "port" is 1. Drop it, or "socketPath"/],
    [{ socketPath: `/tmp/${'x'.repeat(200)}` }, /at most 10\d bytes/],
    [{ socketMode: 0o600 }, /needs "socketPath"/],
    [{ redirect: { port: 80 } }, /needs "tls"/],
    [{ tls: {}, redirect: { port: 80, origin: 'http://a' } }, /option "origin"/],
    [{ headersTimeoutMs: 70_000 }, /more than "requestTimeoutMs", which is 60000/],
    [{ signals: ['SIGKILL'] }, /option "signals"/],
    [{ graceMs: -1 }, /option "graceMs"/],
  ];
  for (const [options, message] of cases) await t.throwsAsync(serve(hello, options), { message });
});

test('a Unix socket serves both protocols, has its mode, and is removed at the end', async (t) => {
  const socketPath = join(await folderWith(t), 'a.sock');
  const handler = ({ ip, connection }) => json([ip, connection.httpVersion]);
  const { server } = await onSocket(t, socketPath, { socketMode: 0o660, http2: true }, handler);
  t.is(server.url, `http+unix://${encodeURIComponent(socketPath)}`);
  t.is((await stat(socketPath)).mode & 0o777, 0o660);
  t.deepEqual((await call('http://a/', { socketPath })).json(), ['', '1.1']);
  const client = http2Client(t, 'http://a', { createConnection: () => net.connect(socketPath) });
  t.deepEqual((await client.call()).json(), ['', '2.0']);
  await server.close();
  t.false(existsSync(socketPath));
});

test('the socket of a killed process is taken over, but not that of a live one', async (t) => {
  const socketPath = join(await folderWith(t), 'a.sock');
  const owner = startProcess(t, program, { args: [JSON.stringify({ options: { socketPath } })] });
  await owner.printed(/unix/);
  await t.throwsAsync(onSocket(t, socketPath), { code: 'EADDRINUSE', message: /it is in use/ });
  await owner.stop('SIGKILL');
  t.true(existsSync(socketPath));
  await onSocket(t, socketPath);
  t.is((await call('http://a/', { socketPath })).text, 'hello');
});

test('a file in the place of the socket is kept, and a missing folder is named', async (t) => {
  const folder = await folderWith(t, { data: 'precious' });
  await t.throwsAsync(onSocket(t, join(folder, 'data')), { message: /a file that is no socket/ });
  t.is(await readFile(join(folder, 'data'), 'utf8'), 'precious');
  await t.throwsAsync(onSocket(t, join(folder, 'no/a.sock')), { message: /its folder does not exist/ });
});

tlsTest(
  'the plain port redirects to HTTPS, never runs the handler, and closes with the server',
  async (t) => {
    const { server, url, port, requests } = await redirecting(t);
    const locationFor = async (options) => (await call(server.redirectUrl, options)).headers.location;
    t.like(await call(`${server.redirectUrl}/a%20b?c=d`, { method: 'POST', body: 'x' }), {
      status: 308,
      headers: { location: `${url}/a%20b?c=d` },
    });
    t.is(await locationFor({ headers: { host: '[::1]:80' } }), `https://[::1]:${port}/`);
    t.is(await locationFor({ path: '//other.test/' }), `${url}//other.test/`);
    t.is(await locationFor({ method: 'OPTIONS', path: '*' }), `${url}/`);
    t.is(requests.length, 0);
    await server.close();
    await t.throwsAsync(call(server.redirectUrl), { code: 'ECONNREFUSED' });
  },
);

tlsTest('with an origin, the Host header has no say in the redirect', async (t) => {
  const { server } = await redirecting(t, { origin: 'https://shop.test' });
  const { headers } = await call(`${server.redirectUrl}/a`, { headers: { host: 'other.test' } });
  t.is(headers.location, 'https://shop.test/a');
});

tlsTest('any Host gives a 400 or a redirect that keeps its port and path', async (t) => {
  const { server, port, reports } = await redirecting(t);
  const shape = new RegExp(`^https://[^/@?#\\\\\\s]+:${port}/path$`);
  async function isSound(host) {
    const { status, headers } = await call(`${server.redirectUrl}/path`, { headers: { host } });
    return status === 400 || shape.test(headers.location);
  }
  const hosts = fc.string({ unit: fc.constantFrom(...'a1.:[]@/\\?# %é'), minLength: 1 });
  await holds(t, fc.asyncProperty(hosts, isSound), 150);
  for (const part of ['a', 'a.', ':', '[']) t.true(await isSound(`${part.repeat(7000)}@`));

  const client = await connect(t, new URL(server.redirectUrl).port);
  client.send('GET / HTTP/1.0\r\n\r\n');
  t.regex(await client.closed, /invalid_host/);
  t.deepEqual(reports, []);
});

tlsTest('if the plain port is in use, the other is not left open', async (t) => {
  const { port } = await start(t, hello);
  const options = { tls: (await certificates()).server, redirect: { port } };
  const { child, exited, output } = startProcess(t, program, {
    args: [JSON.stringify({ options, isCaught: true })],
  });
  child.stdin.end();
  t.deepEqual(await exited, { code: 0, signal: null });
  t.regex(output.stdout, /is in use.*change "redirect.port"/);
});
