import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import type { BodyInit } from '@plyware/core';

/** How much of a body that is ready at once is buffered before it is treated as a stream. */
const MAX_BUFFERED_BYTES = 1024 * 1024;
const MAX_BUFFERED_CHUNKS = 64;

/**
 * A Fetch body is a stream even when it was made from a string. One that is all there within this turn of the event
 * loop becomes bytes again, so that it gets a Content-Length and layers can hash, store or compress it in one piece.
 */
export async function fromWebStream(stream: ReadableStream<Uint8Array>): Promise<BodyInit> {
  const reader = stream.getReader();
  const turnEnds = new Promise<undefined>((resolve) => setImmediate(resolve, undefined));
  const buffered: Uint8Array[] = [];
  let size = 0;
  let reading: ReturnType<typeof reader.read> | undefined;

  for (;;) {
    reading = reader.read();
    const result = await Promise.race([reading, turnEnds]);
    if (result?.done) return Buffer.concat(buffered);
    if (!result || size > MAX_BUFFERED_BYTES || buffered.length >= MAX_BUFFERED_CHUNKS) break;
    const chunk = typeof result.value === 'string' ? Buffer.from(result.value) : result.value;
    buffered.push(chunk);
    size += chunk.length;
  }

  const rest: Readable = new Readable({
    read() {
      const next = reading ?? reader.read();
      reading = undefined;
      next.then(({ done, value }) => rest.push(done ? null : value)).catch((error) => rest.destroy(error));
    },
    destroy(error, done) {
      reader.cancel(error ?? undefined).catch(() => {});
      done(error);
    },
  });
  if (size > 0) rest.push(Buffer.concat(buffered));
  return rest;
}
