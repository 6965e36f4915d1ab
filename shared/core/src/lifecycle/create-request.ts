import type { Readable } from 'node:stream';
import type { Annotations } from '../contracts/context.js';
import { originOf } from '../http/host.js';
import { parseTarget, type Target } from '../http/target.js';
import { decodeText, parseJson } from '../message/body/decode.js';
import { BodySource, type BodyWatcher } from '../message/body/source.js';
import { changeHeaders, type HttpHeaders } from '../message/headers.js';
import type {
  AbortScope,
  Connection,
  HttpRequest,
  Outcome,
  ReadOptions,
  RequestChanges,
} from '../message/request.js';
import { declaredLength } from '../message/response.js';
import { brand, REQUEST } from '../support/brands.js';
import { warnOnce, warnOnRead } from '../support/warnings.js';
import { debug, printTraffic } from './debug.js';
import type { Exchange } from './exchange.js';
import type { Reporter } from './report.js';
import { followSignal } from './scope.js';

/** What an adapter knows about a request. */
export interface RequestParts {
  method: string;
  url: string;
  headers: HttpHeaders;
  protocol: 'http' | 'https';
  /** Used unless the target is in absolute form. */
  host: string;
  connection: Connection;
  /** Undefined when the request has no body. */
  body: BodySource | undefined;
}

/** What few layers change. Copies share it, which keeps `provide` cheap. */
interface Message {
  readonly method: string;
  readonly target: Target;
  readonly headers: HttpHeaders;
  readonly ip: string;
  readonly protocol: 'http' | 'https';
  readonly host: string;
  readonly connection: Connection;
  readonly body: BodySource | undefined;
  readonly maxBodyBytes: number;
  readonly reporter: Reporter | undefined;
}

const DEFAULT_MAX_BODY_BYTES = 1024 * 1024;
const HAS_FIELDS = /^application\/(json|x-www-form-urlencoded)/;
const NO_CONTEXT = Object.freeze({});

class Request<Context> implements HttpRequest<Context> {
  declare readonly context: HttpRequest<Context>['context'];
  declare readonly scope: AbortScope;
  declare readonly exchange: Exchange;
  readonly #message: Message;
  #query: URLSearchParams | undefined;
  #body: Readable | undefined;

  constructor(message: Message, context: Context, scope: AbortScope, exchange: Exchange) {
    this.#message = message;
    this.context = context as HttpRequest<Context>['context'];
    this.scope = scope;
    this.exchange = exchange;
  }

  get method(): string {
    return this.#message.method;
  }
  get url(): string {
    return this.#message.target.url;
  }
  get path(): string {
    return this.#message.target.path;
  }
  get search(): string {
    return this.#message.target.search;
  }
  get headers(): HttpHeaders {
    return this.#message.headers;
  }
  get ip(): string {
    return this.#message.ip;
  }
  get protocol(): 'http' | 'https' {
    return this.#message.protocol;
  }
  get host(): string {
    return this.#message.host;
  }
  get origin(): string {
    return originOf(this.protocol, this.host) ?? '';
  }
  get connection(): Connection {
    return this.#message.connection;
  }
  get maxBodyBytes(): number {
    return this.#message.maxBodyBytes;
  }
  get hasBody(): boolean {
    return this.#message.body !== undefined;
  }
  get signal(): AbortSignal {
    return this.scope.signal;
  }
  get annotations(): Readonly<Annotations> {
    return this.exchange.annotations;
  }

  get bodySource(): BodySource | undefined {
    return this.#message.body;
  }

  get reporter(): Reporter | undefined {
    return this.#message.reporter;
  }

  get query(): URLSearchParams {
    this.#query ??= new URLSearchParams(this.search);
    return this.#query;
  }

