import type { Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw, type Zlib } from 'node:zlib';
import type { HttpHeaders } from '../headers.js';
import { HttpError } from '../http-error.js';
import type { HttpResponse } from '../response.js';

/** @internal The stream that undoes a content coding, for data of which `start` is the first chunk. */
export function createDecoder(coding: 'gzip' | 'deflate' | 'br', start: Buffer): Transform & Zlib {
  if (coding === 'gzip') return createGunzip();
  if (coding === 'br') return createBrotliDecompress();
  // Some senders leave out the zlib wrapper (RFC 9110 §8.4.1.2), whose first byte names method 8.
  return (start.readUInt8(0) & 0x0f) === 8 ? createInflate() : createInflateRaw();
}

/** @internal Throws a 415 if the body is still compressed. */
export function refuseCoding(headers: HttpHeaders): void {
  const coding = headers.get('content-encoding')?.trim().toLowerCase();
  if (!coding || coding === 'identity') return;
  throw new HttpError(
    415,
    `A body with Content-Encoding ${JSON.stringify(coding.slice(0, 40))} is not accepted here.`,
    {
      code: 'unsupported_encoding',
      headers: { 'accept-encoding': 'identity' },
    },
  );
}

/**
 * Whether the bytes of a body must stay as they are: it is coded already, says `no-transform`, or has a digest.
 * @internal
 */
export function hasFixedBody({ headers: { flat } }: HttpResponse): boolean {
  // One pass, since `compress` asks this of every response.
  for (let at = 0; at < flat.length; at += 2) {
    const value = flat[at + 1] as string;
    switch (flat[at]) {
      case 'content-encoding':
        if (value.toLowerCase() !== 'identity') return true;
        break;
      case 'cache-control':
        if (/\bno-transform\b/i.test(value)) return true;
        break;
      case 'content-digest':
      case 'repr-digest':
      case 'digest':
      case 'content-md5':
        return true;
    }
  }
  return false;
}
