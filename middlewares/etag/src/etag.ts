import { Readable } from 'node:stream';
import { answerConditionally, contentTag } from '@plyware/conditional';
import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
} from '@plyware/core';
import { booleanResult, checkOptions, is, isNoStore, isRead, type KnownLayer } from '@plyware/core/kit';

export interface EtagOptions {
  /** Marks the tags as weak, for when an outer layer or a proxy may change the bytes. Default: false. */
  weak?: boolean;
  /** Requests whose answers are left as they are. Default: none. */
  skip?: (request: HttpRequest) => boolean;
}

const ORDER: KnownLayer = {
  name: 'etag',
  inside: { compress: 'each body is compressed before a 304 discards it, and large ones get no ETag' },
};

/**
 * Gives buffered responses an ETag from their content, and answers 304 to a client that has them cached.
 * @example chainHandlers(compress(), etag())
 */
export function etag(options: EtagOptions = {}): Middleware {
  checkOptions('etag', options, { weak: is.boolean, skip: is.function });
  const { weak = false, skip } = options;

  function respond(request: HttpRequest, response: HttpResponse): HttpResponse | Promise<HttpResponse> {
    const { status, headers, body } = response;
    if (status !== 200) return response;
    const needsNoTag = headers.has('etag') || isNoStore(response);
    if (needsNoTag || body === null || body instanceof Readable)
      return answerConditionally(request, response);

    return mapResponse(contentTag(body), (tag) =>
      answerConditionally(request, response.with({ headers: { etag: weak ? `W/${tag}` : tag } })),
    );
  }

  return defineMiddleware(
    ORDER,
    (next) =>
      function etag(request) {
        if (!isRead(request) || (skip && booleanResult('etag', 'skip', skip(request)))) return next(request);
        return mapResponse(next(request), (response) => respond(request, response));
      },
  );
}
