import { statusTitle } from '../http/status-titles.js';
import { brand, ERROR, hasBrand } from '../support/brands.js';
import { describe } from '../support/text.js';
import { warnOnce } from '../support/warnings.js';
import { createHeaders, type HeadersInit, type HttpHeaders, NO_HEADERS } from './headers.js';

export interface HttpErrorOptions {
  /** A stable name for programs to match on. Default: the status phrase in snake case, such as "not_found". */
  code?: string;
  /** Headers for the response. Default: none. */
  headers?: HeadersInit;
  /** More members for the problem document. Default: none. */
  extensions?: Readonly<Record<string, unknown>>;
  /** The underlying error, which the client never sees. Default: none. */
  cause?: unknown;
}

const OPTIONS = ['code', 'headers', 'extensions', 'cause'];
const SHOWN = ['status', 'title', 'detail', 'code', 'headers', 'extensions'] as const;
const READ_ONLY = { writable: false };

/** An error meant for the client. Thrown from anywhere, it becomes a problem+json response with its status. */
export class HttpError extends Error {
  override name = 'HttpError';
  readonly status: number;
  /** The phrase for the status. */
  readonly title: string;
  readonly detail: string | undefined;
  readonly code: string;
  readonly headers: HttpHeaders;
  readonly extensions: Readonly<Record<string, unknown>>;

  constructor(status: number, detail?: string, options: HttpErrorOptions = {}) {
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(
        `An HttpError needs a status from 400 to 599 first, as in new HttpError(404, 'No such order.'), not ${describe(status)}.`,
      );
    }
    const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
    if (unknown !== undefined) {
      throw new TypeError(
        `An HttpError has no option "${unknown}". Its options are ${OPTIONS.join(', ')}. More members for the body go in extensions.`,
      );
    }
    const title = statusTitle(status);
    super(detail ?? title, 'cause' in options ? { cause: options.cause } : undefined);
    this.status = status;
    this.title = title;
    this.detail = detail;
    this.code = options.code ?? title.toLowerCase().replaceAll(' ', '_');
    this.headers = options.headers ? createHeaders(options.headers) : NO_HEADERS;
    this.extensions = options.extensions ?? {};
  }

  /** The RFC 9457 problem document. */
  toJSON(): Record<string, unknown> {
    const { title, status, detail, code } = this;
    // Named twice: first for the order of the members, then so that no extension can replace them.
    return Object.assign({ title, status, code, detail }, this.extensions, { status, code });
  }

  /** Lets `instanceof HttpError` hold across two copies of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore-start lint/complexity/noThisInStatic: a subclass must keep the ordinary test
    return this === HttpError
      ? hasBrand(value, ERROR)
      : Function.prototype[Symbol.hasInstance].call(this, value);
    // biome-ignore-end lint/complexity/noThisInStatic: see above
  }
}
brand(HttpError.prototype, ERROR);

/** Holds the values of a locked error. Unlike a private field, it is also found through a proxy or a prototype. */
const LOCKED = Symbol.for('plyware.locked');
type Locked = { [LOCKED]: Pick<HttpError, (typeof SHOWN)[number]> };

// Made once: with closures for each error, locking would cost twice as much.
const ACCESSORS = SHOWN.map((name) => {
  function get(this: Locked): unknown {
    return this[LOCKED][name];
  }
  function set(this: Locked, value: unknown): void {
    if (value !== get.call(this))
      warnOnce(`The ${name} of an HttpError cannot be changed once it is thrown. Make a new one.`);
  }
  return [name, { get, set }] as const;
});

/**
 * Fixes what a client sees of an error, since the same one may be thrown for the next client too. A write is ignored
 * and does not throw: libraries such as body-parser assign to the errors that reach them, inside event listeners.
 */
export function lockError(error: HttpError): void {
  if (Object.hasOwn(error, LOCKED) || !Object.isExtensible(error)) return;
  const { status, title, detail, code, headers, extensions } = error;
  brand(error, LOCKED, { status, title, detail, code, headers, extensions: frozenCopy(extensions) });
  for (const [name, accessor] of ACCESSORS)
    if (Object.hasOwn(error, name)) Reflect.defineProperty(error, name, accessor);
}

/** Without this, console.log would print "status: [Getter/Setter]" for a locked error. */
function forInspection(this: HttpError): Error {
  if (!Object.hasOwn(this, LOCKED)) return this;
  const copy: Error = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(this));
  for (const name of Object.getOwnPropertyNames(this)) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(this, name);
    Object.defineProperty(copy, name, { value: Reflect.get(this, name), enumerable });
  }
  return copy;
}
Object.assign(HttpError.prototype, { [Symbol.for('nodejs.util.inspect.custom')]: forInspection });

/**
 * For the error of `problem()`, at a fraction of the cost of `lockError`: a write throws. Freezing would be cheaper
 * still, but loggers such as pino put a mark on the errors that they are given.
 */
export function makeReadOnly(error: HttpError): void {
  Object.assign(error, { extensions: frozenCopy(error.extensions) });
  for (const name of SHOWN) Reflect.defineProperty(error, name, READ_ONLY);
}

/** Plain objects and arrays are copied at every depth, so that the caller's own stay writable. */
function frozenCopy<Value>(value: Value): Value {
  if (Array.isArray(value)) return Object.freeze(value.map(frozenCopy)) as Value;
  if (value?.constructor !== Object || 'toJSON' in (value as object)) return value;
  const copy: Record<string, unknown> = { ...(value as object) };
  for (const name of Object.keys(copy)) copy[name] = frozenCopy(copy[name]);
  return Object.freeze(copy) as Value;
}

/**
 * The error as the client may see it, or undefined when it is not meant for the client. A `status` alone does not
 * count: on the error of an HTTP client, it is another server's.
 * @internal
 */
export function exposedError(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error;
  const own: unknown = typeof Object(error).toHttpError === 'function' && Object(error).toHttpError();
  if (own instanceof HttpError) return own;
  const { status, statusCode, expose, message, headers, isBoom, output, data } = Object(error);
  // Wreck, hapi's HTTP client, throws Boom errors for the answers that it gets.
  if (isBoom === true && !data?.isResponseError)
    return converted(error, output?.statusCode, output?.statusCode < 500 && message, output?.headers);
  // The shape that the http-errors package makes, and with it Express's and Koa's own middleware.
  const isHttpErrors =
    (typeof expose === 'boolean' && status === statusCode) || (expose === true && status < 500);
  return isHttpErrors ? converted(error, status, expose && message, headers) : undefined;
}

function converted(
  cause: unknown,
  status: number,
  detail: unknown,
  headers?: HeadersInit,
): HttpError | undefined {
  if (!Number.isInteger(status) || status < 400 || status > 599) return undefined;
  return new HttpError(status, typeof detail === 'string' ? detail : undefined, { headers, cause });
}
