import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import type { HttpHeaders } from '@plyware/core';
import { createHeaders } from '@plyware/core/kit';
import {
  MAX_BROTLI_WINDOW_BITS,
  MAX_INLINE_LEVELS,
  MAX_OUTPUT_CHUNK_BYTES,
  MIN_OUTPUT_CHUNK_BYTES,
  OUTPUT_CHUNK_RATIO,
  STREAM_CHUNK_BYTES,
  STREAM_WINDOW_BITS,
} from '../tuning.js';

export type Encoding = 'zstd' | 'br' | 'gzip' | 'deflate';

/** One coding at one level. */
export interface Codec {
  readonly name: Encoding;
  /** What every response in this coding carries. */
  readonly headers: HttpHeaders;
  /** Whether a small body takes little enough time for the event loop. */
  readonly isQuick: boolean;
  compressNow(bytes: Uint8Array): Buffer;
  /** A compressor for a body of this size. */
  open(size: number): Transform;
  /** A compressor that gives out all of each write at once. */
  openLive(): Transform;
}

/** zstd stops at 19, since higher levels need a window that RFC 9659 does not allow in HTTP. */
export const LEVEL_RANGES: Record<Encoding, [min: number, max: number]> = {
  zstd: [1, 19],
  br: [0, 11],
  gzip: [1, 9],
  deflate: [1, 9],
};

interface Algorithm {
  now: ((bytes: Uint8Array, options: object) => Buffer) | undefined;
  create: ((options: object) => Transform) | undefined;
  fitted(level: number, size: number): object;
  live(level: number): object;
}

// zstd came with Node 22.15, so Node 20's types do not have it.
const { zstdCompressSync, createZstdCompress } = zlib as {
  zstdCompressSync?: Algorithm['now'];
  createZstdCompress?: Algorithm['create'];
};
const constants = zlib.constants as typeof zlib.constants &
  Record<'ZSTD_c_compressionLevel' | 'ZSTD_c_windowLog' | 'ZSTD_e_flush', number>;

/** zlib keeps the last 262 bytes of its window for looking ahead. */
const DEFLATE_LOOKAHEAD = 262;

const DEFLATE: Pick<Algorithm, 'fitted' | 'live'> = {
  fitted(level, size) {
    const windowBits = bitsFor(size + DEFLATE_LOOKAHEAD, 9, 15);
    // zlib's defaults, 15 and 8, scaled down together.
    return { level, windowBits, memLevel: windowBits - 7, chunkSize: chunkSizeFor(size) };
  },
  live: (level) => ({ level, flush: constants.Z_SYNC_FLUSH, chunkSize: STREAM_CHUNK_BYTES }),
};

const ALGORITHMS: Record<Encoding, Algorithm> = {
  gzip: { now: zlib.gzipSync, create: zlib.createGzip, ...DEFLATE },
  deflate: { now: zlib.deflateSync, create: zlib.createDeflate, ...DEFLATE },
  br: {
    now: zlib.brotliCompressSync,
    create: zlib.createBrotliCompress,
    fitted: (level, size) => ({
      chunkSize: chunkSizeFor(size),
      params: {
        [constants.BROTLI_PARAM_QUALITY]: level,
        [constants.BROTLI_PARAM_LGWIN]: bitsFor(size, 10, MAX_BROTLI_WINDOW_BITS),
        [constants.BROTLI_PARAM_SIZE_HINT]: size,
      },
    }),
    live: (level) => ({
      flush: constants.BROTLI_OPERATION_FLUSH,
      chunkSize: STREAM_CHUNK_BYTES,
      params: { [constants.BROTLI_PARAM_QUALITY]: level, [constants.BROTLI_PARAM_LGWIN]: STREAM_WINDOW_BITS },
    }),
  },
  zstd: {
    now: zstdCompressSync,
    create: createZstdCompress,
    // Told the size, zstd fits its own window and tables.
    fitted: (level, size) => ({
      chunkSize: chunkSizeFor(size),
      pledgedSrcSize: size,
      params: { [constants.ZSTD_c_compressionLevel]: level },
    }),
    live: (level) => ({
      flush: constants.ZSTD_e_flush,
      chunkSize: STREAM_CHUNK_BYTES,
      params: {
        [constants.ZSTD_c_compressionLevel]: level,
        [constants.ZSTD_c_windowLog]: STREAM_WINDOW_BITS,
      },
    }),
  },
};

/** Undefined if this version of Node lacks the coding. */
export function createCodec(name: Encoding, level: number): Codec | undefined {
  const { now, create, fitted, live } = ALGORITHMS[name];
  if (!now || !create) return undefined;
  return {
    name,
    headers: createHeaders({ 'content-encoding': name, vary: 'Accept-Encoding' }),
    isQuick: level <= MAX_INLINE_LEVELS[name],
    compressNow: (bytes) => now(bytes, fitted(level, bytes.length)),
    open: (size) => create(fitted(level, size)),
    openLive: () => create(live(level)),
  };
}

/** The exponent of the smallest power of two that holds `size`, within limits. */
function bitsFor(size: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, Math.ceil(Math.log2(size))));
}

function chunkSizeFor(size: number): number {
  const wanted = Math.ceil(size * OUTPUT_CHUNK_RATIO);
  return Math.max(MIN_OUTPUT_CHUNK_BYTES, Math.min(MAX_OUTPUT_CHUNK_BYTES, wanted));
}

/** Writes to a compressor, or ends it with `null`, and gives all the output that this brings. */
export function feed(compressor: Transform, input: Uint8Array | null): Promise<Buffer[]> {
  return new Promise((resolve, reject) => {
    const output: Buffer[] = [];

    function take(): void {
      for (let chunk = compressor.read(); chunk !== null; chunk = compressor.read()) output.push(chunk);
    }

    function settle(error?: Error | null): void {
      if (error) {
        reject(error);
        return;
      }
      take();
      compressor.off('readable', take).off('error', settle).off('end', settle);
      resolve(output);
    }

    compressor.on('readable', take).on('error', settle);
    if (input) compressor.write(input, settle);
    else compressor.on('end', settle).end();
  });
}
