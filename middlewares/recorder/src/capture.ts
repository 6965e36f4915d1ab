import { Readable } from 'node:stream';
import type { HttpHeaders, HttpRequest, HttpResponse } from '@plyware/core';
import { relayBody, watchBody } from '@plyware/core/kit';

/** zstd decodes only whole blocks, and a block takes up to 128 KiB plus its headers. */
const COMPRESSED_MARGIN_BYTES = 129 * 1024;

/** A copy of the first bytes of a body, and a count of them all. */
export class Capture {
  /** The request or response headers at the time when the body was captured. */
  readonly headers: HttpHeaders;
  /** The Content-Encoding in lower case; undefined if the body is not compressed. */
  readonly coding: string | undefined;
  /** The limit once the body is decompressed. */
  readonly maxBytes: number;
  bytes = 0;
  hasEnded = false;
  readonly #chunks: Buffer[] = [];

  constructor(headers: HttpHeaders, maxBytes: number) {
    const coding = headers.get('content-encoding')?.trim().toLowerCase();
    this.headers = headers;
    this.coding = coding && coding !== 'identity' ? coding : undefined;
    this.maxBytes = maxBytes;
  }

  get kept(): Buffer {
    return Buffer.concat(this.#chunks);
  }

  add(chunk: Uint8Array): void {
    const room = this.maxBytes + (this.coding ? COMPRESSED_MARGIN_BYTES : 0) - this.bytes;
    // Copied, since a view would keep the whole chunk alive.
    if (room > 0 && chunk.length > 0) this.#chunks.push(Buffer.from(chunk.subarray(0, room)));
    this.bytes += chunk.length;
  }
}

/** Captures as much of the request's body as anyone reads. */
export function captureRequest(request: HttpRequest, maxBytes: number): Capture | undefined {
  if (!request.hasBody) return undefined;
  const capture = new Capture(request.headers, maxBytes);
  watchBody(request, (chunk) => {
    if (chunk) capture.add(chunk);
    else capture.hasEnded = true;
  });
  return capture;
}

/** For a streamed body: the same response, and a capture that fills as it is sent. */
export function captureStream(response: HttpResponse, maxBytes: number): [HttpResponse, Capture?] {
  if (!(response.body instanceof Readable)) return [response];
  const { headers, value } = response;
  const capture = new Capture(headers, maxBytes);
  const body = relayBody(response, async function* copy(chunks) {
    for await (const chunk of chunks) {
      capture.add(chunk);
      yield chunk;
    }
    capture.hasEnded = true;
  });
  return [
    response.with({ body, value, headers: { 'content-length': headers.get('content-length') } }),
    capture,
  ];
}

/** For a body in memory. */
export function captureWhole(
  { body, headers, size = 0 }: HttpResponse,
  maxBytes: number,
): Capture | undefined {
  if (body === null || body instanceof Readable) return undefined;
  const capture = new Capture(headers, maxBytes);
  // One unit more than can be kept, so that a surrogate pair is never cut within the kept bytes.
  capture.add(typeof body === 'string' ? Buffer.from(body.slice(0, maxBytes + 1)) : body);
  capture.bytes = size;
  capture.hasEnded = true;
  return capture;
}
