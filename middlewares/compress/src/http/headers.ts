import type { HttpRequest, HttpResponse, ResponseBody } from '@plyware/core';
import { createHeaders } from '@plyware/core/kit';
import type { Codec } from '../encoders/codecs.js';

const VARY = { headers: createHeaders({ vary: 'Accept-Encoding' }) };

/** The response uncompressed, with Vary, since other clients may get it compressed. */
export function uncompressed(response: HttpResponse): HttpResponse {
  return response.with(VARY);
}

/** The response with a compressed body. Replacing the body drops the old Content-Length. */
export function compressed(response: HttpResponse, codec: Codec, body: ResponseBody): HttpResponse {
  const result = response.with({ body, headers: codec.headers });
  const etag = response.headers.get('etag');
  if (etag === null && !response.headers.has('accept-ranges')) return result;
  // A strong ETag promises identical bytes (RFC 9110 §8.8.1), and ranges would refer to the uncompressed body.
  return result.with({ headers: { etag: etag && weaken(etag), 'accept-ranges': null } });
}

/** A 304 repeats the Vary and ETag of the response that the client has cached (RFC 9110 §15.4.5). */
export function notModified(request: HttpRequest, response: HttpResponse): HttpResponse {
  const etag = response.headers.get('etag');
  const hasCompressedCopy = etag !== null && request.headers.get('if-none-match')?.includes(weaken(etag));
  return uncompressed(hasCompressedCopy ? response.with({ headers: { etag: weaken(etag) } }) : response);
}

function weaken(etag: string): string {
  return etag.startsWith('W/') ? etag : `W/${etag}`;
}
