import type { HttpError, HttpRequest } from '@plyware/core';
import { DEFAULT_MAX_FIELDS, toRecord } from '../form/fields.js';
import { parseQuery } from '../form/urlencoded.js';
import { invalid } from '../schema.js';
import {
  BOOLEAN,
  choice,
  DATE,
  decimal,
  INSTANT,
  integer,
  type Range,
  STRING,
  type ValueKind,
} from './values.js';

/** What happens when a parameter is absent or empty. */
export interface MissingOptions<Value> {
  /** The value to give. Default: undefined. */
  default?: Value;
  /** Whether that is a 400. Default: false. */
  required?: boolean;
}

/** The options under which a getter never returns undefined. */
export type DefaultOrRequired<Value> = { default: Value } | { required: true };

export interface QueryGetter<Value, Options = unknown> {
  (name: string, options: Options & MissingOptions<Value> & DefaultOrRequired<Value>): Value;
  (name: string, options?: Options & MissingOptions<Value>): Value | undefined;
}

/** Each getter throws a 400 that names the parameter if its value is not valid. */
export interface QueryGetters {
  readonly string: QueryGetter<string>;
  readonly int: QueryGetter<number, Range>;
  readonly number: QueryGetter<number, Range>;
  /** true, 1, yes or on; false, 0, no or off. */
  readonly bool: QueryGetter<boolean>;
  /** YYYY-MM-DD, as midnight in UTC. */
  readonly date: QueryGetter<Date>;
  /** A date and time with its zone (RFC 3339). */
  readonly time: QueryGetter<Date>;
  oneOf<const Value extends string>(
    name: string,
    values: readonly Value[],
    options: DefaultOrRequired<NoInfer<Value>>,
  ): Value;
  oneOf<const Value extends string>(
    name: string,
    values: readonly Value[],
    options?: MissingOptions<NoInfer<Value>>,
  ): Value | undefined;
  /** The items of `a,b`, of a repeated parameter, or of both. An absent one gives an empty list. */
  list(name: string, options?: MissingOptions<string[]>): string[];
}

/** Typed getters for a request's query, for those who use no schema library. */
export function queryOf(request: HttpRequest<unknown>): QueryGetters {
  const parameters = toRecord(parseQuery(request, DEFAULT_MAX_FIELDS), []);
  const textsOf = (name: string): string[] =>
    Object.hasOwn(parameters, name) ? [parameters[name] as string | string[]].flat() : [];

  function read<Value>(
    name: string,
    kind: ValueKind<Value>,
    options: MissingOptions<Value> = {},
  ): Value | undefined {
    const [text, second] = textsOf(name);
    if (second !== undefined) throw refusal(name, 'Must be given only once.');
    // A form also sends the fields that were left blank.
    if (text === undefined || text === '') return absent(name, options);
    const value = kind.parse(text);
    if (value === undefined) throw refusal(name, `Must be ${kind.expects}.`);
    return value;
  }

  function getter<Value>(kindFor: (range: Range) => ValueKind<Value>): QueryGetter<Value, Range> {
    return (name, options) => read(name, kindFor(options ?? {}), options) as Value;
  }

  return {
    string: getter(() => STRING) as QueryGetter<string>,
    int: getter(integer),
    number: getter(decimal),
    bool: getter(() => BOOLEAN) as QueryGetter<boolean>,
    date: getter(() => DATE) as QueryGetter<Date>,
    time: getter(() => INSTANT) as QueryGetter<Date>,
    oneOf: <Value extends string>(name: string, values: readonly Value[], options?: MissingOptions<Value>) =>
      read(name, choice(values), options) as Value,
    list(name, options = {}) {
      const items = textsOf(name).flatMap((text) => text.split(','));
      const filled = items.map((item) => item.trim()).filter((item) => item !== '');
      return filled.length > 0 ? filled : (absent(name, options) ?? []);
    },
  };
}

function absent<Value>(name: string, options: MissingOptions<Value>): Value | undefined {
  if (options.required) throw refusal(name, 'Is required.');
  return options.default;
}

function refusal(name: string, message: string): HttpError {
  return invalid('query', [{ path: [name], message }]);
}
