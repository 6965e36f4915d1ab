import { finished, Readable } from 'node:stream';
import {
  type BodyInit,
  type Handler,
  HttpError,
  type HttpHeaders,
  type HttpRequest,
  type HttpResponse,
  type Reporter,
} from '@plyware/core';
import {
  BodySource,
  CODES,
  createRequest,
  Exchange,
  exchangeOf,
  holdProcess,
  relayBody,
  sendsBody,
  sharedContext,
  untilAborted,
} from '@plyware/core/kit';
import type { CallOptions } from './call-options.js';
import { CALL, type CallState, sourceOf } from './call-state.js';
import { readAll } from './upstream/content.js';
import { NO_ORIGIN } from './urls.js';

/** What all calls of a client have in common. */
export interface ClientConfig {
  readonly stack: Handler;
  readonly headers: HttpHeaders;
  readonly requestIdHeader: string | false;
  readonly report: Reporter | undefined;
  /** The server's request on whose behalf the calls are made. */
  readonly incoming: HttpRequest<unknown> | undefined;
}

export interface Call extends Omit<CallOptions, 'query' | 'acceptStatus' | 'passStatus'> {
  readonly method: string;
  readonly url: URL;
  readonly body: BodyInit;
  /** The Content-Type, unless `headers` has one. */
  readonly type?: string | undefined;
}

export interface CallResult {
  readonly status: number;
  readonly headers: HttpHeaders;
  readonly url: URL;
  readonly isRedirected: boolean;
  readonly body: Buffer | Readable;
}

const BODY_ERRORS = new Set<string>([CODES.bodyIncomplete, CODES.bodyTooDeep, CODES.bodyTooLarge]);
const CONNECTION = { ip: '', httpVersion: '1.1' };

/** Runs one call through the stack, as a server would a request. It returns a response of any status, and throws if there is none. */
export async function runCall(config: ClientConfig, call: Call): Promise<CallResult> {
  const { incoming } = config;
  const report: Reporter | undefined = config.report ?? (incoming && ((error) => incoming.report(error)));
  const exchange = new Exchange(report);
  const { maxResponseBytes, maxRedirects } = call;
  const state: CallState = { isBuffered: !call.stream, maxResponseBytes, maxRedirects, sources: [] };
  const request = requestFor(config, call, exchange).provide({ [CALL]: state });
  followAborts(request, exchange, incoming, call.signal);
  if (exchange.scope.aborted) throw exchange.scope.reason;

  // The timers of `retry` and `timeout` are unref'd, so a script could otherwise exit in the middle of a call.
  const release = holdProcess();
  try {
    const pending = Promise.resolve(config.stack(request)).then((response) => {
      // This error is about to be thrown to the caller, so it needs no report.
      if (!exchange.outcome && isFailure(response)) exchange.dismiss(response.error);
      exchange.answer(response);
      return response;
    });
    const response = await untilAborted(pending, exchange.scope);
    if (isFailure(response)) {
      exchange.finish();
      throw response.error;
    }
    const { url, isRedirected } = sourceOf(state, response) ?? { url: call.url, isRedirected: false };
    const delivered = deliver(request, response, exchange);
    const body = delivered instanceof Readable && !call.stream ? await readAll(delivered) : delivered;
    if (incoming && body instanceof Readable) releaseIfUnread(body, incoming);
    return { status: response.status, headers: response.headers, url, isRedirected, body };
  } finally {
    release();
  }
}

function requestFor(config: ClientConfig, call: Call, exchange: Exchange): HttpRequest {
  const { method, url, body: content } = call;
  const body = content === null ? undefined : BodySource.of(content, exchange);
  const hasOrigin = url.origin !== NO_ORIGIN.origin;
  const request = createRequest(
    {
      method,
      url: `${hasOrigin ? url.origin : ''}${url.pathname}${url.search}`,
      headers: config.headers,
      protocol: url.protocol === 'https:' ? 'https' : 'http',
      host: hasOrigin ? url.host : '',
      connection: CONNECTION,
      body,
    },
    exchange,
  );
  try {
    return inherit(request, config)
      .with({ headers: { 'content-type': call.type } })
      .with({ headers: call.headers ?? {} })
      .with({ headers: { 'content-length': body ? body.size : null } });
  } catch (error) {
    // Frees a streamed body.
    exchange.abort(error);
    throw error;
  }
}

/** Carries over the incoming request's id and trace, and nothing else: its credentials must not be forwarded. */
function inherit(request: HttpRequest, { incoming, requestIdHeader }: ClientConfig): HttpRequest {
  if (!incoming) return request;
  const { requestId, traceId } = incoming.annotations;
  if (requestId !== undefined) request.annotate({ requestId });
  if (traceId !== undefined) request.annotate({ traceId });
  const { traceHeaders } = sharedContext(incoming);
  return request.with({
    headers: { ...traceHeaders, ...(requestIdHeader && { [requestIdHeader]: requestId }) },
  });
}

function followAborts(
  request: HttpRequest,
  exchange: Exchange,
  incoming: HttpRequest<unknown> | undefined,
  signal: AbortSignal | undefined,
): void {
  function abort(reason: unknown): void {
    exchange.dismiss(reason);
    exchange.abort(reason);
  }
  if (incoming) request.onFinish(incoming.scope.onAbort(abort));
  if (!signal) return;
  const onSignal = (): void => abort(signal.reason);
  signal.addEventListener('abort', onSignal);
  request.onFinish(() => signal.removeEventListener('abort', onSignal));
  if (signal.aborted) onSignal();
}

/**
 * Whether to throw the response's error as it is. A layer's 4xx, such as a rate limit's, is treated as a response
 * instead, or it would blame our own client. The exception is a 4xx for that client's body, which we were forwarding.
 */
function isFailure({ status, error }: HttpResponse): boolean {
  if (error === undefined) return false;
  return status >= 499 || (error instanceof HttpError && BODY_ERRORS.has(error.code));
}

/** The body for the caller. The exchange ends when that has been read or released. */
function deliver(request: HttpRequest, response: HttpResponse, exchange: Exchange): Buffer | Readable {
  const body = sendsBody(request.method, response) ? response.body : null;
  if (!(body instanceof Readable)) {
    const bytes = Buffer.isBuffer(body) ? body : Buffer.from(body ?? '');
    exchange.bytes = bytes.length;
    exchange.finish();
    return bytes;
  }
  const counted = relayBody(response, async function* count(chunks) {
    for await (const chunk of chunks) {
      exchange.bytes += chunk.length;
      yield chunk;
    }
  });
  finished(counted, (error) => (error ? exchange.abort(counted.errored ?? undefined) : exchange.finish()));
  exchange.scope.onAbort((reason) => counted.destroy(reason as Error));
  return counted;
}

/** A body that a handler forgot would hold its connection forever. */
function releaseIfUnread(body: Readable, incoming: HttpRequest<unknown>): void {
  if (exchangeOf(incoming).outcome) return;
  incoming.onFinish(() => {
    if (body.readableFlowing === null && !body.readableDidRead) body.destroy();
  });
}
