import type { HttpRequest, HttpResponse, ResponseBody } from '@plyware/core';
import { createHeaders } from '@plyware/core/kit';
import type { Codec } from '../encoders/codecs.js';

const VARY = { headers: createHeaders({ vary: 'Accept-Encoding' }) };

/** The response as it is, for a client other than those who get it coded. */
export function uncoded(response: HttpResponse): HttpResponse {
  return response.with(VARY);
}

/** The response with a coded body. Its old Content-Length goes with the old body. */
export function coded(response: HttpResponse, codec: Codec, body: ResponseBody): HttpResponse {
  const result = response.with({ body, headers: codec.headers });
  const etag = response.headers.get('etag');
  if (etag === null && !response.headers.has('accept-ranges')) return result;
  // A strong tag promises these very bytes (RFC 9110 §8.8.1), and ranges would be counted in the uncoded ones.
  return result.with({ headers: { etag: etag && weaken(etag), 'accept-ranges': null } });
}

/** A 304 repeats the Vary and ETag of the response that the client holds (RFC 9110 §15.4.5). */
export function notModified(request: HttpRequest, response: HttpResponse): HttpResponse {
  const etag = response.headers.get('etag');
  const holdsCoded = etag !== null && request.headers.get('if-none-match')?.includes(weaken(etag));
  return uncoded(holdsCoded ? response.with({ headers: { etag: weaken(etag) } }) : response);
}

function weaken(etag: string): string {
  return etag.startsWith('W/') ? etag : `W/${etag}`;
}
