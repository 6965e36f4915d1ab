import type { Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw, type Zlib } from 'node:zlib';

/** The stream that undoes a content coding, for data of which `start` is the first chunk. */
export function createDecoder(coding: 'gzip' | 'deflate' | 'br', start: Buffer): Transform & Zlib {
  if (coding === 'gzip') return createGunzip();
  if (coding === 'br') return createBrotliDecompress();
  // Some senders leave out the zlib wrapper (RFC 9110 §8.4.1.2), whose first byte names method 8.
  return (start.readUInt8(0) & 0x0f) === 8 ? createInflate() : createInflateRaw();
}
