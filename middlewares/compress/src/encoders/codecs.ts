import type { Transform } from 'node:stream';
import zlib from 'node:zlib';
import type { HttpHeaders } from '@plyware/core';
import { createHeaders, is, resultError } from '@plyware/core/kit';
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

/** An encoding of your own. */
export interface CustomEncoding {
  /** As in Accept-Encoding and Content-Encoding, in lower case. */
  readonly name: string;
  /** Makes the compressor for one body. For a streamed body its `flush(callback)`, if any, follows each write. */
  create(): Transform;
}

/** One encoding at one level. */
export interface Codec {
  readonly name: string;
  /** What every response in this encoding carries. */
  readonly headers: HttpHeaders;
  /** Undefined if even a small body takes too long for the event loop. */
  readonly compressSync: ((bytes: Uint8Array) => Buffer) | undefined;
  /** A compressor for a body of this size. */
  open(size: number): Transform;
  /** A compressor that flushes after each write. */
  openStream(): Transform;
  /** A user's compressor must be told to flush, and may keep the chunks that it is given. */
  readonly isCustom?: boolean;
}

/** zstd stops at 19, since higher levels need a window that RFC 9659 does not allow in HTTP. */
export const LEVEL_RANGES: Record<Encoding, [min: number, max: number]> = {
  zstd: [1, 19],
  br: [0, 11],
  gzip: [1, 9],
  deflate: [1, 9],
};

const STREAM = is.withMethods('a Transform stream', 'write', 'read', 'on', 'destroy');

interface Algorithm {
  sync: ((bytes: Uint8Array, options: object) => Buffer) | undefined;
  create: ((options: object) => Transform) | undefined;
  sizedOptions(level: number, size: number): object;
  streamOptions(level: number): object;
}

// zstd came with Node 22.15, so Node 20's types do not have it.
const { zstdCompressSync, createZstdCompress } = zlib as {
  zstdCompressSync?: Algorithm['sync'];
  createZstdCompress?: Algorithm['create'];
};
const constants = zlib.constants as typeof zlib.constants &
  Record<'ZSTD_c_compressionLevel' | 'ZSTD_c_windowLog' | 'ZSTD_e_flush', number>;

/** zlib keeps the last 262 bytes of its window for looking ahead. */
const DEFLATE_LOOKAHEAD = 262;

const DEFLATE: Pick<Algorithm, 'sizedOptions' | 'streamOptions'> = {
  sizedOptions(level, size) {
    const windowBits = bitsFor(size + DEFLATE_LOOKAHEAD, 9, 15);
    // zlib's defaults, 15 and 8, scaled down together.
    return { level, windowBits, memLevel: windowBits - 7, chunkSize: chunkSizeFor(size) };
  },
  streamOptions: (level) => ({ level, flush: constants.Z_SYNC_FLUSH, chunkSize: STREAM_CHUNK_BYTES }),
};

const ALGORITHMS: Record<Encoding, Algorithm> = {
  gzip: { sync: zlib.gzipSync, create: zlib.createGzip, ...DEFLATE },
  deflate: { sync: zlib.deflateSync, create: zlib.createDeflate, ...DEFLATE },
  br: {
    sync: zlib.brotliCompressSync,
    create: zlib.createBrotliCompress,
    sizedOptions: (level, size) => ({
      chunkSize: chunkSizeFor(size),
      params: {
        [constants.BROTLI_PARAM_QUALITY]: level,
        [constants.BROTLI_PARAM_LGWIN]: bitsFor(size, 10, MAX_BROTLI_WINDOW_BITS),
        [constants.BROTLI_PARAM_SIZE_HINT]: size,
      },
    }),
    streamOptions: (level) => ({
      flush: constants.BROTLI_OPERATION_FLUSH,
      chunkSize: STREAM_CHUNK_BYTES,
      params: { [constants.BROTLI_PARAM_QUALITY]: level, [constants.BROTLI_PARAM_LGWIN]: STREAM_WINDOW_BITS },
    }),
  },
  zstd: {
    sync: zstdCompressSync,
    create: createZstdCompress,
    // Told the size, zstd fits its own window and tables.
    sizedOptions: (level, size) => ({
      chunkSize: chunkSizeFor(size),
      pledgedSrcSize: size,
      params: { [constants.ZSTD_c_compressionLevel]: level },
    }),
    streamOptions: (level) => ({
      flush: constants.ZSTD_e_flush,
      chunkSize: STREAM_CHUNK_BYTES,
      params: {
        [constants.ZSTD_c_compressionLevel]: level,
        [constants.ZSTD_c_windowLog]: STREAM_WINDOW_BITS,
      },
    }),
  },
};

/** Undefined if this version of Node lacks the encoding. */
export function createCodec(name: Encoding, level: number): Codec | undefined {
  const { sync, create, sizedOptions, streamOptions } = ALGORITHMS[name];
  if (!sync || !create) return undefined;
  return {
    name,
    headers: createHeaders({ 'content-encoding': name, vary: 'Accept-Encoding' }),
    compressSync:
      level <= MAX_INLINE_LEVELS[name]
        ? (bytes) => sync(bytes, sizedOptions(level, bytes.length))
        : undefined,
    open: (size) => create(sizedOptions(level, size)),
    openStream: () => create(streamOptions(level)),
  };
}

export function customCodec(encoding: CustomEncoding): Codec {
  const { name } = encoding;
  function open(): Transform {
    const compressor: unknown = encoding.create();
    // An error between two writes is found by the next one.
    if (STREAM.accepts(compressor)) return (compressor as Transform).on('error', () => {});
    throw resultError('compress', `create() of ${name}`, compressor, STREAM.expects);
  }
  const headers = createHeaders({ 'content-encoding': name, vary: 'Accept-Encoding' });
  return { name, headers, compressSync: undefined, open, openStream: open, isCustom: true };
}

/** The exponent of the smallest power of two that holds `size`, within limits. */
function bitsFor(size: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, Math.ceil(Math.log2(size))));
}

function chunkSizeFor(size: number): number {
  const wanted = Math.ceil(size * OUTPUT_CHUNK_RATIO);
  return Math.max(MIN_OUTPUT_CHUNK_BYTES, Math.min(MAX_OUTPUT_CHUNK_BYTES, wanted));
}

/** Writes to a compressor, or ends it with `null`, and resolves with the output that this produces. */
export function writeAndRead(
  compressor: Transform & { flush?(done: () => void): void },
  input: Uint8Array | null,
  needsFlush = false,
): Promise<Buffer[]> {
  return new Promise((resolve, reject) => {
    if (compressor.destroyed)
      throw compressor.errored ?? new Error('A compressor closed before its input ended.');
    const output: Buffer[] = [];

    function take(): void {
      for (let chunk = compressor.read(); chunk !== null; chunk = compressor.read()) output.push(chunk);
    }

    function onDone(error?: Error | null): void {
      if (error) {
        reject(error);
        return;
      }
      take();
      compressor.off('readable', take).off('error', onDone).off('end', onDone);
      resolve(output);
    }

    compressor.on('readable', take).on('error', onDone);
    if (!input) compressor.on('end', onDone).end();
    else if (!needsFlush || !compressor.flush) compressor.write(input, onDone);
    else {
      compressor.write(input);
      compressor.flush(onDone);
    }
  });
}
