import { PassThrough, type Readable } from 'node:stream';
import { checkHandler, guard } from '../compose/guard.js';
import type { Handler } from '../compose/handler.js';
import { createRequest } from '../lifecycle/create-request.js';
import { Exchange } from '../lifecycle/exchange.js';
import type { Reporter } from '../lifecycle/report.js';
import { BodySource } from '../message/body/source.js';
import { type BodyInit, toReadable } from '../message/body/streams.js';
import {
  changeHeaders,
  createHeaders,
  type HeadersInit,
  type HttpHeaders,
  pairsOf,
} from '../message/headers.js';
import type { HttpRequest, Outcome } from '../message/request.js';
import type { HttpResponse } from '../message/response.js';
import { checkOptions } from '../options/check.js';
import { is } from '../options/rules.js';
import { holdProcess } from '../support/clock.js';
import { pipeBody, sendsBody, wireHeaders } from './wire.js';

export interface InjectOptions<Context extends object = object> {
  /** Default: "GET". */
  method?: string;
  /** A path with its query, or a whole URL to set the protocol and host too. Default: "/". */
  url?: string;
  /** Default: Host, and the length and type of the body. */
  headers?: HeadersInit;
  /** Text, bytes or a stream. URLSearchParams and FormData go as forms, a Blob as it is, and any other object as JSON. Default: none. */
  body?: BodyInit | object;
  /** The client's address. Default: "127.0.0.1". */
  ip?: string;
  /** What outer layers would have put in `request.context`, such as `{ user }`. Default: nothing. */
  context?: Context;
  /** Plays a client that leaves. If it fires before the answer, the status is 499. Default: none. */
  signal?: AbortSignal;
  /** Is called with unexpected errors. Default: they go to stderr. */
  report?: Reporter;
}

/** What a client would have received. */
export interface InjectResult {
  readonly status: number;
  readonly headers: HttpHeaders;
  /** For reading a live stream piece by piece. Destroying it plays a client that leaves. */
  readonly body: Readable;
  /** What `onFinish` listeners were told. For a long stream it settles only as the body is read. */
  readonly outcome: Promise<Outcome>;
  bytes(): Promise<Buffer>;
  text(): Promise<string>;
  json<Value = unknown>(): Promise<Value>;
}

type Encoded = [content: BodyInit, type?: string];

/** Runs a handler without a socket. It resolves when the head is ready. */
export function inject<Context extends object>(
  handler: Handler<NoInfer<Context>>,
  options: InjectOptions<Context> & { context: Context },
): Promise<InjectResult>;
export function inject(handler: Handler, options?: InjectOptions): Promise<InjectResult>;
export async function inject(handler: Handler, options: InjectOptions = {}): Promise<InjectResult> {
  checkHandler('core inject()', handler);
  checkOptions('core inject()', options, {
    method: is.string,
    url: is.string,
    headers: is.object,
    body: is.anything,
    ip: is.string,
    context: is.object,
    signal: is.withMethods('an AbortSignal', 'addEventListener'),
    report: is.function,
  });
  const exchange = new Exchange(options.report);
  // A test sees the 101. There is no connection to take over.
  exchange.canSwitch = true;
  const request = requestFor(
    options,
    isWebBody(options.body) ? await encodeWebBody(options.body) : encode(options.body),
    exchange,
  );
  const outcome = new Promise<Outcome>((resolve) => request.onFinish(resolve));

  const { signal } = options;
  const leave = (): void => exchange.abort();
  signal?.addEventListener('abort', leave);
  request.onFinish(() => signal?.removeEventListener('abort', leave));
  if (signal?.aborted) leave();

  const release = holdProcess();
  const answered = Promise.resolve(
    guard(handler)(options.context ? request.provide(options.context) : request),
  ).then((response) => exchange.answer(response) && response);
  const response = await Promise.race([answered, outcome.then(() => false as const)]);
  release();

  const body = response ? receive(request, response, exchange) : BodySource.of('').stream();
  const source = BodySource.of(body);
  const bytes = (): Promise<Buffer> => source.bytes(Number.POSITIVE_INFINITY).finally(holdProcess());
  const text = async (): Promise<string> => (await bytes()).toString();
  return {
    status: response ? response.status : 499,
    headers: createHeaders(response ? pairsOf(wireHeaders(request.method, response)) : []),
    body,
    outcome,
    bytes,
    text,
    json: async () => JSON.parse(await text()),
  };
}

function requestFor(
  { method = 'GET', url = '/', ip = '127.0.0.1', ...given }: InjectOptions,
  [content, type]: Encoded,
  exchange: Exchange,
): HttpRequest {
  const body = content === null ? undefined : BodySource.of(content, exchange);
  const defaults = createHeaders({ host: 'localhost', 'content-type': type, 'content-length': body?.size });
  const headers = changeHeaders(defaults, given.headers ?? {});
  return createRequest(
    {
      method: method.toUpperCase(),
      url,
      headers,
      protocol: url.startsWith('https://') ? 'https' : 'http',
      host: headers.get('host') ?? '',
      connection: { ip, httpVersion: '1.1' },
      body,
    },
    exchange,
  );
}

function isWebBody(body: unknown): body is FormData | Blob {
  return /^\[object (FormData|Blob|File)\]$/.test(Object.prototype.toString.call(body));
}

async function encodeWebBody(body: FormData | Blob): Promise<Encoded> {
  const encoded = new Response(body);
  return [new Uint8Array(await encoded.arrayBuffer()), encoded.headers.get('content-type') ?? undefined];
}

function encode(body: InjectOptions['body']): Encoded {
  if (body === undefined || body === null) return [null];
  if (body instanceof URLSearchParams) return [body.toString(), 'application/x-www-form-urlencoded'];
  if (body instanceof ArrayBuffer) return [new Uint8Array(body)];
  if (ArrayBuffer.isView(body)) return [new Uint8Array(body.buffer, body.byteOffset, body.byteLength)];
  const isRaw = typeof body === 'string' || Symbol.asyncIterator in Object(body);
  return isRaw ? [body as BodyInit] : [JSON.stringify(body), 'application/json'];
}

function receive(request: HttpRequest, response: HttpResponse, exchange: Exchange): Readable {
  const { body } = response;
  const hasBody = sendsBody(request.method, response);
  if (!hasBody || typeof body === 'string' || body instanceof Uint8Array) {
    exchange.bytes = hasBody ? (response.size ?? 0) : 0;
    exchange.finish();
    return BodySource.of(hasBody ? (body ?? '') : '').stream();
  }
  const sink = new PassThrough();
  sink.on('finish', () => exchange.finish()).on('close', () => exchange.abort());
  request.onFinish(
    ({ aborted, error }) => aborted && sink.destroy(error instanceof Error ? error : undefined),
  );
  const received = toReadable(sink);
  pipeBody(request, response, sink, (error) => sink.destroy(error));
  return received;
}
