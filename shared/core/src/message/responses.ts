import { Readable } from 'node:stream';
import { describe, unicodeEscape } from '../support/text.js';
import { type BodyStream, toReadable } from './body/streams.js';
import { changeHeaders, createHeaders, type HeadersInit, type HttpHeaders, NO_HEADERS } from './headers.js';
import { HttpError, type HttpErrorOptions, makeReadOnly } from './http-error.js';
import { createResponse, type HttpResponse } from './response.js';

export interface ResponseOptions {
  /** Default: 200, but 204 for `empty` and 302 for `redirect`. */
  status?: number;
  /** Default: only the Content-Type that suits the body. */
  headers?: HeadersInit;
}

export interface JsonOptions extends ResponseOptions {
  /** As for `JSON.stringify`: a function that changes values, or the only keys to keep. Default: none. */
  // biome-ignore lint/suspicious/noExplicitAny: the type that JSON.stringify gives it
  replacer?: ((this: any, key: string, value: any) => unknown) | readonly (string | number)[];
  /** Writes <, >, &, U+2028 and U+2029 as \u escapes, so that the text is safe inside a script element. Default: false. */
  escapeHtml?: boolean;
}

const OPTIONS = ['status', 'headers'];
const JSON_OPTIONS = [...OPTIONS, 'replacer', 'escapeHtml'];
const JSON_TYPE = createHeaders({ 'content-type': 'application/json; charset=utf-8' });
const TEXT_TYPE = createHeaders({ 'content-type': 'text/plain; charset=utf-8' });
const HTML_TYPE = createHeaders({ 'content-type': 'text/html; charset=utf-8' });
const BINARY_TYPE = createHeaders({ 'content-type': 'application/octet-stream' });
const PROBLEM_TYPE = createHeaders({ 'content-type': 'application/problem+json' });
const REDIRECT_STATUSES = [301, 302, 303, 307, 308];

/** JSON. The value is serialised now, so one that cannot be fails before anything is committed. */
export function json(value: unknown, options?: JsonOptions): HttpResponse {
  if (value instanceof Promise) throw new TypeError('json() was given a promise. Await it first.');
  if (value instanceof Readable) {
    throw new TypeError(
      'json() was given a stream. For the parsed body of a request, use await request.json().',
    );
  }
  const headers = headersFor(JSON_TYPE, options, JSON_OPTIONS);
  const replacer = options?.replacer;
  // JSON.stringify would ignore it, and send what it was meant to hide.
  if (replacer !== undefined && typeof replacer !== 'function' && !Array.isArray(replacer)) {
    throw new TypeError(`json()'s replacer must be a function or a list of keys, not ${describe(replacer)}.`);
  }
  const body: string | undefined = JSON.stringify(value, replacer as string[] | undefined);
  if (body === undefined) {
    throw new TypeError(
      `json() cannot serialise ${describe(value)}. Pass null, or return empty() for no body.`,
    );
  }
  const sent = options?.escapeHtml ? unicodeEscape(body, /[<>&\u2028\u2029]/g) : body;
  // Layers render the value again, as XML or in an envelope, and must not find what the replacer took out.
  return createResponse(options?.status ?? 200, headers, sent, replacer ? JSON.parse(body) : value);
}

/** Plain text, in UTF-8. */
export function text(body: string, options?: ResponseOptions): HttpResponse {
  return createResponse(options?.status ?? 200, headersFor(TEXT_TYPE, options), checkText('text', body));
}

/** An HTML page, in UTF-8. Nothing is escaped for you. */
export function html(body: string, options?: ResponseOptions): HttpResponse {
  return createResponse(options?.status ?? 200, headersFor(HTML_TYPE, options), checkText('html', body));
}

/** Bytes that are all in memory. */
export function bytes(body: Uint8Array | ArrayBuffer, options?: ResponseOptions): HttpResponse {
  const view = body instanceof ArrayBuffer ? new Uint8Array(body) : body;
  if (!(view instanceof Uint8Array)) {
    throw new TypeError(`bytes() needs a Buffer, a Uint8Array or an ArrayBuffer, not ${describe(body)}.`);
  }
  return createResponse(options?.status ?? 200, headersFor(BINARY_TYPE, options), view);
}

/** A body that is sent as it is produced, no faster than the client reads. */
export function stream(body: BodyStream, options?: ResponseOptions): HttpResponse {
  const readable = toReadable(body);
  try {
    return createResponse(options?.status ?? 200, headersFor(BINARY_TYPE, options), readable);
  } catch (error) {
    readable.destroy();
    throw error;
  }
}

/** No body. */
export function empty(options?: ResponseOptions): HttpResponse {
  return createResponse(options?.status ?? 204, headersFor(NO_HEADERS, options), null);
}

/** Sends the client elsewhere. Characters that a URL cannot hold are percent-encoded. */
export function redirect(location: string | URL, options?: ResponseOptions): HttpResponse {
  const status = options?.status ?? 302;
  if (!REDIRECT_STATUSES.includes(status)) {
    throw new RangeError(
      `redirect() needs one of the statuses ${REDIRECT_STATUSES.join(', ')}, not ${status}.`,
    );
  }
  const target = location instanceof URL ? location.href : checkText('redirect', location);
  // Half a surrogate pair, as left by cutting a text, becomes U+FFFD as it does in `new URL()`.
  const encoded = target.replace(/\p{Surrogate}/gu, '\ufffd').replace(/[^\x21-\x7e]+|["<>\\]/g, encodeURI);
  return createResponse(status, headersFor(createHeaders({ location: encoded }), options), null);
}

/** A refusal in RFC 9457 form: the response that throwing the same HttpError would give. */
export function problem(status: number, detail?: string, options?: HttpErrorOptions): HttpResponse {
  // Refusals come in floods, and a stack trace would be most of the cost of one.
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  let error: HttpError;
  try {
    error = new HttpError(status, detail, options);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
  const response = problemFor(error, error);
  makeReadOnly(error);
  return response;
}

/** The response that shows `shown` to the client and keeps `error` for outer layers. */
export function problemFor(shown: HttpError, error: unknown): HttpResponse {
  const headers = changeHeaders(shown.headers, PROBLEM_TYPE);
  return createResponse(shown.status, headers, JSON.stringify(shown), undefined, error);
}

function headersFor(
  defaults: HttpHeaders,
  options: ResponseOptions | undefined,
  names = OPTIONS,
): HttpHeaders {
  if (options === undefined) return defaults;
  if (typeof options !== 'object' || options === null) {
    throw new TypeError(
      `A response's options are an object such as { status: 201 }, not ${describe(options)}.`,
    );
  }
  for (const name of Object.keys(options)) {
    if (!names.includes(name)) {
      throw new TypeError(`A response has no option "${name}". Its options are ${names.join(', ')}.`);
    }
  }
  return options.headers === undefined ? defaults : changeHeaders(defaults, options.headers);
}

function checkText(maker: string, body: string): string {
  if (typeof body === 'string') return body;
  throw new TypeError(`${maker}() needs a string, not ${describe(body)}.`);
}