  get body(): Readable {
    if (!this.#body) {
      this.#body = (this.#message.body ?? BodySource.of('')).stream();
      if (this.hasBody) warnIfUnread(this, this.#body);
    }
    return this.#body;
  }

  async bytes({ maxBytes = this.maxBodyBytes }: ReadOptions = {}): Promise<Buffer> {
    if (!(maxBytes >= 0)) throw new TypeError(`maxBytes must be a number of bytes, not ${maxBytes}.`);
    return this.#message.body?.bytes(maxBytes, declaredLength(this.headers)) ?? Buffer.alloc(0);
  }

  async text(options?: ReadOptions): Promise<string> {
    return decodeText(await this.bytes(options), this.headers);
  }

  async json<Value>(options?: ReadOptions): Promise<Value> {
    return parseJson(await this.bytes(options), this.headers) as Value;
  }

  provide<Values extends object>(values: Values): HttpRequest<Context & Values> {
    return new Request(this.#message, { ...this.context, ...values }, this.scope, this.exchange);
  }

  with(changes: RequestChanges): HttpRequest<Context> {
    let scope = changes.scope ?? this.scope;
    if (changes.signal) {
      scope = scope.fork();
      this.onFinish(followSignal(scope, changes.signal));
    }
    return new Request(
      changeMessage(this.#message, changes, this.exchange),
      this.context,
      scope,
      this.exchange,
    );
  }

  withReporter(reporter: Reporter): HttpRequest<Context> {
    return new Request<Context>({ ...this.#message, reporter }, this.context, this.scope, this.exchange);
  }

  annotate(facts: Annotations): void {
    Object.assign(this.exchange.annotations, facts);
  }

  onFinish(listener: (outcome: Outcome) => unknown): void {
    this.exchange.onFinish(listener, this as HttpRequest<Context & object>);
  }

  report(error: unknown): void {
    this.exchange.report(error, this as HttpRequest<Context & object>);
  }
}
brand(Request.prototype, REQUEST);
for (const name of ['params', 'user', 'session', 'cookies', 'tx'])
  warnOnRead(
    Request.prototype,
    name,
    `There is no request.${name}. Its layer puts it in request.context.${name}.`,
  );

/** @internal */
export function createRequest(parts: RequestParts, exchange: Exchange): HttpRequest {
  const target = parseTarget(parts.url);
  const message: Message = {
    method: parts.method,
    target,
    headers: parts.headers,
    ip: parts.connection.ip,
    protocol: parts.protocol,
    host: target.host ?? parts.host,
    connection: parts.connection,
    body: parts.body,
    maxBodyBytes: DEFAULT_MAX_BODY_BYTES,
    reporter: undefined,
  };
  const request = new Request(message, NO_CONTEXT, exchange.scope, exchange);
  if (debug.enabled) printTraffic(request);
  return request;
}

/** @internal */
export function exchangeOf(request: HttpRequest<unknown>): Exchange {
  return (request as Request<unknown>).exchange;
}

/** @internal A copy whose errors, and those of its own copies, go to `reporter`. */
export function withReporter<Context>(
  request: HttpRequest<Context>,
  reporter: Reporter,
): HttpRequest<Context> {
  return (request as Request<Context>).withReporter(reporter);
}

/** @internal For adapters: what stands behind a request's body. Copies share it until a layer replaces the body. */
export function bodySourceOf(request: HttpRequest<unknown>): BodySource | undefined {
  return (request as Request<unknown>).bodySource;
}

/** @internal Follows a request's body as others read it, without changing how or whether they do. */
export function watchBody(request: HttpRequest<unknown>, watcher: BodyWatcher): void {
  bodySourceOf(request)?.watch(watcher);
}

function changeMessage(message: Message, changes: RequestChanges, exchange: Exchange): Message {
  let { target, headers, body } = message;
  if (changes.url !== undefined) target = parseTarget(changes.url);
  if (changes.path !== undefined) target = { ...target, path: changes.path };
  if (changes.body !== undefined) {
    body = changes.body === null ? undefined : BodySource.of(changes.body, exchange);
    headers = changeHeaders(headers, { 'content-length': body?.size ?? null, 'transfer-encoding': null });
  }
  if (changes.headers !== undefined) headers = changeHeaders(headers, changes.headers);
  return {
    method: changes.method ?? message.method,
    target,
    headers,
    ip: changes.ip ?? message.ip,
    protocol: changes.protocol ?? message.protocol,
    host: changes.host ?? (changes.url === undefined ? undefined : target.host) ?? message.host,
    connection: message.connection,
    body,
    maxBodyBytes: changes.maxBodyBytes ?? message.maxBodyBytes,
    reporter: message.reporter,
  };
}

/** Catches `request.body.name` by its effect: a success or a TypeError, while the stream was never read. */
function warnIfUnread(request: HttpRequest<unknown>, body: Readable): void {
  if (!HAS_FIELDS.test(request.headers.get('content-type') ?? '')) return;
  request.onFinish(({ status, aborted, error }) => {
    const looksMisread = status < 300 || error instanceof TypeError;
    if (aborted || !looksMisread || body.readableFlowing !== null || body.readableDidRead) return;
    warnOnce(
      'request.body is a stream, and was never read. For its fields, use await request.json(), or request.context.body inside body().',
    );
  });
}
