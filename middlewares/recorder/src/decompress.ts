import type { Transform } from 'node:stream';
import zlib from 'node:zlib';

export interface Content {
  readonly bytes: Buffer;
  readonly isWhole: boolean;
}

// zstd came with Node 22.15, so Node 20's types do not have it.
const { createZstdDecompress } = zlib as { createZstdDecompress?: () => Transform };

const DECOMPRESSORS = new Map<string, (() => Transform) | undefined>([
  ['gzip', zlib.createUnzip],
  ['x-gzip', zlib.createUnzip],
  ['deflate', zlib.createUnzip],
  ['br', zlib.createBrotliDecompress],
  ['zstd', createZstdDecompress],
]);

/**
 * Decompresses the captured start of a body, up to `maxBytes`. An unknown encoding gives no bytes,
 * since bytes that cannot be searched for secrets must not be kept.
 */
export function decompress(compressed: Content, coding: string, maxBytes: number): Promise<Content> {
  return new Promise((resolve) => {
    const decompressor = DECOMPRESSORS.get(coding)?.();
    const chunks: Buffer[] = [];
    let length = 0;

    function stop(isWhole: boolean): void {
      decompressor?.destroy();
      resolve({ bytes: Buffer.concat(chunks, Math.min(length, maxBytes)), isWhole });
    }

    if (!decompressor) {
      stop(false);
      return;
    }
    decompressor.on('data', (chunk: Buffer) => {
      chunks.push(chunk);
      length += chunk.length;
      if (length > maxBytes) stop(false);
    });
    decompressor.on('end', () => stop(compressed.isWhole)).on('error', () => stop(false));
    // Ends only after the write: on truncated input, `end()` fails and discards the last output.
    decompressor.write(compressed.bytes, () => decompressor.end());
  });
}
