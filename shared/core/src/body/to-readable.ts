import { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';
import { describe } from '../describe.js';

/** A Node stream, a web stream, or an async generator of text or bytes. */
export type BodyStream = AsyncIterable<string | Uint8Array> | { getReader(): unknown };

export type BodyInit = string | Uint8Array | BodyStream | null;

/** Gives every kind of stream one form. Destroying the result releases the source. */
export function toReadable(source: BodyStream): Readable {
  const readable = convert(source);
  // A stream can fail before anyone reads it. Its reader finds the error in `errored`; unheard, it would end the process.
  if (!readable.listeners('error').includes(ignore)) readable.on('error', ignore);
  return readable;
}

function convert(source: BodyStream): Readable {
  if (source instanceof Readable) return source;
  if (source instanceof ReadableStream) return Readable.fromWeb(source);
  if (typeof source !== 'object' || source === null || !(Symbol.asyncIterator in source)) {
    const hint = typeof source === 'function' ? ' Call the generator function.' : '';
    throw new TypeError(
      `A streamed body must be a Node stream, a web stream or an async iterable, not ${describe(source)}.${hint}`,
    );
  }
  const readable = Readable.from(source, { objectMode: false });
  // A stream from a userland copy of node:stream is not released by an iterator that never started.
  const foreign = source as Partial<Readable>;
  if (foreign.destroy && foreign.on) {
    foreign.on('error', (error) => readable.destroy(error));
    readable.once('close', () => foreign.destroy?.());
  }
  return readable;
}

function ignore(): void {}
