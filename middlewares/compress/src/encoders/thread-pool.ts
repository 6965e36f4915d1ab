import { setImmediate as nextTurn } from 'node:timers/promises';
import type { AbortScope } from '@plyware/core';
import { Semaphore, slicesOf } from '@plyware/core/kit';
import { MAX_RUNNING_JOBS, MAX_WAITING_LENGTH, SLICE_LENGTH } from '../tuning.js';
import { firstKey, nextKey, type OutputCache, totalLength } from './cache.js';
import { type Codec, writeAndRead } from './codecs.js';

// One queue for all layers, since the process has one thread pool.
const jobs = new Semaphore(MAX_RUNNING_JOBS);
let waitingLength = 0;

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
    const source: Uint8Array[] = [];
    let key = firstKey(codec);
    // Bytes that may be cached are copied, since the handler may change its buffer later.
    const mustCopy = cache !== undefined && typeof body !== 'string';
    for (const slice of slicesOf(body, SLICE_LENGTH)) {
      source.push(mustCopy ? Buffer.from(slice) : slice);
      if (cache) key = nextKey(key, slice);
      await nextTurn();
      if (scope.aborted) return undefined;
    }

    const known = cache?.find(key, codec, source);
    if (known) return known;

    const output = await compressSlices(source, codec, scope);
    if (output && cache?.markSeen(key)) cache.set(key, codec, source, output);
    return output;
  } finally {
    jobs.release();
  }
}

async function waitForSlot(length: number, scope: AbortScope): Promise<boolean> {
  if (waitingLength + length > MAX_WAITING_LENGTH) return false;
  waitingLength += length;
  const hasSlot = await jobs.wait(scope);
  waitingLength -= length;
  return hasSlot;
}

async function compressSlices(
  source: readonly Uint8Array[],
  codec: Codec,
  scope: AbortScope,
): Promise<Buffer | undefined> {
  const compressor = codec.open(totalLength(source));
  try {
    const output: Buffer[] = [];
    for (const slice of [...source, null]) {
      if (scope.aborted) return undefined;
      output.push(...(await writeAndRead(compressor, slice)));
    }
    return Buffer.concat(output);
  } finally {
    compressor.destroy();
  }
}
