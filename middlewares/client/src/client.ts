import {
  type AnyMiddleware,
  chainHandlers,
  type Handler,
  type HeadersInit,
  type HttpRequest,
  type Reporter,
} from '@plyware/core';
import { checkHandler, checkOptions, createHeaders, guard, is, setupError } from '@plyware/core/kit';
import {
  type BodyOptions,
  type CallOptions,
  checkCall,
  encodeBody,
  encodeFields,
  STATUSES,
} from './call-options.js';
import { type ClientResponse, createClientResponse } from './client-response.js';
import { fetchThrough } from './fetch.js';
import { ACCEPT_MSGPACK, MessagePackSwitch } from './msgpack-switch.js';
import { type ClientConfig, runCall } from './run-call.js';
import { allowedUrls } from './upstream/https-only.js';
import { UPSTREAM_RULES, type UpstreamOptions } from './upstream/options.js';
import { createUpstream } from './upstream/upstream.js';
import { type ErrorParser, errorFor } from './upstream-error.js';
import { NO_ORIGIN, resolveUrl } from './urls.js';

export interface ClientOptions extends UpstreamOptions {
  /** The layers around each call; the first is outermost. Default: none. */
  use?: AnyMiddleware | readonly AnyMiddleware[];
  /** Sent with each call. Default: a User-Agent of "plyware". */
  headers?: HeadersInit;
  /** The innermost handler, such as `firstSuccess(...)` or a mock. Default: `upstream(options)`. */
  handler?: Handler;
  /** The header in which `from(request)` sends the request's id, or `false`. Default: "x-request-id". */
  requestIdHeader?: string | false;
  /** Reads the other service's errors. Its result is `error.answer.parsed`, or is thrown if it is an Error. Default: none. */
  parseError?: ErrorParser;
  /** Statuses that an UpstreamError has as its own in place of 502, or `true` for all. Default: none. */
  passStatus?: readonly number[] | boolean;
  /** Asks for MessagePack, and sends `json` bodies in it once the server has answered in it. Default: false. */
  preferMsgpack?: boolean;
  /** Is called with unexpected errors that are not thrown to a caller. Default: the incoming request's reporter, or stderr. */
  report?: Reporter;
}

