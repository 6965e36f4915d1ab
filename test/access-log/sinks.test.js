import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { accessLog } from '@plyware/access-log';
import { inject, text } from '@plyware/core';
import { serve } from '@plyware/node';
import test from 'ava';
import { deferred, eventually, fakeClock } from '../support/async.js';
import { call } from '../support/server.js';

/** A log whose lines are 5 bytes each: "/000\n", "/001\n" and so on. */
function numbered(stream, options) {
  const [clock, drops] = [fakeClock(), []];
  const layer = accessLog({
    format: '%U',
    stream,
    clock,
    onDrop: (dropped) => drops.push(dropped),
    ...options,
  });
  const handler = layer(() => text(''));
  let made = 0;
  const send = (count) =>
    Promise.all(
      Array.from({ length: count }, () => inject(handler, { url: `/${String(made++).padStart(3, '0')}` })),
    );
  const dropped = () => drops.reduce((sum, { count }) => sum + count, 0);
  return { layer, clock, drops, send, dropped };
}

/** A stream that takes nothing until `gate` is resolved. */
function gated(options) {
  const [gate, writes] = [deferred(), []];
  const stream = new Writable({
    ...options,
    write(chunk, _, done) {
      writes.push(String(chunk));
      gate.promise.then(() => done());
    },
  });
  return { stream, gate, writes };
}

async function folderFor(t) {
  const folder = await mkdtemp(join(tmpdir(), 'access-log-'));
  t.teardown(() => rm(folder, { recursive: true }));
  return folder;
}

test('the lines of one turn go out in one write, by the end of that turn', async (t) => {
  const { stream, gate, writes } = gated();
  gate.resolve();
  await numbered(stream).send(3);
  await nextTurn();
  t.deepEqual(writes, ['/000\n/001\n/002\n']);
});

test('an object stream gets one line at a time', async (t) => {
  const { stream, gate, writes } = gated({ objectMode: true, highWaterMark: 1 });
  await numbered(stream).send(3);
  gate.resolve();
  await eventually(() => writes.length === 3);
  t.deepEqual(writes, ['/000\n', '/001\n', '/002\n']);
});

for (const [kind, sinkFor] of Object.entries({
  stream: ({ stream }) => stream,
  'async function': ({ stream }) => ({
    write: (line) => new Promise((resolve) => stream.write(line, resolve)),
  }),
})) {
  test(`a stalled ${kind} holds a bounded number of lines, and the rest are counted`, async (t) => {
    const sink = gated({ highWaterMark: 10 });
    const log = numbered(sinkFor(sink), { maxBufferBytes: 100 });
    for (let turn = 0; turn < 50; turn++) await log.send(10).then(() => nextTurn());
    t.like(log.drops, [{ count: 1 }]);
    log.clock.advance(10_000);
    t.is(log.drops.length, 2);
    t.regex(log.drops[1].error.message, /not taking lines/);
    t.true(log.dropped() >= 470);

    sink.gate.resolve();
    const written = () => sink.writes.join('').length / 5;
    await eventually(() => written() + log.dropped() === 500);
    await log.send(1);
    await eventually(() => sink.writes.at(-1) === '/500\n');
  });
}

test('a healthy stream loses nothing, however small the buffer', async (t) => {
  let output = '';
  const stream = new Writable({
    write(chunk, _, done) {
      output += chunk;
      done();
    },
  });
  const log = numbered(stream, { maxBufferBytes: 0 });
  await log.send(50);
  await nextTurn();
  t.deepEqual([output.length, log.drops], [250, []]);
});

test('a broken sink never reaches the client, and every lost line is counted', async (t) => {
  const error = new Error('no space');
  const fail = () => {
    throw error;
  };
  for (const sink of [
    new Writable({ write: (_chunk, _encoding, done) => done(error) }),
    new Writable({ autoDestroy: false, write: (_chunk, _encoding, done) => done(error) }),
    { write: fail },
    { write: async () => fail() },
  ]) {
    const log = numbered(sink);
    for (let turn = 0; turn < 3; turn++) {
      t.like(await log.send(2), [{ status: 200 }, { status: 200 }]);
      await nextTurn();
    }
    log.clock.advance(10_000);
    t.is(log.dropped(), 6);
    t.is(log.drops.at(-1).error, error);
  }
});

test('lines that wait for a stream that then dies are counted', async (t) => {
  const { stream } = gated({ highWaterMark: 1 });
  const log = numbered(stream);
  for (const count of [1, 4]) await log.send(count).then(() => nextTurn());
  stream.destroy();
  await eventually(() => log.drops.length > 0);
  t.is(log.dropped(), 4);
});

test('a file that cannot be opened is reported by its cause', async (t) => {
  const log = numbered(createWriteStream(join(await folderFor(t), 'missing', 'access.log')));
  await log.send(1);
  t.like(await eventually(() => log.drops[0]), { count: 1, error: { code: 'ENOENT' } });
});

test('flush hands everything to a busy stream, and a line after its end does it no harm', async (t) => {
  const { stream, gate, writes } = gated({ highWaterMark: 1 });
  const log = numbered(stream);
  await log.send(1).then(() => nextTurn());
  await log.send(1);
  log.layer.flush();
  stream.end();
  await log.send(1).then(() => nextTurn());
  gate.resolve();
  await once(stream, 'finish');
  t.deepEqual([writes.join(''), log.dropped()], ['/000\n/001\n', 1]);
});

test('a file that is ended right after the server closes has the last request', async (t) => {
  const path = join(await folderFor(t), 'access.log');
  const file = createWriteStream(path);
  const [arrived, answer] = [deferred(), deferred()];
  function slow() {
    arrived.resolve();
    return answer.promise;
  }
  const server = await serve(accessLog({ format: '%U %s', stream: file })(slow), { port: 0 });
  const called = call(`${server.url}/last`);
  await arrived.promise;
  const closed = server.close();
  answer.resolve(text('done'));
  await closed;
  await Promise.all([once(file.end(), 'close'), called]);
  t.is(await readFile(path, 'utf8'), '/last 200\n');
});

test('many logs on one stream add one error listener', (t) => {
  const { stream } = gated();
  for (let n = 0; n < 20; n++) accessLog({ stream });
  t.is(stream.listenerCount('error'), 1);
});
