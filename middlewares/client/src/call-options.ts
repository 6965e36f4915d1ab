import type { BodyInit, HeadersInit } from '@plyware/core';
import { checkOptions, is, isRead, optionError, type Rule, setupError } from '@plyware/core/kit';
import { writeMessagePack } from '@plyware/msgpack';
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
  passStatus?: readonly number[] | boolean;
  /** Default: the client's. */
  maxResponseBytes?: number | false;
  /** Default: the client's. */
  maxRedirects?: number;
}

export type JsonPatchOperation =
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'move' | 'copy'; path: string; from: string }
  | { op: 'remove'; path: string };

/** A call has at most one of these. */
export interface BodyOptions {
  /** Sent as application/json. */
  json?: unknown;
  /** Sent as application/merge-patch+json (RFC 7396). */
  mergePatch?: unknown;
  /** Sent as application/json-patch+json (RFC 6902). */
  jsonPatch?: readonly JsonPatchOperation[];
  /** Sent as application/x-www-form-urlencoded. */
  form?: Fields;
  /** Sent as application/msgpack. */
  msgpack?: unknown;
  /** Text, bytes or a stream, sent as it is. Give its Content-Type in `headers`. */
  body?: BodyInit;
}

const JSON_TYPES = [
  ['json', 'application/json'],
  ['mergePatch', 'application/merge-patch+json'],
  ['jsonPatch', 'application/json-patch+json'],
] as const;

export const STATUSES: Rule = is.anyOf(is.listOf(is.integer(400, 599)), is.boolean);

const KINDS = ['json', 'mergePatch', 'jsonPatch', 'form', 'msgpack', 'body'] as const;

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
  acceptStatus: STATUSES,
  passStatus: STATUSES,
  maxResponseBytes: UPSTREAM_RULES.maxResponseBytes,
  maxRedirects: UPSTREAM_RULES.maxRedirects,
  json: is.anything,
  mergePatch: is.anything,
  jsonPatch: is.secret(is.rule('a list of operations', Array.isArray)),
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

export function encodeBody(options: BodyOptions): [body: BodyInit, type?: string] {
  const { form, msgpack, body = null } = options;
  if (form !== undefined) return [encodeFields('form', form), 'application/x-www-form-urlencoded'];
  if (msgpack !== undefined)
    return [writeMessagePack(msgpack, { ignoreUndefined: true }), 'application/msgpack'];
  for (const [kind, type] of JSON_TYPES) {
    const value = options[kind];
    if (value === undefined) continue;
    const text: string | undefined = value instanceof Promise ? undefined : JSON.stringify(value);
    if (text === undefined)
      throw optionError('client', kind, value, 'It must be a value that JSON can hold.');
    return [text, type];
  }
  return [body];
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
