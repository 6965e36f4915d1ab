import { crc32 } from 'node:zlib';
import { compress } from '@plyware/compress';
import { bytes, text } from '@plyware/core';
import test from 'ava';
import { ask, CODINGS, prose } from './codings.js';

const plain = (buffer) => bytes(buffer, { headers: { 'content-type': 'text/plain' } });

/** Two answers come from the cache if they are the very same bytes in memory. */
async function isCached(layer, response) {
  const [first, second] = [await ask(response, 'gzip', { layer }), await ask(response, 'gzip', { layer })];
  return first.sent === second.sent;
}

async function warm(layer, response) {
  await ask(response, 'gzip', { layer });
  await ask(response, 'gzip', { layer });
}

for (const length of [5000, 300_000]) {
  const body = prose(length);

  test(`a body of ${length} bytes is kept at second sight`, async (t) => {
    const layer = compress();
    const answers = [];
    for (let n = 0; n < 4; n++) answers.push(await ask(text(body), 'gzip', { layer }));
    t.not(answers[1].sent, answers[0].sent);
    t.is(answers[3].sent, answers[2].sent);
    t.is(answers[3].text(), body);
  });

  test(`a no-store body of ${length} bytes is never kept`, async (t) => {
    const layer = compress();
    const secret = text(body, { headers: { 'cache-control': 'private, no-store' } });
    await warm(layer, secret);
    t.false(await isCached(layer, secret));
    t.false(await isCached(layer, text(body)));
  });

  test(`a body of ${length} bytes with the same CRC as a kept one gets its own output`, async (t) => {
    const layer = compress();
    const original = Buffer.from(body);
    // Adding the CRC's own polynomial changes the bytes and leaves the CRC as it was.
    const twin = Buffer.from(body);
    for (const [at, bits] of [0x41, 0x06, 0x71, 0xdb, 0x01].entries()) twin[length - 100 + at] ^= bits;
    t.is(crc32(twin), crc32(original));
    await warm(layer, plain(original));
    t.is((await ask(plain(twin), 'gzip', { layer })).text(), twin.toString());
    t.is((await ask(plain(original), 'gzip', { layer })).text(), body);
  });

  test(`a buffer of ${length} bytes that its owner reuses does not change what was kept`, async (t) => {
    const layer = compress();
    const buffer = Buffer.from(body);
    await warm(layer, plain(buffer));
    buffer.fill('z');
    t.true(await isCached(layer, plain(Buffer.from(body))));
    t.is((await ask(plain(buffer), 'gzip', { layer })).text(), 'z'.repeat(length));
  });
}

test('each coding has its own entry', async (t) => {
  const layer = compress();
  const body = prose(5000);
  for (const coding of [...CODINGS, ...CODINGS, ...CODINGS]) {
    t.is((await ask(text(body), coding, { layer })).text(), body);
  }
});

test('bodies seen once push nothing out, but repeated ones do when the cache is full', async (t) => {
  const layer = compress({ maxCacheBytes: 30_000 });
  const hot = text(prose(5000));
  await warm(layer, hot);
  const { sent } = await ask(hot, 'gzip', { layer });
  for (let seed = 1; seed <= 50; seed++) await ask(text(prose(5000, seed)), 'gzip', { layer });
  t.is((await ask(hot, 'gzip', { layer })).sent, sent);
  for (let seed = 1; seed <= 6; seed++) await warm(layer, text(prose(5000, seed)));
  t.not((await ask(hot, 'gzip', { layer })).sent, sent);
});

test('nothing is kept with the cache off, or too small for the body', async (t) => {
  for (const maxCacheBytes of [0, 1, 6000]) {
    const layer = compress({ maxCacheBytes });
    await warm(layer, text(prose(5000)));
    t.false(await isCached(layer, text(prose(5000))));
  }
});

test('repeated texts of one length each get their own output, and each is cached', async (t) => {
  const layer = compress();
  const bodies = ['a', 'b'].map((last) => prose(5000) + last);
  for (let round = 0; round < 5; round++) {
    for (const body of bodies) t.is((await ask(text(body), 'gzip', { layer })).text(), body);
  }
  for (const body of bodies) t.true(await isCached(layer, text(body)));
});
