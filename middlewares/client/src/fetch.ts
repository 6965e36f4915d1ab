import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import type { BodyInit } from '@plyware/core';
import { toWebStream } from '@plyware/core/kit';
import { type CallResult, type ClientConfig, runCall } from './run-call.js';
import { isRedirect, notFollowed } from './upstream/redirects.js';
import { resolveUrl } from './urls.js';

const NULL_BODY_STATUSES = new Set([204, 205, 304]);

/** A call by the conventions of `fetch`: any status resolves, and a network error is a TypeError with a `cause`. */
export async function fetchThrough(
  config: ClientConfig,
  base: URL | undefined,
  input: string | URL | Request,
  init: RequestInit = {},
): Promise<Response> {
  const url = resolveUrl(input instanceof Request ? input.url : input, base);
  const request = new Request(input instanceof Request ? input : url, init);
  // Not `request.signal`, which stops following the caller's once the Request has been garbage-collected.
  const signal = init.signal ?? (input instanceof Request && init.signal !== null ? input.signal : undefined);
  const method = request.method.toUpperCase();
  const body = await bodyOf(request, init);
  try {
    const maxRedirects = request.redirect === 'follow' ? undefined : 0;
    const result = await runCall(config, {
      method,
      url,
      headers: request.headers,
      body,
      signal,
      maxRedirects,
      stream: true,
    });
    const isRefused = request.redirect === 'error' && isRedirect(result);
    if (!isRefused) return toResponse(method, result, input);
    if (result.body instanceof Readable) result.body.destroy();
    throw notFollowed('the call has redirect: "error"');
  } catch (cause) {
    if (signal?.aborted || config.incoming?.scope.aborted) throw cause;
    throw new TypeError('fetch failed', { cause });
  }
}

/** In memory unless it was given as a stream, so that it has a length and can be sent again. */
async function bodyOf(request: Request, init: RequestInit): Promise<BodyInit> {
  if (request.body === null || Symbol.asyncIterator in Object(init.body)) return request.body;
  return new Uint8Array(await request.arrayBuffer());
}

/** The signal of a Request lives only as long as the Request, so each response body keeps its Request alive. */
const inputs = new WeakMap<object, unknown>();

function toResponse(method: string, result: CallResult, input: unknown): Response {
  const { status, headers, url, isRedirected, body } = result;
  const hasBody = method !== 'HEAD' && !NULL_BODY_STATUSES.has(status);
  inputs.set(body, input);
  const content =
    body instanceof Readable ? toWebStream(() => body, { onCancel: () => body.destroy() }) : body;
  const response = new Response(hasBody ? content : null, {
    status,
    statusText: STATUS_CODES[status] ?? '',
    headers: [...headers],
  });
  return Object.defineProperties(response, { url: { value: url.href }, redirected: { value: isRedirected } });
}
