import { createHook } from 'node:async_hooks';
import { compress } from '@plyware/compress';
import { inject, text } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { call, start } from '../support/server.js';
import { ask, CODINGS, decode, prose } from './codings.js';

const FIVE_MB = prose(5_000_000);
const headers = { 'accept-encoding': 'gzip' };

/** Counts the compressors that Node makes until the test ends. */
function countCompressors(t) {
  const made = { count: 0 };
  const hook = createHook({
    init(_, type) {
      if (type === 'ZLIB') made.count++;
    },
  }).enable();
  t.teardown(() => hook.disable());
  return made;
}

test.serial('a 5 MB body arrives whole, with its length, in every coding', async (t) => {
  const { url } = await start(
    t,
    compress()(() => text(FIVE_MB)),
  );
  for (const coding of CODINGS) {
    const answer = await call(url, { headers: { 'accept-encoding': coding } });
    t.is(answer.headers['content-length'], String(answer.body.length));
    t.true(decode(coding, answer.body).toString() === FIVE_MB);
  }
});

test.serial('a character that straddles two slices survives', async (t) => {
  for (const lead of ['', 'a']) {
    const body = `${lead}${'😀'.repeat(200_000)}\ud83d`;
    t.true((await ask(text(body))).text() === body.toWellFormed());
  }
});

test.serial('bodies of any length and alphabet come back as they were', async (t) => {
  const layer = compress({ thresholdBytes: 0 });
  const nearLimits = fc.tuple(fc.integer({ min: 0, max: 18 }), fc.integer({ min: -2, max: 2 }));
  const unit = fc.string({ unit: 'binary', minLength: 1, maxLength: 4 });
  await holds(
    t,
    fc.asyncProperty(unit, nearLimits, fc.constantFrom(...CODINGS), async (piece, [power, off], coding) => {
      const body = ''.padEnd(2 ** power + off, piece);
      return (await ask(text(body), `${coding}, identity;q=0`, { layer })).text() === body.toWellFormed();
    }),
  );
});

test.serial('the event loop turns many times before a large body is even encoded', async (t) => {
  const made = countCompressors(t);
  const answer = ask(text(FIVE_MB));
  let turns = 0;
  for (; made.count === 0; turns++) await new Promise(setImmediate);
  t.true(turns >= 10, `${turns} turns`);
  t.is((await answer).coding, 'gzip');
});

test.serial('large bodies take turns, and all are served', async (t) => {
  const made = countCompressors(t);
  const handler = compress({ maxCacheBytes: 0 })(() => text(FIVE_MB.slice(0, 400_000)));
  const answers = Array.from({ length: 12 }, () => inject(handler, { headers }));
  await Promise.race(answers);
  t.true(made.count <= 3, `${made.count} compressors`);
  for (const answer of await Promise.all(answers)) t.is(answer.headers.get('content-encoding'), 'gzip');
});

test.serial(
  'with the queue full a body goes out uncoded, and clients that leave cost no compressor',
  async (t) => {
    const made = countCompressors(t);
    const leaving = new AbortController();
    const handler = compress()(() => text(FIVE_MB));
    const crowd = Array.from({ length: 100 }, () =>
      inject(handler, { headers, signal: AbortSignal.any([leaving.signal]) }),
    );
    const last = await crowd.at(-1);
    t.deepEqual([last.status, last.headers.get('content-encoding')], [200, null]);

    leaving.abort();
    t.is((await crowd[0]).status, 499);
    t.is((await ask(text(FIVE_MB))).coding, 'gzip');
    t.is(made.count, 1);
  },
);
