import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import type { BodyInit } from '@plyware/core';
import { toWebStream } from '@plyware/core/kit';
import { type Answer, type Caller, runCall } from './run-call.js';
import { isRedirect, notFollowed } from './upstream/redirects.js';
import { resolveUrl } from './urls.js';

const NULL_BODY_STATUSES = new Set([204, 205, 304]);

/** A call by the conventions of `fetch`: any status resolves, and no answer is a TypeError with a `cause`. */
export async function fetchThrough(
  caller: Caller,
  base: URL | undefined,
  input: string | URL | Request,
  init: RequestInit = {},
): Promise<Response> {
  const url = resolveUrl(input instanceof Request ? input.url : input, base);
  const request = new Request(input instanceof Request ? input : url, init);
  // Not `request.signal`, which stops following the caller's once the Request has been collected.
  const signal = init.signal ?? (input instanceof Request && init.signal !== null ? input.signal : undefined);
  const method = request.method.toUpperCase();
  const body = await bodyOf(request, init);
  try {
    const maxRedirects = request.redirect === 'follow' ? undefined : 0;
    const answer = await runCall(caller, {
      method,
      url,
      headers: request.headers,
      body,
      signal,
      maxRedirects,
      stream: true,
    });
    const isRefused = request.redirect === 'error' && isRedirect(answer);
    if (!isRefused) return toResponse(method, answer, input);
    if (answer.body instanceof Readable) answer.body.destroy();
    throw notFollowed('the call has redirect: "error"');
  } catch (cause) {
    if (signal?.aborted || caller.incoming?.scope.aborted) throw cause;
    throw new TypeError('fetch failed', { cause });
  }
}

/** In memory unless it was given as a stream, so that it has a length and can be sent again. */
async function bodyOf(request: Request, init: RequestInit): Promise<BodyInit> {
  if (request.body === null || Symbol.asyncIterator in Object(init.body)) return request.body;
  return new Uint8Array(await request.arrayBuffer());
}

/** The signal of a Request lives only as long as the Request, which each Response therefore holds on to. */
const inputs = new WeakMap<object, unknown>();

function toResponse(method: string, answer: Answer, input: unknown): Response {
  const { status, headers, url, isRedirected, body } = answer;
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
