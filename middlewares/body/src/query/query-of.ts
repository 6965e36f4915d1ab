import type { HttpRequest } from '@plyware/core';
import { checkOptions, is, type Rule } from '@plyware/core/kit';
import { DEFAULT_MAX_FIELDS, flatName } from '../form/fields.js';
import { keysIn } from '../form/nest.js';
import { NOT_UTF8, parseQuery, type TextField, unescapeBytes } from '../form/urlencoded.js';
import { invalid, type SchemaIssue } from '../schema.js';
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

export interface ListOptions extends MissingOptions<string[]> {
  /** Whether a comma separates items. Default: true. */
  split?: boolean;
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
  /** true, 1, yes or on; false, 0, no or off. The name alone is true. */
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
  /** The items of `a,b`, of a repeated parameter, or of `id[]` and `id[0]`. An absent one gives an empty list. */
  list(name: string, options?: ListOptions): string[];
}

const MISSING_RULES = { default: is.anything, required: is.anything };
const RANGE_RULES = { ...MISSING_RULES, min: is.anything, max: is.anything };
const LIST_RULES = { ...MISSING_RULES, split: is.boolean };

/** Typed getters for a request's query, for those who use no schema library. The first bad value throws. */
export function queryOf(request: HttpRequest<unknown>): QueryGetters;
/**
 * Gives what `read` returns, or throws one 400 that lists every bad parameter that it asked for. Within `read` a bad
 * value is the default, so it should do nothing but read.
 * @example const { page, since } = queryOf(request, (get) => ({ page: get.int('page'), since: get.date('since') }));
 */
export function queryOf<Result>(request: HttpRequest<unknown>, read: (get: QueryGetters) => Result): Result;
export function queryOf(request: HttpRequest<unknown>, read?: (get: QueryGetters) => unknown): unknown {
  const issues = new Map<string, SchemaIssue>();
  let isCollecting = typeof read === 'function';

  function throwIfBad(): void {
    const found = [...issues.values()];
    issues.clear();
    if (found.length > 0) throw invalid('query', found);
  }

  const getters = createGetters(parseQuery(request, DEFAULT_MAX_FIELDS), (name, message) => {
    issues.set(name, { path: [name], message });
    if (!isCollecting) throwIfBad();
  });
  if (!isCollecting) return getters;
  try {
    return read?.(getters);
  } finally {
    // Also if `read` threw, which a missing value may have caused.
    isCollecting = false;
    throwIfBad();
  }
}

function createGetters(fields: TextField[], refuse: (name: string, message: string) => void): QueryGetters {
  function read<Value>(
    name: string,
    kind: ValueKind<Value>,
    options: MissingOptions<Value> = {},
  ): Value | undefined {
    const [field, second] = fieldsNamed(fields, name);
    if (second) return refused(name, 'Must be given only once.', options);
    if (field?.fault) return refused(name, NOT_UTF8, options);
    const text = field?.isBare && kind === BOOLEAN ? 'true' : field?.value;
    // A form also sends the fields that were left blank.
    if (!text) return absent(name, options);
    return kind.parse(text) ?? refused(name, kind.explain?.(text) ?? `Must be ${kind.expects}.`, options);
  }

  function absent<Value>(name: string, options: MissingOptions<Value>): Value | undefined {
    return options.required ? refused(name, 'Is required.', options) : options.default;
  }

  function refused<Value>(name: string, message: string, options: MissingOptions<Value>): Value | undefined {
    refuse(name, message);
    return options.default;
  }

  function getter<Value>(
    method: string,
    kind: ValueKind<Value> | ((range: Range) => ValueKind<Value>),
  ): QueryGetter<Value> {
    return (name, options) => {
      const hasRange = typeof kind === 'function';
      checkGetter(method, options, hasRange ? RANGE_RULES : MISSING_RULES);
      return read(name, hasRange ? kind((options ?? {}) as Range) : kind, options) as Value;
    };
  }

  return {
    string: getter('string', STRING),
    int: getter('int', integer),
    number: getter('number', decimal),
    bool: getter('bool', BOOLEAN),
    date: getter('date', DATE),
    time: getter('time', INSTANT),
    oneOf<Value extends string>(name: string, values: readonly Value[], options?: MissingOptions<Value>) {
      checkGetter('oneOf', options, MISSING_RULES);
      return read(name, choice(values), options) as Value;
    },
    list(name, options = {}) {
      checkGetter('list', options, LIST_RULES);
      const given = fieldsNamed(fields, name);
      if (given.some(({ fault }) => fault)) return refused(name, NOT_UTF8, options) ?? [];
      const items = given.flatMap((field) =>
        options.split === false || field.name !== name ? field.value : splitItems(field, given.length === 1),
      );
      const filled = items.map((item) => item.trim()).filter((item) => item !== '');
      return filled.length > 0 ? filled : (absent(name, options) ?? []);
    },
  };
}

function checkGetter(method: string, options: unknown, rules: Record<string, Rule>): void {
  if (options !== undefined && options !== null)
    checkOptions(`body queryOf().${method}()`, options as Record<string, unknown>, rules);
}

/** The fields "id" and "id[]", and then "id[0]", "id[1]" and so on by their indexes. */
function fieldsNamed(fields: TextField[], name: string): TextField[] {
  const indexOf = (field: TextField): string => keysIn(field.name).at(-1) as string;
  const indexed = fields
    .filter((field) => field.name.startsWith(name) && /^\[\d+\]$/.test(field.name.slice(name.length)))
    .sort((a, b) => Number(indexOf(a)) - Number(indexOf(b)));
  return [...fields.filter((field) => flatName(field.name) === name), ...indexed];
}

/** URLSearchParams escapes the commas of a joined list too. But a client that repeats a name has joined nothing. */
function splitItems({ value, raw }: TextField, isAlone: boolean): string[] {
  return isAlone ? value.split(',') : raw.split(',').map((item) => unescapeBytes(item).toString());
}
