import { compress, gzip } from '@plyware/compress';
import { text } from '@plyware/core';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/seeded.js';
import { ask, CODINGS, prose } from './codings.js';

const BODY = prose(4000);
const PAGE = text(BODY);
const hasZstd = CODINGS.includes('zstd');

for (const [accept, expected] of [
  [null, null],
  ['', null],
  ['identity', null],
  ['compress, snappy', null],
  ['GZIP', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate, gzip', 'gzip'],
  ['gzip, deflate, br', 'br'],
  ['gzip, deflate, br, zstd', hasZstd ? 'zstd' : 'br'],
  ['zstd', hasZstd ? 'zstd' : null],
  ['br;q=0.5, gzip;q=0.8', 'gzip'],
  ['br ; Q=0.5 ,, deflate', 'deflate'],
  ['gzip;q=0.001', 'gzip'],
  ['gzip;q=0', null],
  ['gzip;q=0.000, deflate', 'deflate'],
  ['gzip;q=0.5, identity', null],
  ['gzip;q=high', null],
  ['*', 'gzip'],
  ['*, br', 'br'],
  ['*, gzip;q=0, zstd;q=0, br;q=0', 'deflate'],
  ['*;q=0, deflate', 'deflate'],
  ['*;q=0, identity', null],
]) {
  test(`Accept-Encoding ${JSON.stringify(accept)} gets ${expected ?? 'no coding'}`, async (t) => {
    const answer = await ask(PAGE, accept);
    t.is(answer.coding, expected);
    t.is(answer.text(), BODY);
    t.is(answer.headers.vary, 'Accept-Encoding');
  });
}

test('the order of encodings settles a tie', async (t) => {
  const layer = compress({ encodings: ['deflate', 'br'] });
  t.is((await ask(PAGE, 'gzip, br, deflate', { layer })).coding, 'deflate');
  t.is((await ask(PAGE, 'gzip', { layer })).coding, null);
});

test('gzip() offers gzip alone', async (t) => {
  t.is((await ask(PAGE, 'br, gzip', { layer: gzip() })).coding, 'gzip');
  t.is((await ask(PAGE, 'br', { layer: gzip() })).coding, null);
});

test('a client that forbids identity gets even a tiny or empty body coded', async (t) => {
  for (const coding of CODINGS) {
    for (const body of ['hi', '']) {
      const answer = await ask(text(body), `${coding}, identity;q=0`);
      t.deepEqual([answer.coding, answer.text()], [coding, body]);
    }
  }
});

test('a read that accepts nothing is a 406', async (t) => {
  const answer = await ask(PAGE, 'snappy, *;q=0');
  t.like(JSON.parse(answer.text()), { status: 406, code: 'encoding_not_acceptable' });
  t.is(answer.headers.vary, 'Accept-Encoding');
});

test('a write or an error keeps its status even if nothing is accepted', async (t) => {
  t.is((await ask(PAGE, '*;q=0', { method: 'POST' })).status, 200);
  t.is((await ask(PAGE.with({ status: 404 }), '*;q=0')).status, 404);
});

test('any Accept-Encoding gets a readable answer, and the same one when it is remembered', async (t) => {
  const layer = compress();
  const piece = fc.constantFrom(...CODINGS, ...'identity * , , ; ;q= 0 1 .5 - " \\ = é'.split(' '), ' ');
  const header = fc.array(piece, { maxLength: 14 }).map((pieces) => pieces.join(''));
  await holds(
    t,
    fc.asyncProperty(header, async (accept) => {
      const reports = [];
      const options = { layer, report: (error) => reports.push(error) };
      const [first, second] = [await ask(PAGE, accept, options), await ask(PAGE, accept, options)];
      const isReadable = first.status === 406 || first.text() === BODY;
      return isReadable && first.coding === second.coding && reports.length === 0;
    }),
    600,
  );
});

test('very long Accept-Encoding values are read to the end', async (t) => {
  for (const unit of [',', ' ', 'a;', 'a;b="c",', 'a;q=0.1,']) {
    t.is((await ask(PAGE, `${unit.repeat(100_000)},gzip`)).coding, 'gzip');
  }
});
