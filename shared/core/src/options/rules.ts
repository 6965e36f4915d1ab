import { isToken } from '../http/fields.js';
import { parseOrigin } from '../http/host.js';
import { MAX_DELAY_MS } from '../support/clock.js';

/** What an option may be. */
export interface Rule {
  /** Completes "it must be ...". */
  readonly expects: string;
  readonly accepts: (value: unknown) => boolean;
  readonly isRequired?: boolean;
  /** Keeps the value out of error messages. */
  readonly isSecret?: boolean;
}

function rule(expects: string, accepts: (value: unknown) => boolean): Rule {
  return { expects, accepts };
}

function number(expects: string, accepts: (value: number) => boolean): Rule {
  return rule(expects, (value) => typeof value === 'number' && accepts(value));
}

function matching(pattern: RegExp, expects: string): Rule {
  return rule(expects, (value) => typeof value === 'string' && pattern.test(value));
}

function withMethods(expects: string, ...methods: string[]): Rule {
  return rule(expects, (value) => methods.every((method) => typeof Object(value)[method] === 'function'));
}

/** The rules that `checkOptions` takes. */
export const is = {
  rule,
  number,
  matching,
  withMethods,
  anything: rule('anything', () => true),
  boolean: rule('true or false', (value) => typeof value === 'boolean'),
  function: rule('a function', (value) => typeof value === 'function'),
  object: rule('an object', (value) => typeof value === 'object' && value !== null),
  regExp: rule('a RegExp', (value) => value instanceof RegExp),
  string: rule('a string that is not empty', (value) => typeof value === 'string' && value !== ''),
  headerName: rule('a header name', isToken),
  headerValue: matching(/^[\t\x20-\x7e]+$/, 'printable ASCII text'),
  /** Exactly as browsers send it, so that it can be compared as text. */
  origin: rule(
    'an origin such as "https://app.example", in lower case and with no path',
    (value) => typeof value === 'string' && parseOrigin(value) === value,
  ),
  method: matching(/^[A-Z][A-Z-]*$/, 'an HTTP method in capitals'),
  path: matching(/^\/[^\s?#]*$/, 'a path that starts with "/"'),
  ms: number('a number of milliseconds, 0 or more', (ms) => ms >= 0 && Number.isFinite(ms)),
  /** For a delay that a timer waits out. */
  positiveMs: number(
    `a number of milliseconds from 1 to ${MAX_DELAY_MS}`,
    (ms) => ms >= 1 && ms <= MAX_DELAY_MS,
  ),
  bytes: number('a whole number of bytes, 0 or more', (size) => Number.isSafeInteger(size) && size >= 0),
  clock: withMethods('a clock, with now() and after()', 'now', 'after'),

  integer: (min: number, max = Number.POSITIVE_INFINITY): Rule =>
    number(
      Number.isFinite(max) ? `a whole number from ${min} to ${max}` : `a whole number, ${min} or more`,
      (value) => Number.isSafeInteger(value) && value >= min && value <= max,
    ),
  oneOf: (...values: readonly unknown[]): Rule =>
    rule(values.map((value) => JSON.stringify(value)).join(' or '), (value) => values.includes(value)),
  anyOf: (...rules: readonly Rule[]): Rule =>
    rule(rules.map(({ expects }) => expects).join(', or '), (value) =>
      rules.some((one) => one.accepts(value)),
    ),
  listOf: (item: Rule): Rule =>
    rule(
      `a list in which each item is ${item.expects}`,
      (value) => Array.isArray(value) && value.every(item.accepts),
    ),
  required: (base: Rule): Rule => ({ ...base, isRequired: true }),
  secret: (base: Rule): Rule => ({ ...base, isSecret: true }),
};
