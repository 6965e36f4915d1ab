import type { Readable } from 'node:stream';
import { ReadableStream } from 'node:stream/web';

export interface StreamEvents {
  onEnd?(): void;
  onCancel?(): void;
}

/**
 * A web stream that opens its source at the first read, and reads no further ahead than it is asked to.
 * Not `Readable.toWeb`, which reads far ahead, and on Node.js 20 can throw after a cancel.
 */
export function toWebStream(open: () => Readable, events: StreamEvents = {}): ReadableStream<Uint8Array> {
  let source: Readable | undefined;
  let chunks: AsyncIterator<Uint8Array | string> | undefined;
  return new ReadableStream<Uint8Array>(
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
