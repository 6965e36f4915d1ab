import { type Handler, HttpError, type HttpRequest, type HttpResponse, problem } from '@plyware/core';
import {
  createHeaders,
  createResponse,
  describe,
  isRead,
  parseHost,
  setupError,
  toWebStream,
} from '@plyware/core/kit';
import { attachRequest } from '../context.js';
import { listenForErrors } from '../note-error.js';
import { fromWebStream } from './web-body.js';

/** A Fetch Request cannot have these methods (Fetch Standard §2.2.1). */
const FORBIDDEN_METHODS = ['CONNECT', 'TRACE', 'TRACK'];
/** What the URL parser resolves or takes out, so that the path it gives is another (URL Standard §4.4). */
const REWRITTEN = /\/(?:\.|%2e){1,2}(?:\/|$)|[\\\t\n\r?#]|[\0- ]$/i;
const AS_DECODED = { 'content-encoding': null, 'content-length': null };

/**
 * A function from Request to Response, such as Hono's `app.fetch`, as a handler.
 * Its second argument is the context, which Hono shows as `c.env`.
 * @example await serve(fromFetch((request) => Response.json({ url: request.url })));
 */
export function fromFetch<Needs extends object = object>(
  fetch: (request: Request, context: Needs) => Response | Promise<Response>,
): Handler<Needs> {
  if (typeof fetch !== 'function') {
    throw setupError(
      'node fromFetch()',
      `needs a function from Request to Response, such as app.fetch, not ${describe(fetch)}.`,
    );
  }
  return async function fetchHandler(request) {
    if (FORBIDDEN_METHODS.includes(request.method)) {
      return problem(501, `The method ${request.method} is not supported.`);
    }
    const sent = attachRequest(toRequest(request), request);
    // Keeps the Request from garbage collection, after which its signal would not fire.
    request.onFinish(() => sent);
    let error: unknown;
    let response: HttpResponse | undefined;
    listenForErrors(request, (noted) => {
      error = noted;
      return !response || response.status >= 400;
    });
    response = await fromResponse(await fetch(sent, attachRequest({ ...request.context }, request)));
    return error === undefined ? response : response.with({ error });
  };
}

function toRequest(request: HttpRequest): Request {
  const { method, signal } = request;
  const hasBody = request.hasBody && !isRead(request);
  const url = urlOf(request);
  const headers = new Headers([...request.headers]);
  if (request.host) headers.set('host', request.host);
  const body = hasBody ? toWebStream(() => request.with({}).body) : null;
  return new Request(url, { method, headers, signal, body, duplex: 'half' });
}

async function fromResponse(response: Response): Promise<HttpResponse> {
  // Not `instanceof`: some servers put a class of their own in the place of the global one.
  if (typeof response?.arrayBuffer !== 'function') {
    throw new TypeError('The function given to fromFetch() returned something that is not a Fetch Response.');
  }
  const head = createResponse(response.status, createHeaders(response.headers), null);
  if (!response.body) return head;
  // fetch() decodes a body, and leaves the headers that describe the compressed one.
  const isDecoded = response.url !== '' && head.headers.has('content-encoding');
  const { headers } = isDecoded ? head.with({ headers: AS_DECODED }) : head;
  return createResponse(head.status, headers, await fromWebStream(response.body));
}

/**
 * The request's URL, with the path that the layers have seen. A layer that guards "/admin" lets "/x/../admin" through,
 * so a path that would turn into another is refused, as is a host that could bring a path with it.
 */
function urlOf({ protocol, host, path, search }: HttpRequest): string {
  if (!path.startsWith('/') || REWRITTEN.test(path)) {
    throw new HttpError(400, 'The path must start with "/" and have no dot segment or backslash.', {
      code: 'invalid_path',
    });
  }
  const url = `${protocol}://${host || 'localhost'}${path}${search}`;
  if ((host && !parseHost(host)) || !URL.canParse(url)) {
    throw new HttpError(400, 'The Host header is not a host name.', { code: 'invalid_host' });
  }
  return url;
}
