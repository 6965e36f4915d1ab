import { isUtf8 } from 'node:buffer';
import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
  type ResponseChanges,
} from '@plyware/core';
import {
  booleanResult,
  hasFixedBody,
  isRead,
  type KnownLayer,
  type OrderRules,
  parseMediaType,
} from '@plyware/core/kit';
import { addEtagSuffix, notModified, stripEtagSuffixes } from './etags.js';

/** A way to rewrite a JSON response, such as to XML or into an envelope. */
export interface Transform {
  /** Appended to the ETag, so that it differs from the original's. */
  readonly etagSuffix: string;
  /** Whether it is for errors and `+json` types too, and not only for a 2xx of application/json. */
  readonly takesAnyJson?: boolean;
  /** The changes for a valid JSON text, or undefined to leave the response as it is. */
  change(text: string, response: HttpResponse): ResponseChanges | undefined;
}

export type Skip = (request: HttpRequest) => boolean;

/** The order rule of every layer that rewrites JSON. */
export const INSIDE_COMPRESS: OrderRules = {
  compress: 'it gets compressed bodies, which it leaves as they are',
};

/** A layer that applies one transform to every JSON response. */
export function transformLayer(info: KnownLayer, transform: Transform, skip: Skip | undefined): Middleware {
  const etagSuffixes = [transform.etagSuffix];
  return defineMiddleware(
    info,
    (next) =>
      function render(request) {
        const skips = isSkipped(info.name, skip, request);
        const result = next(stripEtagSuffixes(request, skips && isRead(request) ? [] : etagSuffixes));
        return skips ? result : mapResponse(result, (response) => rewrite(request, response, transform));
      },
  );
}

/** Called before the handler runs, so that a `skip` that fails cannot hide a commit. */
export function isSkipped(layer: string, skip: Skip | undefined, request: HttpRequest): boolean {
  return skip !== undefined && booleanResult(`render ${layer}()`, 'skip', skip(request));
}

/** Applies a transform. If that throws, the original response is sent, since the handler's work may be committed. */
export function rewrite(request: HttpRequest, response: HttpResponse, transform: Transform): HttpResponse {
  if (response.status === 304) return notModified(request, response, transform.etagSuffix);
  if (!appliesTo(response, transform) || mustKeepBytes(response)) return response;
  // A HEAD response without a body carries the Content-Length of the original, which would be wrong.
  if (response.body === null) return response.with({ headers: { 'content-length': null } });

  try {
    const text = jsonTextOf(response);
    const changes = text === undefined ? undefined : transform.change(text, response);
    if (!changes) return response;
    const tag = response.headers.get('etag');
    return response
      .with(changes)
      .with({ headers: { etag: tag && addEtagSuffix(tag, transform.etagSuffix), 'accept-ranges': null } });
  } catch (error) {
    request.report(error);
    return response;
  }
}

function appliesTo({ status, headers }: HttpResponse, { takesAnyJson }: Transform): boolean {
  if (status >= 300 && !takesAnyJson) return false;
  const header = headers.get('content-type');
  if (header === 'application/json; charset=utf-8') return true;
  const { type, parameters } = parseMediaType(header);
  if (!/^utf-?8$/i.test(parameters.get('charset') ?? 'utf-8')) return false;
  return type === 'application/json' || (takesAnyJson === true && type.endsWith('+json'));
}

/** A range is counted in the original bytes, and a signature may cover their type and length. */
function mustKeepBytes(response: HttpResponse): boolean {
  return hasFixedBody(response) || response.headers.has('content-range') || response.headers.has('signature');
}

function jsonTextOf({ body, value }: HttpResponse): string | undefined {
  if (typeof body === 'string' && value !== undefined) return body;
  // Bytes too, since a response that `idempotency` replays must come out as it did the first time.
  const text = body instanceof Uint8Array && isUtf8(body) ? Buffer.from(body).toString() : body;
  if (typeof text !== 'string') return undefined;
  try {
    JSON.parse(text);
    return text;
  } catch {
    return undefined;
  }
}
