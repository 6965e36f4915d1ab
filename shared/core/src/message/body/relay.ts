import { Readable } from 'node:stream';
import type { HttpResponse } from '../response.js';
import { toBuffer } from './source.js';

/**
 * A response's streamed body, passed through `change`. Nothing is read until the result is, and destroying
 * the result destroys the source at once. A source that breaks its Content-Length still fails.
 */
export function relayBody(
  response: HttpResponse,
  change: (chunks: AsyncIterable<Buffer>) => AsyncGenerator<Uint8Array>,
): Readable {
  const source = response.body as Readable;
  // A stream that has been read would relay as a complete, empty body. Left as it is, it fails where it is sent.
  if (source.destroyed || source.readableEnded) return source;

  const output = change(chunksOf(source, response.size));
  const relay: Readable = new Readable({
    highWaterMark: 0,
    read() {
      pushNext().catch((error) => relay.destroy(error));
    },
    destroy(error, done) {
      source.destroy();
      // Not awaited: a generator that waits for its next chunk only returns once that chunk comes.
      output.return(undefined).catch(() => {});
      done(error);
    },
  });
  source.once('error', (error) => relay.destroy(error));

  async function pushNext(): Promise<void> {
    let step = await output.next();
    while (!step.done && step.value.length === 0) step = await output.next();
    relay.push(step.done ? null : step.value);
  }

  return relay;
}

async function* chunksOf(source: Readable, size: number | undefined): AsyncGenerator<Buffer> {
  let given = 0;
  for await (const data of source) {
    const chunk: unknown =
      typeof data === 'string' ? Buffer.from(data, source.readableEncoding ?? 'utf8') : data;
    if (!(chunk instanceof Uint8Array)) throw failWith(source, notBytes(chunk));
    given += chunk.length;
    if (size !== undefined && given > size) throw failWith(source, lengthMismatch(size, 'more'));
    yield toBuffer(chunk);
  }
  if (size !== undefined && given < size) throw lengthMismatch(size, String(given));
}

/** A loop that is left early destroys its stream with an AbortError, which would be emitted before the real error. */
function failWith(source: Readable, error: Error): Error {
  source.destroy(error);
  return error;
}

export function notBytes(chunk: unknown): TypeError {
  return new TypeError(`A streamed body must give text or bytes, not a value of type ${typeof chunk}.`);
}

export function lengthMismatch(declared: number, given: string): Error {
  return new Error(`A streamed body declared Content-Length ${declared} but gave ${given} bytes.`);
}
