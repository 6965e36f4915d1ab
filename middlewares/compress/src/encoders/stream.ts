import { Readable, type Transform } from 'node:stream';
import type { HttpResponse } from '@plyware/core';
import { relayBody } from '@plyware/core/kit';
import { STREAM_BATCH_BYTES } from '../tuning.js';
import { type Codec, feed } from './codecs.js';

/**
 * Compresses a streamed body and holds nothing back. Chunks that arrive while the compressor is busy
 * are flushed together, so a fast stream of small rows still compresses well.
 */
export function compressLive(response: HttpResponse, codec: Codec): Readable {
  let compressor: Transform | undefined;

  async function* compressChunks(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    compressor = codec.openLive();
    const batches = Readable.from(chunks, { objectMode: false, highWaterMark: STREAM_BATCH_BYTES });
    for await (const batch of batches) yield* await feed(compressor, batch);
    yield* await feed(compressor, null);
  }

  // Not left to a `finally` in the generator, which a silent source can keep waiting for ever.
  return relayBody(response, compressChunks).once('close', () => compressor?.destroy());
}