/** A call rejects with an UpstreamError for a status of 400 or above, and with another error if there is no response. */
export interface Client {
  get(url: string | URL, options?: CallOptions): Promise<ClientResponse>;
  head(url: string | URL, options?: CallOptions): Promise<ClientResponse>;
  post(url: string | URL, options?: CallOptions & BodyOptions): Promise<ClientResponse>;
  put(url: string | URL, options?: CallOptions & BodyOptions): Promise<ClientResponse>;
  patch(url: string | URL, options?: CallOptions & BodyOptions): Promise<ClientResponse>;
  delete(url: string | URL, options?: CallOptions & BodyOptions): Promise<ClientResponse>;
  /** A call with any method. */
  request(method: string, url: string | URL, options?: CallOptions & BodyOptions): Promise<ClientResponse>;
  /** Works as the global `fetch` does, through this client's layers. */
  readonly fetch: (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
  /** The same client, whose calls carry the id and trace of a server's request and are cancelled with it. */
  from(request: HttpRequest<unknown>): Client;
  /** Waits for the calls in flight, and closes the connections. Idle ones never keep the process alive. */
  close(): Promise<void>;
}

/** What a client adds to `runCall`, and its `fetch` does without. */
interface Conventions {
  readonly base: URL | undefined;
  readonly parseError: ErrorParser | undefined;
  readonly passStatus: readonly number[] | boolean;
  readonly msgpack: MessagePackSwitch | undefined;
  close(): Promise<void>;
}

type Innermost = Handler & { close?(): Promise<void> };

/**
 * A client whose calls go through middleware, as a server's requests do.
 * @example
 * const shop = createClient({ baseUrl: 'https://shop.example/v1', use: [retry(), timeout({ ms: 2_000 })] });
 * const response = await shop.post('/orders', { json: { item: 'tea' } });
 */
export function createClient(options: ClientOptions = {}): Client {
  checkOptions('client', options, {
    ...UPSTREAM_RULES,
    use: is.anyOf(is.function, is.rule('a list of middleware', Array.isArray)),
    headers: is.secret(is.object),
    handler: is.function,
    requestIdHeader: is.anyOf(is.headerName, is.oneOf(false)),
    parseError: is.function,
    passStatus: STATUSES,
    preferMsgpack: is.boolean,
    report: is.function,
  });
  const {
    baseUrl,
    use = [],
    headers = {},
    handler,
    requestIdHeader = 'x-request-id',
    parseError,
    passStatus = false,
    preferMsgpack = false,
    report,
    ...rest
  } = options;
  const base = baseUrl === undefined ? handler && NO_ORIGIN : new URL(baseUrl);
  if (!handler) allowedUrls('client', { ...rest, baseUrl });

  const innermost: Innermost = handler ? checkInnermost(handler, rest) : createUpstream('client', rest);
  const given = createHeaders(headers);
  const config: ClientConfig = {
    stack: guard(chainHandlers(...[use].flat())(innermost)),
    headers: given.has('user-agent') ? given : createHeaders([['user-agent', 'plyware'], ...given]),
    requestIdHeader,
    report,
    incoming: undefined,
  };
  const msgpack = preferMsgpack ? new MessagePackSwitch() : undefined;
  return clientFor(config, { base, parseError, passStatus, msgpack, close: async () => innermost.close?.() });
}

function clientFor(config: ClientConfig, conventions: Conventions): Client {
  const { base, parseError, msgpack, close } = conventions;
  const asking =
    msgpack && !config.headers.has('accept')
      ? { ...config, headers: createHeaders([['accept', ACCEPT_MSGPACK], ...config.headers]) }
      : config;

  async function request(
    method: string,
    target: string | URL,
    options: CallOptions & BodyOptions = {},
  ): Promise<ClientResponse> {
    checkCall(method, options);
    const { query, acceptStatus = false, passStatus = conventions.passStatus } = options;
    const url = resolveUrl(target, base);
    const added = query && encodeFields('query', query);
    if (added) url.search += url.search ? `&${added}` : added;

    const [body, type] = encodeBody(options);
    const call = { ...options, method, url, body, type };
    const result = await (msgpack
      ? msgpack.run(call, (sent) => runCall(asking, sent))
      : runCall(config, call));
    const { status } = result;
    if (status >= 400 && !covers(acceptStatus, status))
      throw await errorFor(method, result, { parseError, passStatus: covers(passStatus, status) });
    return createClientResponse(result);
  }

  return {
    get: (url, options) => request('GET', url, options),
    head: (url, options) => request('HEAD', url, options),
    post: (url, options) => request('POST', url, options),
    put: (url, options) => request('PUT', url, options),
    patch: (url, options) => request('PATCH', url, options),
    delete: (url, options) => request('DELETE', url, options),
    request,
    fetch: (input, init) => fetchThrough(config, base, input, init),
    from(incoming) {
      if (typeof incoming?.scope?.onAbort !== 'function')
        throw setupError('client', 'from() takes the request that a Plyware handler was given.');
      return clientFor({ ...config, incoming }, conventions);
    },
    close,
  };
}

function covers(statuses: readonly number[] | boolean, status: number): boolean {
  return typeof statuses === 'boolean' ? statuses : statuses.includes(status);
}

function checkInnermost(handler: Handler, options: UpstreamOptions): Innermost {
  checkHandler('client', handler);
  const [unused] = Object.entries(options).find(([, value]) => value !== undefined) ?? [];
  if (unused === undefined) return handler;
  throw setupError(
    'client',
    `option "${unused}" has no effect beside "handler". Give it to upstream() instead.`,
  );
}
