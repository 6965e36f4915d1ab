import type { HttpError, HttpRequest } from '@plyware/core';
import { DEFAULT_MAX_FIELDS, toRecord } from './fields.js';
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
} from './query-values.js';
import { invalid } from './schema.js';
import { parseQuery } from './urlencoded.js';

/** What happens when a parameter is absent or empty. */
export interface Absence<Value> {
  /** The value to give. Default: undefined. */
  default?: Value;
  /** Whether that is a 400. Default: false. */
  required?: boolean;
}

/** The options under which a getter always gives a value. */
export type Certain<Value> = { default: Value } | { required: true };

export interface QueryGetter<Value, Options = unknown> {
  (name: string, options: Options & Absence<Value> & Certain<Value>): Value;
  (name: string, options?: Options & Absence<Value>): Value | undefined;
}

/** Each getter throws a 400 that names the parameter if its value does not fit. */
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
    options: Certain<NoInfer<Value>>,
  ): Value;
  oneOf<const Value extends string>(
    name: string,
    values: readonly Value[],
    options?: Absence<NoInfer<Value>>,
  ): Value | undefined;
  /** The items of `a,b`, of a repeated parameter, or of both. An absent one gives an empty list. */
  list(name: string, options?: Absence<string[]>): string[];
}

/** Typed getters for a request's query, for those who use no schema library. */
export function queryOf(request: HttpRequest<unknown>): QueryGetters {
  const parameters = toRecord(parseQuery(request, DEFAULT_MAX_FIELDS), []);
  const textsOf = (name: string): string[] =>
    Object.hasOwn(parameters, name) ? [parameters[name] as string | string[]].flat() : [];

  function read<Value>(
    name: string,
    kind: ValueKind<Value>,
    options: Absence<Value> = {},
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
    oneOf: <Value extends string>(name: string, values: readonly Value[], options?: Absence<Value>) =>
      read(name, choice(values), options) as Value,
    list(name, options = {}) {
      const items = textsOf(name).flatMap((text) => text.split(','));
      const filled = items.map((item) => item.trim()).filter((item) => item !== '');
      return filled.length > 0 ? filled : (absent(name, options) ?? []);
    },
  };
}

function absent<Value>(name: string, options: Absence<Value>): Value | undefined {
  if (options.required) throw refusal(name, 'Is required.');
  return options.default;
}

function refusal(name: string, message: string): HttpError {
  return invalid('query', [{ path: [name], message }]);
}
