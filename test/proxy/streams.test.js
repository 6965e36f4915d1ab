import { once } from 'node:events';
import http from 'node:http';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { call, connect, open } from '../support/server.js';
import { rawRequest } from '../support/websocket.js';
import { mirror, startProxy } from './servers.js';

const BLOCK = Buffer.alloc(2 ** 16);
const BLOCKS = 2048;

/** A source of 128 MiB. `stalled()` gives the share of it that was taken by the time that no more is. */
function source() {
  let taken = 0;
  function* blocks() {
    for (; taken < BLOCKS; taken++) yield BLOCK;
  }
  async function stalled() {
    await eventually(async () => {
      const before = taken;
      await sleep(150);
      return taken > 0 && taken === before;
    });
    return taken / BLOCKS;
  }
  return { body: Readable.from(blocks(), { objectMode: false }), stalled };
}

const lengthOf = (body) => body.reduce((sum, chunk) => sum + chunk.length, 0);

test('both bodies flow at once, piece by piece', async (t) => {
  const { port } = await startProxy(t, (req, res) => req.pipe(res));
  const client = await connect(t, port);
  client.send(`${rawRequest('POST /', { 'transfer-encoding': 'chunked' })}3\r\none\r\n`);
  await client.until(/one/);
  client.send('3\r\ntwo\r\n0\r\n\r\n');
  t.regex(await client.until(/\r\n0\r\n\r\n/), /one\r\n3\r\ntwo/);
});

test('a client that does not read holds the target back', async (t) => {
  const { body, stalled } = source();
  const response = await open((await startProxy(t, (_, res) => body.pipe(res))).url);
  t.true((await stalled()) < 0.5);
  t.is(await lengthOf(response), BLOCKS * BLOCK.length);
});

test('a target that does not read holds the client back', async (t) => {
  const { body, stalled } = source();
  const gate = deferred();
  const { url } = await startProxy(t, (req, res) =>
    gate.promise.then(async () => res.end(String(await lengthOf(req)))),
  );
  const answered = once(body.pipe(http.request(url, { method: 'POST', agent: false })), 'response');
  t.true((await stalled()) < 0.5);
  gate.resolve();
  t.is(String(await (await answered)[0].toArray()), String(BLOCKS * BLOCK.length));
});

for (const [stage, sent, begin] of [
  ['before the head', rawRequest('GET /'), () => {}],
  ['during the download', rawRequest('GET /'), (res) => res.write('a')],
  ['during the upload', `${rawRequest('POST /', { 'content-length': 9 })}half`, () => {}],
]) {
  test(`a client that leaves ${stage} cancels the call`, async (t) => {
    const arrived = deferred();
    const { port, reports } = await startProxy(t, (_, res) => arrived.resolve(res));
    const client = await connect(t, port);
    client.send(sent);
    const res = await arrived.promise;
    if (begin(res)) await client.until(/200 OK/);
    client.socket.destroy();
    await once(res, 'close');
    t.false(res.writableFinished);
    t.deepEqual(reports, []);
  });
}

test('a target that is down is a 502, and serves again once it is back', async (t) => {
  const server = http.createServer(mirror);
  const { url, target } = await startProxy(t, server);
  await once(server.close(), 'close');
  const { text, json } = await call(url);
  t.like(json(), { status: 502, code: 'upstream_unreachable' });
  t.false(text.includes('127.0.0.1'));
  await once(server.listen(target.port, '127.0.0.1'), 'listening');
  t.is((await call(url)).status, 200);
});

test('a reset or a garbled answer is a 502, and a stall is a 504', async (t) => {
  for (const [misbehave, status, code, headersTimeoutMs] of [
    [({ socket }) => socket.resetAndDestroy(), 502, 'upstream_reset'],
    [({ socket }) => socket.end('nonsense\r\n\r\n'), 502, 'upstream_invalid'],
    [() => {}, 504, 'upstream_timeout', 20],
  ]) {
    const { url } = await startProxy(t, misbehave, { headersTimeoutMs });
    t.like((await call(url)).json(), { status, code });
  }
});

test('half a body cannot pass for a whole one', async (t) => {
  const arrived = deferred();
  const { url } = await startProxy(t, (_, res) => res.write('half', () => arrived.resolve(res)));
  const response = await open(url);
  (await arrived.promise).destroy();
  await t.throwsAsync(response.toArray(), { code: 'ECONNRESET' });
});
