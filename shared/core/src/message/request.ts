import type { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import type { Annotations } from '../contracts/context.js';
import type { BodyInit } from './body/streams.js';
import type { HeadersInit, HttpHeaders } from './headers.js';
import type { HttpResponse } from './response.js';

export interface ReadOptions {
  /** A longer body is a 413. Default: the request's `maxBodyBytes`. */
  maxBytes?: number;
}

export interface RequestChanges {
  method?: string;
  /** Replaces the target, and with it `path`, `search` and `query`. */
  url?: string;
  /** Replaces the path alone; `url` stays as sent. */
  path?: string;
  /** Each replaces its header. `null` removes one. */
  headers?: HeadersInit;
  ip?: string;
  protocol?: 'http' | 'https';
  host?: string;
  /** One more reason to abort. The new request's signal still fires on disconnect and timeout. */
  signal?: AbortSignal;
  /** A fork of `request.scope`. */
  scope?: AbortScope;
  /** A new body drops the old Content-Length. */
  body?: BodyInit;
  maxBodyBytes?: number;
}

/** Empty. Its name tells the reader of "Property 'tx' does not exist on type ..." that a layer is missing. */
// biome-ignore lint/suspicious/noEmptyInterface: the compiler would not print an alias of {}
export interface AddedByOuterLayers {}

/** An immutable request. `Context` holds what outer layers have provided. */
export interface HttpRequest<Context = object> {
  readonly method: string;
  /** The target as it was sent. */
  readonly url: string;
  /** The target's path, still percent-encoded. */
  readonly path: string;
  /** The query with its "?", or "". */
  readonly search: string;
  readonly query: URLSearchParams;
  readonly headers: HttpHeaders;
  /** The client's address. Forwarding headers count only through `realIp`. */
  readonly ip: string;
  readonly protocol: 'http' | 'https';
  /** The host, with its port if one was sent. The client chooses it. */
  readonly host: string;
  /** Such as "https://shop.example": in lower case, and without a default port. Empty if `host` is not valid. */
  readonly origin: string;
  readonly connection: Connection;
  /** Fires on disconnect, timeout or forced shutdown: `reason.code` is "client_closed", "timeout" or "shutting_down". */
  readonly signal: AbortSignal;
  readonly scope: AbortScope;
  readonly context: Context & AddedByOuterLayers;
  /** What has been annotated so far. */
  readonly annotations: Readonly<Annotations>;
  /** Whether the request has a body, even one that turns out to be empty. */
  readonly hasBody: boolean;
  /** The body as a stream, with no size limit. After `bytes()`, `text()` or `json()` it replays the body. */
  readonly body: Readable;
  /** The limit for `bytes()`, `text()` and `json()`: 1 MiB unless a layer has changed it. */
  readonly maxBodyBytes: number;

  /** The whole body. This, `text()` and `json()` can be called more than once. */
  bytes(options?: ReadOptions): Promise<Buffer>;
  /** The body decoded by its byte-order mark, else its declared charset, else as UTF-8. */
  text(options?: ReadOptions): Promise<string>;
  /** The body parsed as JSON. Bad JSON is a 400 that says where. */
  json<Value = unknown>(options?: ReadOptions): Promise<Value>;

  /** A copy whose context also holds these values. */
  provide<Values extends object>(values: Values): HttpRequest<Context & Values>;
  /** A copy with the changes made. */
  with(changes: RequestChanges): HttpRequest<Context>;
  /** Passes facts outward, to every `onFinish` listener. */
  annotate(facts: Annotations): void;
  /** Calls back exactly once, after the last byte or the disconnect. */
  onFinish(listener: (outcome: Outcome) => unknown): void;
  /** Reports an unexpected error that does not become the response. Each error is reported once. */
  report(error: unknown): void;
}

/** The direct peer and the link to it. Forwarding headers never change these. */
export interface Connection {
  /** Empty on a Unix socket, or where the host framework does not tell. */
  readonly ip: string;
  /** "1.0", "1.1" or "2.0". */
  readonly httpVersion: string;
  /** Absent under `inject` and behind a Fetch adapter. */
  readonly socket?: Socket;
  /** The server that took the request, where Plyware runs it. */
  readonly server?: {
    readonly isDraining: boolean;
    /** Fires when a shutdown stops accepting, so that a long poll or a stream can end within the grace. */
    readonly shutdown?: AbortSignal;
  };
}

/** How a request ended. */
export interface Outcome {
  /** The status sent, or 499 if the client left before any answer. */
  readonly status: number;
  /** Body bytes handed to the operating system. */
  readonly bytes: number;
  /** When the request arrived, in milliseconds since 1970. */
  readonly startTime: number;
  /** Time until the head was sent; undefined if it never was. */
  readonly headMs: number | undefined;
  readonly totalMs: number;
  /** Whether the connection ended before the whole response was sent. */
  readonly aborted: boolean;
  /** What broke the stream, or else the response's `error`. */
  readonly error: unknown;
  readonly annotations: Readonly<Annotations>;
  /** The response as it left the outermost layer; undefined if none was sent. */
  readonly response: HttpResponse | undefined;
}

/**
 * The state behind `request.signal`. Layers use it to follow or end a piece of work
 * without the cost of an AbortController, which is made only when `signal` is read.
 */
export interface AbortScope {
  readonly aborted: boolean;
  readonly reason: unknown;
  readonly signal: AbortSignal;
  /** Whether the work in this scope has passed a point of no return. */
  readonly isFinal: boolean;
  /** Calls back on abort, at once if that has happened. Returns a function that stops listening. */
  onAbort(listener: (reason: unknown) => void): () => void;
  /** A scope that is aborted with this one, and can also be aborted alone. Pass it to `request.with({ scope })`. */
  fork(): AbortScope;
  /** Aborts now. */
  abort(reason: unknown): void;
  /** Aborts because time is up. Past a point of no return it waits, and aborts only if that point is withdrawn. */
  expire(reason: unknown): void;
  /**
   * Declares the point of no return: no outer timeout replaces the answer from now on. Returns a function
   * that withdraws it, for when nothing was made final after all, or undefined if the scope is aborted already.
   */
  finalize(): (() => void) | undefined;
}
