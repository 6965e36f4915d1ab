import { defineMiddleware, type HttpRequest, type Middleware } from '@plyware/core';
import {
  type BodySource,
  bodySourceOf,
  checkOptions,
  declaredLength,
  errorResponse,
  is,
  type KnownLayer,
  resultError,
  tooLarge,
} from '@plyware/core/kit';
import { responsesOf, withBody } from '../description.js';

export interface BodyLimitOptions<Needs = object> {
  /** The largest body, or a function that gives it for each request. Default: 1 MiB. */
  maxBytes?: number | ((request: HttpRequest<Needs>) => number);
}

/**
 * Refuses a body that is too large, however it is read. The limit also becomes the request's `maxBodyBytes`.
 * @example bodyLimit({ maxBytes: 100_000 })
 */
export function bodyLimit<Needs extends object = object>(
  options: BodyLimitOptions<Needs> = {},
): Middleware<object, NoInfer<Needs>> {
  checkOptions('body bodyLimit()', options, { maxBytes: is.anyOf(is.bytes, is.function) });
  const { maxBytes = 1024 * 1024 } = options;

  function limitFor(request: HttpRequest<Needs>): number {
    if (typeof maxBytes === 'number') return maxBytes;
    const limit = maxBytes(request);
    if (is.bytes.accepts(limit)) return limit;
    throw resultError('body bodyLimit()', 'maxBytes', limit, is.bytes.expects);
  }

  return defineMiddleware<object, Needs>(
    {
      name: 'bodyLimit',
      openapi: withBody({ responses: responsesOf({ 413: ['body_too_large'] }) }),
    } satisfies KnownLayer,
    (next) =>
      function bodyLimit(request) {
        const maxBodyBytes = limitFor(request);
        if (request.hasBody) {
          const length = declaredLength(request.headers);
          if (length !== undefined && length > maxBodyBytes)
            return errorResponse(tooLarge(maxBodyBytes), request);

          // Node enforces Content-Length on a socket. Any other body has to be counted here.
          if (length === undefined || !request.connection.socket) {
            announceLimit(request, maxBodyBytes);
            const body = limitBytes(request, maxBodyBytes);
            return next(request.with({ body, maxBodyBytes, headers: { 'content-length': length } }));
          }
        }
        return next(maxBodyBytes === request.maxBodyBytes ? request : request.with({ maxBodyBytes }));
      },
  );
}

const limitListeners = new WeakMap<BodySource, (maxBytes: number) => void>();

/** Yields a body's chunks up to `allowedBytes`, and then throws a 413. `body` is not touched before the first read. */
export async function* limitBytes(
  source: { readonly body: AsyncIterable<Buffer> },
  maxBytes: number,
  allowedBytes = maxBytes,
): AsyncGenerator<Buffer> {
  let length = 0;
  for await (const chunk of source.body) {
    length += chunk.length;
    if (length > allowedBytes) throw tooLarge(maxBytes);
    yield chunk;
  }
}

/** Calls back with the limit of an inner `bodyLimit`, so that the layer that made this body can apply it too. */
export function onInnerLimit(request: HttpRequest<unknown>, listener: (maxBytes: number) => void): void {
  const source = bodySourceOf(request);
  if (source) limitListeners.set(source, listener);
}

function announceLimit(request: HttpRequest<unknown>, maxBytes: number): void {
  const source = bodySourceOf(request);
  if (source) limitListeners.get(source)?.(maxBytes);
}
