import { on, once } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import { compress } from '@plyware/compress';
import { inject, sse, stream } from '@plyware/core';
import test from 'ava';
import { deferred, eventually } from '../support/async.js';
import { startProcess } from '../support/process.js';
import { call, open, start } from '../support/server.js';
import { ask, CODINGS, decoder, prose } from './codings.js';

const ndjson = (body, headers) =>
  stream(body, { headers: { 'content-type': 'application/x-ndjson', ...headers } });
const accepting = (coding) => ({ headers: { 'accept-encoding': coding } });

for (const coding of CODINGS) {
  for (const [kind, respond, framed] of [
    ['NDJSON', ndjson, (row) => row],
    ['SSE', sse, (row) => `data: ${row}\n\n`],
  ]) {
    test(`each chunk of ${kind} in ${coding} arrives before the next is made`, async (t) => {
      const source = new PassThrough({ objectMode: true });
      const { url } = await start(
        t,
        compress()(() => respond(source)),
      );
      const response = await open(url, accepting(coding));
      t.is(response.headers['content-encoding'], coding);
      const decoded = response.pipe(decoder(coding));
      const arrivals = on(decoded, 'data');
      for (const row of ['1', '{"n":2}', prose(200_000), '4']) {
        source.write(row);
        let got = '';
        while (got.length < framed(row).length) got += (await arrivals.next()).value[0];
        t.true(got === framed(row));
      }
      source.end();
      await once(decoded, 'end');
    });
  }

  test(`a fast stream of small rows compresses well in ${coding}`, async (t) => {
    const rows = Array.from({ length: 5000 }, (_, id) => `{"id":${id},"state":"shipped"}\n`);
    const answer = await ask(ndjson(Readable.from(rows)), coding);
    t.is(answer.text(), rows.join(''));
    t.true(answer.raw.length < rows.join('').length / 5, `${answer.raw.length} bytes`);
  });

  test(`a stream with nothing in it is valid ${coding}`, async (t) => {
    const answer = await ask(ndjson(Readable.from([])), coding);
    t.deepEqual([answer.coding, answer.text()], [coding, '']);
  });
}

test('a declared length is dropped, but still binds the source', async (t) => {
  const declaring = (length) => ndjson(Readable.from([prose(2000)]), { 'content-length': length });
  t.is((await ask(declaring(2000))).headers['content-length'], undefined);
  await t.throwsAsync(ask(declaring(3000), 'gzip', { report() {} }), {
    message: /declared Content-Length 3000/,
  });
});

test('a source that fails cuts the connection, and is reported once', async (t) => {
  const failure = new Error('disk gone');
  async function* rows() {
    yield prose(2000);
    throw failure;
  }
  const { url, reports } = await start(
    t,
    compress()(() => ndjson(rows())),
  );
  await t.throwsAsync(call(url, accepting('gzip')), { code: 'ECONNRESET' });
  t.deepEqual(reports, [failure]);
});

test('a client that stops reading stops the source, and one that leaves closes it', async (t) => {
  const closed = deferred();
  const chunk = prose(64_000);
  let made = 0;
  async function* endless() {
    try {
      for (; ; made++) yield chunk;
    } finally {
      closed.resolve();
    }
  }
  const { body } = await inject(
    compress()(() => ndjson(endless())),
    accepting('gzip'),
  );
  await eventually(() => body.writableNeedDrain);
  // Time enough for a runaway stream to show itself: the same work, done for another client.
  await ask(ndjson(Readable.from(Array(100).fill(chunk))));
  t.true(made < 30, `${made} chunks`);
  body.destroy();
  await closed.promise;
});

test('HEAD starts no stream, and releases it', async (t) => {
  const source = new Readable({ read: () => t.fail('The source was read.') });
  t.is((await ask(ndjson(source), 'gzip', { method: 'HEAD' })).coding, 'gzip');
  t.true(source.destroyed);
});

test('the compressor is freed when the client leaves a silent stream', async (t) => {
  const program = startProcess(t, new URL('leaving-client.js', import.meta.url));
  await program.exited;
  t.deepEqual(program.output, { stdout: 'open: 1\nfreed\n', stderr: '' });
});
