import { mapResponse } from '@plyware/core';
import { pointerTo } from '@plyware/core/kit';
import { BOOLEAN, decimal } from '../query/values.js';
import { type Checked, check, keysOf, type Schema, type SchemaIssue } from '../schema.js';
import { isBlank } from './blanks.js';
import { type Fields, isContainer, setField } from './fields.js';
import { keyedForms } from './nest.js';

/** What Zod, Valibot and ArkType add to an issue. */
type Issue = SchemaIssue &
  Partial<Record<'expected' | 'code' | 'origin' | 'format' | 'kind' | 'type' | 'input', unknown>>;

/** One field whose reading has been changed, and the readings that are left. `undefined` is an absent field. */
interface Choice {
  readonly parent: Fields;
  readonly key: string;
  readonly left: unknown[];
}

const MAX_RUNS = 6;
const NUMBER = decimal({});

/**
 * A form has only text, and cannot say that a blank is no number, or that one ticked box is a list. Where the
 * schema's result shows such a misreading, the field gets its next reading, and the schema runs again.
 */
export function reread<Value>(
  first: Checked<Value>,
  schema: Schema<Value>,
  flags: ReadonlySet<string>,
  converts: boolean,
): Checked<Value> | Promise<Checked<Value>> {
  const choices = new Map<string, Choice>();

  function change({ input, result }: Checked<Value>): boolean {
    const issues = new Map(result.issues?.map((issue) => [pointerTo(keysOf(issue)), issue]));
    let hasChanged = false;

    function takeNext({ parent, key, left }: Choice): void {
      const value = left.shift();
      if (value !== undefined) setField(parent, key, value);
      else if (Array.isArray(parent)) parent.splice(Number(key), 1);
      else delete parent[key];
      hasChanged = true;
    }

    function visit(parent: Fields, output: unknown, path: string[]): void {
      // Backwards, so that taking out an item moves none that is still to come.
      for (const key of Object.keys(parent).reverse()) {
        const [value, made, keys] = [parent[key], Object(output)[key], [...path, key]];
        const pointer = issues.size + choices.size > 0 ? pointerTo(keys) : '';
        const issue = issues.get(pointer);
        const left = choices.has(pointer)
          ? []
          : isBlank(value)
            ? readingsOfBlank(made, issue, flags.has(nameOf(keys)))
            : readingsOfFilled(value, made, issue, converts || flags.has(nameOf(keys)));
        if (left.length === 0) {
          if (isContainer(value)) visit(value, made, keys);
          continue;
        }
        const choice = { parent, key, left };
        if (!Array.isArray(parent)) choices.set(pointerTo(keys), choice);
        takeNext(choice);
      }
    }

    for (const [pointer, choice] of choices)
      if (issues.has(pointer) && choice.left.length > 0) takeNext(choice);
    visit(input as Fields, result.issues ? undefined : result.value, []);
    return hasChanged;
  }

  function run(checked: Checked<Value>, runs: number): Checked<Value> | Promise<Checked<Value>> {
    if (runs === MAX_RUNS || !change(checked)) return checked;
    return mapResponse(check(schema, checked.input), (next) => run(next, runs + 1));
  }
  return run(first, 1);
}

function readingsOfBlank(made: unknown, issue: Issue | undefined, isFlag: boolean): unknown[] {
  if (!issue) {
    if (made === false) return [isFlag ? 'true' : undefined, ''];
    return made === 0 || made === 0n || Number.isNaN(made instanceof Date ? made.getTime() : made)
      ? [undefined]
      : [];
  }
  if (expects(issue, 'array')) return [undefined, []];
  if (isAboutText(issue)) return [];
  // The blank comes back last, so that the error is the schema's own for it.
  return isFlag ? [expects(issue, 'boolean') || 'true', undefined, ''] : [undefined, ''];
}

function readingsOfFilled(
  value: unknown,
  made: unknown,
  issue: Issue | undefined,
  converts: boolean,
): unknown[] {
  if (Array.isArray(value)) {
    const keyed = keyedForms.get(value);
    const wantsKeys = issue
      ? expects(issue, 'object') || expects(issue, 'record')
      : isContainer(made) && !Array.isArray(made) && '0' in made && keyed && Object.keys(keyed).some(isMoved);
    return keyed && wantsKeys ? [keyed] : [];
  }
  if (!issue) return [];
  if (expects(issue, 'array')) return isContainer(value) ? [] : [[value]];
  if (typeof value !== 'string') return [];
  const kind = expects(issue, 'number') ? NUMBER : expects(issue, 'boolean') ? BOOLEAN : undefined;
  const converted = converts ? kind?.parse(value) : undefined;
  // A whole number that would lose digits stays text, and is refused.
  const isExact = !/^\s*[-+]?\d+\s*$/.test(value) || kind === BOOLEAN || Number.isSafeInteger(converted);
  return converted !== undefined && isExact ? [converted] : [];
}

function isMoved(key: string, index: number): boolean {
  return key !== String(index);
}

function expects({ expected }: Issue, type: string): boolean {
  return typeof expected === 'string' && expected.toLowerCase().replace(/^an? /, '').split(' ')[0] === type;
}

/** Whether a text field has refused the blank, as by a least length. A date or a number in text is not one. */
function isAboutText({ code, origin, format, kind, type, expected, input }: Issue): boolean {
  if (/numeric|integer|date/.test(String(expected))) return false;
  if (/^(iso_.*|date|time|datetime|digits|decimal)$/.test(String(format ?? type))) return false;
  if (kind === 'validation') return typeof input === 'string';
  return (
    origin === 'string' || /^(invalid_format|invalid_string|custom|minLength|pattern)$/.test(String(code))
  );
}

function nameOf([first, ...rest]: string[]): string {
  return first + rest.map((key) => `[${key}]`).join('');
}
