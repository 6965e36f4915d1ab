import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import zlib from 'node:zlib';
import { eventually } from '../support/async.js';
import { call } from '../support/server.js';
import { ANSWERS, ORIGIN, REQUEST_HEADERS } from './service.js';

const COMBINED =
  /^127\.0\.0\.1 - (ann|-) \[\d\d\/\w{3}\/\d{4}(:\d\d){3} [+-]\d{4}\] "GET \/\w+ HTTP\/1\.1" 200 \S+ "-" "-"$/m;
const DECODERS = { gzip: zlib.gunzipSync, br: zlib.brotliDecompressSync, zstd: zlib.zstdDecompressSync };

/** Throws unless a server really does the whole job for this path. Gives the size and coding of its body. */
export async function verify(server, path, extraHeaders = {}) {
  const headers = { ...REQUEST_HEADERS, ...extraHeaders };
  writeFileSync(server.logFile, '');
  const get = async () => {
    const response = await call(server.url + path, { headers });
    const coding = response.headers['content-encoding'];
    return {
      ...response,
      coding,
      value: JSON.parse(coding ? DECODERS[coding](response.body) : response.body),
    };
  };
  // Three times, so that an answer from a cache is checked too.
  const [first, , last] = [await get(), await get(), await get()];
  const what = `${server.name} ${path}`;
  assert.equal(last.status, 200, what);
  assert.deepEqual({ ...last.value, serial: 0 }, { ...ANSWERS[path](), serial: 0 }, what);
  assert.equal(first.value.serial !== last.value.serial, path === '/fresh', what);

  if (server.name !== 'bare') {
    assert.equal(last.coding !== undefined, path !== '/small', what);
    assert.equal(last.headers['access-control-allow-origin'], ORIGIN, what);
    await eventually(() => COMBINED.test(readFileSync(server.logFile, 'utf8')), 5_000);
    // These have no timing header and no password.
    if (server.name === 'adopter') return { bytes: last.body.length, coding: last.coding };
    assert.ok(last.headers['server-timing'] ?? last.headers['x-response-time'], what);
    const wrong = await call(server.url + path, {
      headers: { ...headers, authorization: `Basic ${btoa('ann:no')}` },
    });
    assert.equal(wrong.status, 401, what);
  }
  return { bytes: last.body.length, coding: last.coding };
}
