import type { HttpRequest, HttpResponse } from '@plyware/core';
import { isNoStore } from '@plyware/core/kit';
import type { OutputCache } from './encoders/cache.js';
import type { Codec } from './encoders/codecs.js';
import { compressLive } from './encoders/stream.js';
import { compressSmall } from './encoders/sync.js';
import { compressLarge } from './encoders/thread-pool.js';
import { coded, uncoded } from './http/headers.js';
import { MAX_INLINE_LENGTH } from './tuning.js';

/** Compresses in the way that suits the body. Output that is no smaller is used only if the client `insists`. */
export function encode(
  request: HttpRequest,
  response: HttpResponse,
  codec: Codec,
  insists: boolean,
  outputs: OutputCache | undefined,
): HttpResponse | Promise<HttpResponse> {
  const { body } = response;
  if (body === null) return coded(response, codec, null);
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    return coded(response, codec, compressLive(response, codec));
  }

  const cache = outputs?.canHold(body.length) && !isNoStore(response) ? outputs : undefined;
  const answer = (output: Uint8Array | undefined): HttpResponse =>
    output && (insists || hasAtLeast(response, output.length + 1))
      ? coded(response, codec, output)
      : uncoded(response);

  if (codec.isQuick && body.length <= MAX_INLINE_LENGTH) return answer(compressSmall(body, codec, cache));
  return compressLarge(body, codec, cache, request.scope).then(answer, (error) =>
    afterFailure(request, response, error),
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
export function afterFailure(request: HttpRequest, response: HttpResponse, error: unknown): HttpResponse {
  request.report(error);
  return uncoded(response);
}
