import { type Duplex, Readable } from 'node:stream';
import { brand, RESPONSE } from '../support/brands.js';
import { describe } from '../support/text.js';
import { type BodyInit, toReadable } from './body/streams.js';
import { changeHeaders, type HeadersInit, type HttpHeaders } from './headers.js';

export type ResponseBody = string | Uint8Array | Readable | null;

/** Is given the connection once a 101 has been sent on it. If it throws or rejects, the connection is cut. */
export type Takeover = (
  socket: Duplex,
  server: {
    /** Fires when the server begins to shut down: time to say goodbye and end the socket. */
    readonly shutdown: AbortSignal;
  },
) => unknown;

export interface ResponseChanges {
  status?: number;
  /** Each replaces its header, except that Vary is merged and Set-Cookie added to. `null` removes one. */
  headers?: HeadersInit;
  /** A new body drops the old `value` and Content-Length, unless they are given too. */
  body?: BodyInit;
  /** The value that the body renders. */
  value?: unknown;
  /** The error that the response stands for. */
  error?: unknown;
}

/** An immutable response. Make one with `json`, `text`, `html`, `bytes`, `stream`, `empty`, `redirect` or `sse`. */
export interface HttpResponse {
  readonly status: number;
  readonly headers: HttpHeaders;
  readonly body: ResponseBody;
  /** The body's length in bytes. For a stream it is the declared Content-Length, if there is one. */
  readonly size: number | undefined;
  /** What `json()` was given, for layers that render it another way. */
  readonly value: unknown;
  /** What was thrown, or the HttpError behind a refusal. */
  readonly error: unknown;
  /** Only on a 101. Copies keep it, and take no body, until one is given another status. */
  readonly takeover?: Takeover;
  /** A copy with the changes made. */
  with(changes: ResponseChanges): HttpResponse;
  /** Frees a streamed body now. One that is not sent is freed anyway when the request ends. */
  release(): void;
}

const NO_LENGTH = { 'content-length': null };

// Fields are `declare`d so that the constructor sets each once: several responses are made for every request.
export class Response implements HttpResponse {
  declare readonly status: number;
  declare readonly headers: HttpHeaders;
  declare readonly body: ResponseBody;
  declare readonly value: unknown;
  declare readonly error: unknown;
  #size: number | undefined;

  constructor(status: number, headers: HttpHeaders, body: ResponseBody, value: unknown, error: unknown) {
    this.status = status;
    this.headers = headers;
    this.body = body;
    this.value = value;
    this.error = error;
    // One response may go to every client. A change to it throws, in place of reaching them all.
    Object.freeze(this);
  }

  get size(): number | undefined {
    const { body } = this;
    if (body === null) return 0;
    if (body instanceof Readable) return declaredLength(this.headers);
    this.#size ??= typeof body === 'string' ? Buffer.byteLength(body) : body.byteLength;
    return this.#size;
  }

  with(changes: ResponseChanges): HttpResponse {
    const keepsBody = changes.body === undefined;
    let { headers } = this;
    if (!keepsBody && headers.has('content-length')) headers = changeHeaders(headers, NO_LENGTH);
    if (changes.headers !== undefined) headers = changeHeaders(headers, changes.headers);
    const copy = new Response(
      changes.status === undefined ? this.status : checkStatus(changes.status),
      headers,
      keepsBody ? this.body : toResponseBody(changes.body ?? null),
      keepsBody && changes.value === undefined ? this.value : changes.value,
      'error' in changes ? changes.error : this.error,
    );
    if (keepsBody) copy.#size = this.#size;
    return copy;
  }

  release(): void {
    if (this.body instanceof Readable) this.body.destroy();
  }
}
brand(Response.prototype, RESPONSE);

/** @internal */
export function createResponse(
  status: number,
  headers: HttpHeaders,
  body: BodyInit,
  value?: unknown,
  error?: unknown,
): HttpResponse {
  return new Response(checkStatus(status), headers, toResponseBody(body), value, error);
}

export function isResponse(value: unknown): value is HttpResponse {
  return (value as Record<symbol, unknown> | null | undefined)?.[RESPONSE] === true;
}

/** @internal The Content-Length, if there is a valid one. */
export function declaredLength(headers: HttpHeaders): number | undefined {
  const length = headers.get('content-length');
  return length !== null && /^\d+$/.test(length) ? Number(length) : undefined;
}

function toResponseBody(body: BodyInit): ResponseBody {
  return body === null || typeof body === 'string' || body instanceof Uint8Array ? body : toReadable(body);
}

function checkStatus(status: number): number {
  if (Number.isInteger(status) && status >= 200 && status <= 599) return status;
  const advice = status === 101 ? ' For a 101, return switchProtocols() or websocket().' : '';
  throw new RangeError(
    `A response's status must be a whole number from 200 to 599, not ${describe(status)}.${advice}`,
  );
}

/** @internal Whether Cache-Control forbids keeping a copy. */
export function isNoStore({ headers }: HttpResponse): boolean {
  const directives = headers.get('cache-control');
  return directives !== null && /\bno-store\b/i.test(directives);
}
