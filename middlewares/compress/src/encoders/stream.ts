import { Readable, type Transform } from 'node:stream';
import type { HttpResponse } from '@plyware/core';
import { relayBody } from '@plyware/core/kit';
import { STREAM_BATCH_BYTES } from '../tuning.js';
import { type Codec, writeAndRead } from './codecs.js';

/**
 * Compresses a streamed body and flushes after each write. Chunks that arrive while the compressor is busy
 * are flushed together, so a fast stream of small rows still compresses well.
 */
export function compressStream(response: HttpResponse, codec: Codec): Readable {
  let compressor: Transform | undefined;

  async function* compressChunks(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    compressor = codec.openStream();
    const batches = Readable.from(chunks, { objectMode: false, highWaterMark: STREAM_BATCH_BYTES });
    for await (const batch of batches) yield* await writeAndRead(compressor, batch, codec.isCustom);
    yield* await writeAndRead(compressor, null);
  }

  // Not left to a `finally` in the generator, which never runs while the source is stalled.
  return relayBody(response, compressChunks).once('close', () => compressor?.destroy());
}
