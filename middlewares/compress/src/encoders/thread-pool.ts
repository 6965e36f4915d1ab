import type { Transform } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { AbortScope } from '@plyware/core';
import { Semaphore, slicesOf } from '@plyware/core/kit';
import { MAX_RUNNING_JOBS, MAX_WAITING_LENGTH, SLICE_LENGTH } from '../tuning.js';
import { firstKey, nextKey, type OutputCache, sampleKey, totalLength } from './cache.js';
import { type Codec, writeAndRead } from './codecs.js';

// One queue for all layers, since the process has one thread pool.
const jobs = new Semaphore(MAX_RUNNING_JOBS);
let waitingLength = 0;
/** At most one for each job. */
const spare: Buffer[] = [];

/**
 * Compresses in the thread pool, and blocks the event loop for at most one slice at a time.
 * Undefined if the queue is full, or if the request is aborted.
 */
export async function compressInThreadPool(
  body: string | Uint8Array,
  codec: Codec,
  cache: OutputCache | undefined,
  scope: AbortScope,
): Promise<Uint8Array | undefined> {
  if (scope.aborted || !(jobs.take() || (await waitForSlot(body.length, scope)))) return undefined;
  try {
    const mayRepeat = cache?.markSeen(sampleKey(codec, body));
    return await (cache && mayRepeat
      ? compressRepeated(body, codec, cache, scope)
      : compressNew(body, codec, cache, scope));
  } finally {
    jobs.release();
  }
}

/**
 * A body that cannot be in the cache is never copied whole. Buffers of that size, though they die at once, count
 * toward V8's next collection of the whole heap, which stalls the event loop.
 */
async function compressNew(
  body: string | Uint8Array,
  codec: Codec,
  cache: OutputCache | undefined,
  scope: AbortScope,
): Promise<Uint8Array | undefined> {
  const size = await sizeOf(body, scope);
  if (scope.aborted) return undefined;
  const scratch =
    typeof body === 'string' && !codec.isCustom
      ? (spare.pop() ?? Buffer.allocUnsafeSlow(SLICE_LENGTH))
      : undefined;
  let key = firstKey(codec);
  function* slices(): Generator<Uint8Array> {
    for (const slice of scratch ? encodeInto(scratch, body as string) : slicesOf(body, SLICE_LENGTH)) {
      if (cache) key = nextKey(key, slice);
      yield slice;
    }
  }
  const output = await compressSlices(slices(), codec.open(size), scope);
  if (scratch) spare.push(scratch);
  if (output) cache?.markSeen(key);
  return output;
}

async function compressRepeated(
  body: string | Uint8Array,
  codec: Codec,
  cache: OutputCache,
  scope: AbortScope,
): Promise<Uint8Array | undefined> {
  const source: Uint8Array[] = [];
  let key = firstKey(codec);
  for (const slice of slicesOf(body, SLICE_LENGTH)) {
    // Bytes are copied, since the handler may change its buffer later.
    source.push(typeof body === 'string' ? slice : Buffer.from(slice));
    key = nextKey(key, slice);
    await nextTurn();
    if (scope.aborted) return undefined;
  }
  const known = cache.find(key, codec, source);
  if (known) return known;

  const output = await compressSlices(source, codec.open(totalLength(source)), scope);
  if (output && cache.markSeen(key)) cache.set(key, codec, source, output);
  return output;
}

/** Text as UTF-8, in slices that each overwrite the one before. */
function* encodeInto(scratch: Buffer, text: string): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  for (let at = 0; at < text.length; ) {
    // One unit more than can fit, so that the cut never parts a surrogate pair.
    const { read, written } = encoder.encodeInto(text.slice(at, at + scratch.length + 1), scratch);
    at += read;
    yield scratch.subarray(0, written);
  }
}

/** The exact size in bytes, which zstd holds us to. */
async function sizeOf(body: string | Uint8Array, scope: AbortScope): Promise<number> {
  await nextTurn();
  if (typeof body !== 'string') return body.length;
  let size = 0;
  for (let start = 0, end = 0; start < body.length && !scope.aborted; start = end) {
    if (start > 0) await nextTurn();
    end = start + SLICE_LENGTH;
    if ((body.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    size += Buffer.byteLength(body.slice(start, end));
  }
  return size;
}

async function waitForSlot(length: number, scope: AbortScope): Promise<boolean> {
  if (waitingLength + length > MAX_WAITING_LENGTH) return false;
  waitingLength += length;
  const hasSlot = await jobs.wait(scope);
  waitingLength -= length;
  return hasSlot;
}

async function compressSlices(
  source: Iterable<Uint8Array>,
  compressor: Transform,
  scope: AbortScope,
): Promise<Buffer | undefined> {
  try {
    const output: Buffer[] = [];
    for (const slice of source) {
      if (scope.aborted) return undefined;
      output.push(...(await writeAndRead(compressor, slice)));
    }
    return Buffer.concat([...output, ...(await writeAndRead(compressor, null))]);
  } finally {
    compressor.destroy();
  }
}
