import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { inThisContext } from '../../support/promises.js';
import { describe } from '../../support/text.js';

/** A Node stream, a web stream, or an async generator of text or bytes. */
export type BodyStream = AsyncIterable<string | Uint8Array> | { getReader(): unknown };

export type BodyInit = string | Uint8Array | BodyStream | null;

/** Gives every kind of stream one form. Destroying the result releases the source. */
export function toReadable(source: BodyStream): Readable {
  const readable = convert(source);
  if (readable.listeners('error').includes(ignore)) return readable;
  // A stream can fail before anyone reads it. Its reader finds the error in `errored`; with no listener, it would end the process.
  readable.on('error', ignore);
  // A generator runs in the context of whoever reads it, which would be the socket.
  readable._read = inThisContext(readable._read);
  readable._destroy = inThisContext(readable._destroy);
  return readable;
}

function convert(source: BodyStream): Readable {
  if (source instanceof Readable) return source;
  // The global, which Node loads on first use.
  if (Object(source).getReader && source instanceof globalThis.ReadableStream)
    return Readable.fromWeb(source);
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

export interface StreamEvents {
  onEnd?(): void;
  onCancel?(): void;
}

/**
 * A web stream that opens its source at the first read, and reads no further ahead than it is asked to.
 * Not `Readable.toWeb`, which reads far ahead, and on Node.js 20 can throw after a cancel.
 * @internal
 */
export function toWebStream(open: () => Readable, events: StreamEvents = {}): ReadableStream<Uint8Array> {
  let source: Readable | undefined;
  let chunks: AsyncIterator<Uint8Array | string> | undefined;
  return new globalThis.ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        source ??= open();
        chunks ??= source[Symbol.asyncIterator]();
        const { done, value } = await chunks.next();
        if (!done) return controller.enqueue(typeof value === 'string' ? Buffer.from(value) : value);
        controller.close();
        events.onEnd?.();
      },
      cancel() {
        events.onCancel?.();
        source?.destroy();
      },
    },
    { highWaterMark: 0 },
  );
}

/**
 * A body's bytes in pieces of about `length`. Text is encoded piece by piece, so that no step takes long.
 * @internal
 */
export function* slicesOf(body: string | Uint8Array, length: number): Generator<Uint8Array> {
  for (let start = 0, end = 0; start < body.length; start = end) {
    end = start + length;
    if (typeof body === 'string') {
      if (isHighSurrogate(body.charCodeAt(end - 1))) end--;
      yield Buffer.from(body.slice(start, end));
    } else {
      yield body.subarray(start, end);
    }
  }
}

function isHighSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdbff;
}
