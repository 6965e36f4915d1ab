import type { HttpRequest, HttpResponse } from '@plyware/core';
import { isNoStore } from '@plyware/core/kit';
import type { OutputCache } from './encoders/cache.js';
import type { Codec } from './encoders/codecs.js';
import { compressStream } from './encoders/stream.js';
import { canRunSync, compressSync } from './encoders/sync.js';
import { compressInThreadPool } from './encoders/thread-pool.js';
import { compressed, uncompressed } from './http/headers.js';
import { MAX_INLINE_LENGTH } from './tuning.js';

/** Compresses in the way that suits the body. Output that is no smaller is used only if the client refuses "identity". */
export function encode(
  request: HttpRequest,
  response: HttpResponse,
  codec: Codec,
  mustCompress: boolean,
  outputs: OutputCache | undefined,
): HttpResponse | Promise<HttpResponse> {
  const { body } = response;
  if (body === null) return compressed(response, codec, null);
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    return compressed(response, codec, compressStream(response, codec));
  }

  const cache = outputs?.canHold(body.length) && !isNoStore(response) ? outputs : undefined;
  const answer = (output: Uint8Array | undefined): HttpResponse =>
    output && (mustCompress || hasAtLeast(response, output.length + 1))
      ? compressed(response, codec, output)
      : uncompressed(response);

  if (canRunSync(codec) && body.length <= MAX_INLINE_LENGTH) return answer(compressSync(body, codec, cache));
  return compressInThreadPool(body, codec, cache, request.scope).then(answer, (error) =>
    sendUncompressedAfterError(request, response, error),
  );
}

/** Whether the body may have this many bytes. A string is measured only if its length leaves that open. */
export function hasAtLeast(response: HttpResponse, bytes: number): boolean {
  const { body } = response;
  if (typeof body === 'string') {
    if (body.length >= bytes) return true;
    if (body.length * 3 < bytes) return false;
  }
  return (response.size ?? bytes) >= bytes;
}

/** The handler's work is done, perhaps committed, so a failure here must not become the answer. */
export function sendUncompressedAfterError(
  request: HttpRequest,
  response: HttpResponse,
  error: unknown,
): HttpResponse {
  request.report(error);
  return uncompressed(response);
}
