import { describe } from '../support/text.js';
import { is, type Rule } from './rules.js';

/**
 * Throws unless every option is known and follows its rule. An option that is `undefined` counts as left out.
 * @param subject The package's short name, then the function if it has several: "cors", "auth basic()".
 */
export function checkOptions<Options extends object>(
  subject: string,
  options: Options,
  rules: { readonly [Name in keyof NoInfer<Options>]-?: Rule },
): void {
  const names = Object.keys(rules);
  if (typeof options === 'function') {
    throw setupError(
      subject,
      'got a function in place of its options. Call it to make the layer, as in chainHandlers(compress()), not chainHandlers(compress).',
    );
  }
  if (isNodeRequest(options)) {
    throw setupError(
      subject,
      "got Node's req in place of its options. Call it and wrap it, as in app.use(toConnect(compress())).",
    );
  }
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    const kind = typeof options === 'string' ? 'a string' : describe(options);
    throw setupError(subject, `takes one object of options (${names.join(', ')}), not ${kind}.`);
  }
  for (const name of Object.keys(options)) {
    if (names.includes(name)) continue;
    const guess = closest(name, names);
    const hint = guess ? `Did you mean "${guess}"? ` : '';
    throw setupError(subject, `there is no option "${name}". ${hint}The options are: ${names.join(', ')}.`);
  }
  for (const [name, rule] of Object.entries<Rule>(rules)) {
    const value: unknown = options[name as keyof Options];
    if (value === undefined ? !rule.isRequired : rule.accepts(value)) continue;
    const fix = `It must be ${rule.expects}.${adviceForNumber(value, rule)}`;
    if (rule.isSecret && value !== undefined)
      throw setupError(subject, `option "${name}" is not valid. ${fix}`);
    throw optionError(subject, name, value, fix);
  }
}

/** The error for one bad option. `fix` is a sentence that says what to do. */
export function optionError(subject: string, option: string, value: unknown, fix: string): TypeError {
  return setupError(
    subject,
    `option "${option}" is ${value === undefined ? 'missing' : describe(value)}. ${fix}`,
  );
}

/** The error for a callback that returned the wrong thing. If that is a promise, it is kept from ending the process. */
export function resultError(subject: string, option: string, value: unknown, expects: string): TypeError {
  const isAsync = value instanceof Promise;
  if (isAsync) value.catch(() => {});
  const given = isAsync ? 'a promise, but cannot be async' : describe(value);
  return setupError(subject, `"${option}" returned ${given}. It must return ${expects}.`);
}

/** The error for any other mistake made while a stack is put together. */
export function setupError(subject: string, message: string): TypeError {
  return new TypeError(`@plyware/${subject}: ${message}`);
}

/** A number from the environment comes as a string. */
function adviceForNumber(value: unknown, rule: Rule): string {
  if (typeof value !== 'string' || !/^\d+(\.\d+)?$/.test(value) || !rule.accepts(Number(value))) return '';
  return ' It is a string: convert it with Number().';
}

/** Whether `given` differs from `name` by no more than case, the order of its letters, or a slip or two. */
export function isMisspelling(given: string, name: string): boolean {
  const [wrong, right] = [given.toLowerCase(), name.toLowerCase()];
  return letters(wrong) === letters(right) || editDistance(wrong, right) <= Math.min(right.length / 4, 2);
}

function closest(given: string, names: string[]): string | undefined {
  const wrong = given.toLowerCase();
  const ranked = names
    .map((name) => ({ name, lower: name.toLowerCase() }))
    .map(({ name, lower }) => ({ name, lower, edits: editDistance(wrong, lower) }))
    .filter(
      ({ lower, edits }) =>
        edits <= wrong.length / 3 ||
        letters(lower) === letters(wrong) ||
        lower.includes(wrong) ||
        wrong.includes(lower),
    );
  return ranked.sort((a, b) => a.edits - b.edits)[0]?.name;
}

function letters(word: string): string {
  return [...word].sort().join('');
}

function editDistance(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (const [line, letter] of [...from].entries()) {
    const next = [line + 1];
    for (let at = 0; at < to.length; at++) {
      const replace = (row[at] as number) + (letter === to[at] ? 0 : 1);
      next.push(Math.min(replace, (row[at + 1] as number) + 1, (next[at] as number) + 1));
    }
    row = next;
  }
  return row[to.length] as number;
}

/** What a user's callback returned, which must be `true` or `false`. Anything else throws an error that names `option`. */
export function booleanResult(subject: string, option: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw resultError(subject, option, value, is.boolean.expects);
}

/** @internal Whether a callback's result is an object that refuses, such as `{ allowed: false }`, though it is truthy. */
export function saysNo(result: object): boolean {
  return ['allowed', 'granted', 'ok', 'success', 'valid'].some((field) => Object(result)[field] === false);
}

/** @internal Like a spread, but `undefined` counts as left out, and so cannot drop a safe default. */
export function withDefaults<Values extends object>(defaults: Values, given: Partial<Values>): Values {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

/** Whether this is Node's own `req`, which means that Express or node:http made the call. */
export function isNodeRequest(value: unknown): boolean {
  return Array.isArray((value as { rawHeaders?: unknown } | null | undefined)?.rawHeaders);
}

/**
 * A list as `process.env.LIST.split(',')` gives it, without blank items or the spaces around the others.
 * What is no list, or is all blank, is left for the option's own check to refuse.
 * @internal
 */
export function trimList<List>(list: List): List {
  if (!Array.isArray(list)) return list;
  const items = Array.from(list, (item) => (typeof item === 'string' ? item.trim() : item));
  const filled = items.filter((item) => item !== '');
  return (filled.length > 0 ? filled : items) as List;
}
