import zlib from 'node:zlib';
import { compress } from '@plyware/compress';
import { inject } from '@plyware/core';

const DECODERS = {
  gzip: [zlib.gunzipSync, zlib.createGunzip],
  deflate: [zlib.inflateSync, zlib.createInflate],
  br: [zlib.brotliDecompressSync, zlib.createBrotliDecompress],
  zstd: [zlib.zstdDecompressSync, zlib.createZstdDecompress],
};

/** The codings that this Node has. */
export const CODINGS = Object.keys(DECODERS).filter((name) => DECODERS[name][0]);
export const decode = (coding, bytes) => (coding ? DECODERS[coding][0](bytes) : bytes);
export const decoder = (coding) => DECODERS[coding][1]();

/** Text of exactly this length that compresses about as well as JSON does. */
export function prose(length, seed = 0) {
  const rows = Array.from(
    { length: length / 16 + 1 },
    (_, n) => `{"id":${(n * 7919 + seed) % 100_003},"ok":true}`,
  );
  return rows.join().slice(0, length);
}

/** What a client that sends this Accept-Encoding gets for a response. `sent` is the body as the layer gave it. */
export async function ask(response, accept = 'gzip', { layer = compress(), headers, ...options } = {}) {
  const result = await inject(
    layer(() => response),
    { ...options, headers: { 'accept-encoding': accept, ...headers } },
  );
  const raw = await result.bytes();
  const coding = result.headers.get('content-encoding');
  return {
    status: result.status,
    headers: Object.fromEntries(result.headers),
    coding,
    raw,
    sent: (await result.outcome).response?.body,
    text: () => decode(coding, raw).toString(),
  };
}
