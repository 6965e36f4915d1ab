import type { IncomingMessage } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import type { Handler, HttpHeaders, HttpRequest, HttpResponse, Reporter } from '@plyware/core';
import {
  BodySource,
  checkHandler,
  checkOptions,
  createHeaders,
  createRequest,
  Exchange,
  exchangeOf,
  guard,
  is,
  pairsOf,
  pipeBody,
  sendsBody,
  toWebStream,
  wireHeaders,
} from '@plyware/core/kit';
import { plainAddress } from '../../messages/incoming.js';
import { bodyConsumedError, headerChanges, nestedUpgradeError } from '../boundary.js';
import { attachedRequest } from '../context.js';

export interface ToFetchOptions {
  /**
   * The peer's address, which a Request does not carry. `env` is the second argument that the host passes.
   * Default: the one that @hono/node-server, Bun or Deno puts in `env`, or else none.
   */
  ip?(request: Request, env: unknown): string | undefined;
  /** Is called with unexpected errors. Default: they go to stderr. */
  report?: Reporter;
}

export type FetchHandler = (request: Request, env?: unknown) => Promise<Response>;

/**
 * A handler as a function from Request to Response, for Hono's `app.mount` and servers that take a `fetch`.
 * @example export default { fetch: toFetch(handler) };
 */
export function toFetch(handler: Handler, options: ToFetchOptions = {}): FetchHandler {
  checkHandler('node toFetch()', handler);
  checkOptions('node toFetch()', options, { ip: is.function, report: is.function });
  const guarded = guard(handler);

  return async function plyware(given, env) {
    const outer = attachedRequest(given) ?? attachedRequest(env);
    if (outer) {
      const request = reuseOuterRequest(given, outer);
      return toResponse(request, await guarded(request));
    }
    const request = readNewRequest(given, env, options);
    return send(request, await guarded(request));
  };
}

function readNewRequest(given: Request, env: unknown, options: ToFetchOptions): HttpRequest {
  const { incoming } = Object(env) as HostEnv;
  const ip = options.ip ? options.ip(given, env) : addressFromHost(given, Object(env));
  const { protocol, host, pathname, search } = new URL(given.url);
  const exchange = new Exchange(options.report);
  const request = createRequest(
    {
      method: given.method,
      url: pathname + search,
      headers: headersOf(given),
      protocol: protocol === 'https:' ? 'https' : 'http',
      host,
      connection: { ip: plainAddress(ip), httpVersion: incoming?.httpVersion ?? '1.1' },
      body: hasBody(given) ? BodySource.of(chunksOf(given)) : undefined,
    },
    exchange,
  );

  const leave = (): void => exchange.abort();
  given.signal.addEventListener('abort', leave);
  request.onFinish(() => given.signal.removeEventListener('abort', leave));
  if (given.signal.aborted) leave();
  return request;
}

/** Next.js takes Content-Encoding off a response and leaves its body, so under it no layer may compress. */
function headersOf(given: Request): HttpHeaders {
  if (!('nextUrl' in given)) return createHeaders(given.headers);
  return createHeaders([...given.headers].filter(([name]) => name !== 'accept-encoding'));
}

/** What servers pass after the Request. */
interface HostEnv {
  /** @hono/node-server */
  incoming?: IncomingMessage;
  /** Deno */
  remoteAddr?: { hostname?: string };
  /** Bun */
  requestIP?(request: Request): { address: string } | null;
}

function addressFromHost(given: Request, env: HostEnv): string | undefined {
  if (typeof env.requestIP === 'function') return env.requestIP(given)?.address;
  return env.incoming?.socket?.remoteAddress ?? env.remoteAddr?.hostname;
}

/** Inside `fromFetch`, the outer request is reused, so that both stacks share a context, a signal and a log line. */
function reuseOuterRequest(given: Request, outer: HttpRequest): HttpRequest {
  const { pathname, search } = new URL(given.url);
  const request = outer.with({
    method: given.method,
    url: pathname + search,
    body: hasBody(given) ? chunksOf(given) : null,
  });
  return request.with({ headers: headerChanges(request.headers, createHeaders(given.headers)) });
}

function hasBody(given: Request): boolean {
  const length = given.headers.get('content-length');
  return length === null ? given.body !== null : Number(length) > 0;
}

/** Never cancels the body: the runtime may then close the connection before the response is sent. */
async function* chunksOf(given: Request): AsyncGenerator<Uint8Array> {
  if (given.bodyUsed) throw bodyConsumedError();
  if (given.body) yield* given.body.values({ preventCancel: true });
}

function send(request: HttpRequest, response: HttpResponse): Response {
  const exchange = exchangeOf(request);
  if (!exchange.answer(response)) return new Response(null, { status: 499 });
  if (!(response.body instanceof Readable && sendsBody(request.method, response))) {
    exchange.bytes = sendsBody(request.method, response) ? (response.size ?? 0) : 0;
    exchange.finish();
    return toResponse(request, response);
  }
  const sink = new PassThrough().on('error', () => {});
  request.onFinish(({ error }) => sink.destroy(error instanceof Error ? error : undefined));
  pipeBody(request, response, sink, (error) => sink.destroy(error));
  const body = toWebStream(() => sink, { onEnd: () => exchange.finish(), onCancel: () => exchange.abort() });
  return new Response(body, initOf(request, response));
}

function toResponse(request: HttpRequest, response: HttpResponse): Response {
  if (response.takeover) throw nestedUpgradeError('toFetch()');
  const body = sendsBody(request.method, response) ? response.body : null;
  // Bytes, since a Response gives text a Content-Type of its own.
  const content = typeof body === 'string' ? Buffer.from(body) : body;
  return new Response(
    content instanceof Readable ? toWebStream(() => content) : content,
    initOf(request, response),
  );
}

function initOf({ method }: HttpRequest, response: HttpResponse): ResponseInit {
  return { status: response.status, headers: new Headers(pairsOf(wireHeaders(method, response))) };
}
