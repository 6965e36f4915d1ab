import { encode } from '@msgpack/msgpack';
import type { BodyInit, HeadersInit } from '@plyware/core';
import { checkOptions, is, isRead, optionError, type Rule, setupError } from '@plyware/core/kit';
import { UPSTREAM_RULES } from './upstream/options.js';

type Field = string | number | boolean | bigint;

/** A list repeats its name, and `undefined` leaves it out. */
type Fields = URLSearchParams | Readonly<Record<string, Field | readonly Field[] | undefined>>;

export interface CallOptions {
  /** Added to the URL's query. Default: none. */
  query?: Fields;
  /** Override the client's headers. `null` removes one. Default: none. */
  headers?: HeadersInit;
  /** Cancels the call, which rejects with the signal's reason. Default: none. */
  signal?: AbortSignal;
  /** Resolves once the headers arrive, and leaves the body to be read or released. Default: false, the body is read first. */
  stream?: boolean;
  /** Statuses of 400 and above to return instead of throwing, or `true` for all. Default: none. */
  acceptStatus?: readonly number[] | boolean;
  /** Default: the client's. */
  maxResponseBytes?: number | false;
  /** Default: the client's. */
  maxRedirects?: number;
}

/** A call has at most one of these. */
export interface BodyOptions {
  /** Sent as application/json. */
  json?: unknown;
  /** Sent as application/x-www-form-urlencoded. */
  form?: Fields;
  /** Sent as application/msgpack. */
  msgpack?: unknown;
  /** Text, bytes or a stream, sent as it is. Give its Content-Type in `headers`. */
  body?: BodyInit;
}

const KINDS = ['json', 'form', 'msgpack', 'body'] as const;

const FIELDS = is.secret(
  is.rule(
    'a plain object or URLSearchParams',
    (value) =>
      value instanceof URLSearchParams || (is.object.accepts(value) && !(Symbol.iterator in Object(value))),
  ),
);

const RULES: Readonly<Record<keyof (CallOptions & BodyOptions), Rule>> = {
  query: FIELDS,
  headers: is.secret(is.object),
  signal: is.withMethods('an AbortSignal', 'addEventListener'),
  stream: is.boolean,
  acceptStatus: is.anyOf(is.listOf(is.integer(400, 599)), is.boolean),
  maxResponseBytes: UPSTREAM_RULES.maxResponseBytes,
  maxRedirects: UPSTREAM_RULES.maxRedirects,
  json: is.anything,
  form: FIELDS,
  msgpack: is.anything,
  body: is.secret(is.rule('text, bytes or a stream. For an object, use "json"', isBody)),
};

export function checkCall(method: string, options: CallOptions & BodyOptions): void {
  if (!is.method.accepts(method))
    throw optionError('client request()', 'method', method, `It must be ${is.method.expects}.`);
  checkOptions(`client ${method}`, options, RULES);
  const [kind, second] = KINDS.filter((name) => options[name] !== undefined);
  if (second) throw setupError('client', `a call has one body, not both "${kind}" and "${second}".`);
  if (kind && options.body !== null && isRead({ method }))
    throw setupError('client', `a ${method} has no body. Put the values in "query", not "${kind}".`);
}

export function encodeBody({
  json,
  form,
  msgpack,
  body = null,
}: BodyOptions): [body: BodyInit, type?: string] {
  if (form !== undefined) return [encodeFields('form', form), 'application/x-www-form-urlencoded'];
  if (msgpack !== undefined) return [encode(msgpack, { ignoreUndefined: true }), 'application/msgpack'];
  if (json === undefined) return [body];
  const text: string | undefined = json instanceof Promise ? undefined : JSON.stringify(json);
  if (text === undefined) throw optionError('client', 'json', json, 'It must be a value that JSON can hold.');
  return [text, 'application/json'];
}

export function encodeFields(option: string, fields: Fields): string {
  if (fields instanceof URLSearchParams) return fields.toString();
  const encoded = new URLSearchParams();
  for (const [name, given] of Object.entries(fields)) {
    for (const value of given === undefined ? [] : [given].flat()) {
      if (typeof value === 'object' || typeof value === 'function')
        throw setupError(
          'client',
          `"${name}" in "${option}" must be text, a number, a boolean or a list of those.`,
        );
      encoded.append(name, String(value));
    }
  }
  return encoded.toString();
}

function isBody(value: unknown): boolean {
  return (
    value === null ||
    typeof value === 'string' ||
    value instanceof Uint8Array ||
    Symbol.asyncIterator in Object(value)
  );
}
