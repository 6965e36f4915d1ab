import { isUtf8 } from 'node:buffer';
import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type LayerInfo,
  type Middleware,
  mapResponse,
  type ResponseChanges,
} from '@plyware/core';
import { booleanResult, hasFixedBody, isRead, parseMediaType } from '@plyware/core/kit';
import { markTag, notModified, unmarkConditions } from './tags.js';

/** Another form of a JSON response. */
export interface Form {
  /** What tells this form's ETag from the original's. */
  readonly mark: string;
  /** Whether it is for errors and `+json` types too, and not only for a 2xx of application/json. */
  readonly takesAnyJson?: boolean;
  /** The changes for a valid JSON text, or undefined to leave the response as it is. */
  change(text: string, response: HttpResponse): ResponseChanges | undefined;
}

export type Skip = (request: HttpRequest) => boolean;

/** The order rule of every layer that rewrites JSON. */
export const INSIDE_COMPRESS = { compress: 'it gets compressed bodies, which it leaves as they are' };

/** A layer that gives every JSON response one form. */
export function formLayer(info: LayerInfo, form: Form, skip: Skip | undefined): Middleware {
  const marks = [form.mark];
  return defineMiddleware(
    info,
    (next) =>
      function render(request) {
        const isLeft = isSkipped(info.name, skip, request);
        const result = next(unmarkConditions(request, isLeft && isRead(request) ? [] : marks));
        return isLeft ? result : mapResponse(result, (response) => rewrite(request, response, form));
      },
  );
}

/** Asked before the handler runs, so that a `skip` that fails cannot hide a commit. */
export function isSkipped(layer: string, skip: Skip | undefined, request: HttpRequest): boolean {
  return skip !== undefined && booleanResult(`render ${layer}()`, 'skip', skip(request));
}

/** The response in a form. It never fails: the work may be committed, so the original goes out instead. */
export function rewrite(request: HttpRequest, response: HttpResponse, form: Form): HttpResponse {
  if (response.status === 304) return notModified(request, response, form.mark);
  if (!suits(response, form) || isFixed(response)) return response;
  // An answer to HEAD that made no body gives the length of the original.
  if (response.body === null) return response.with({ headers: { 'content-length': null } });

  try {
    const text = jsonTextOf(response);
    const changes = text === undefined ? undefined : form.change(text, response);
    if (!changes) return response;
    const tag = response.headers.get('etag');
    return response
      .with(changes)
      .with({ headers: { etag: tag && markTag(tag, form.mark), 'accept-ranges': null } });
  } catch (error) {
    request.report(error);
    return response;
  }
}

/**
 * The data in a JSON text, unless reading it would lose something, such as the last digits of a long number.
 * `response.value` will not do: it may have changed since, and holds what its `toJSON` hides.
 */
export function dataOf(text: string, response: HttpResponse): unknown {
  const data: unknown = JSON.parse(text);
  return response.value !== undefined || JSON.stringify(data) === text ? data : undefined;
}

function suits({ status, headers }: HttpResponse, { takesAnyJson }: Form): boolean {
  if (status >= 300 && !takesAnyJson) return false;
  const header = headers.get('content-type');
  if (header === 'application/json; charset=utf-8') return true;
  const { type, parameters } = parseMediaType(header);
  if (!/^utf-?8$/i.test(parameters.get('charset') ?? 'utf-8')) return false;
  return type === 'application/json' || (takesAnyJson === true && type.endsWith('+json'));
}

/** A range is counted in the original bytes, and a signature may cover their type and length. */
function isFixed(response: HttpResponse): boolean {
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
