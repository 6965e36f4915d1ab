import { mapResponse } from '@plyware/core';
import { pointerTo } from '@plyware/core/kit';
import { BOOLEAN, DATE, decimal, INSTANT } from '../query/values.js';
import { type Checked, catching, check, type Reading, type Schema } from '../schema.js';
import { isBlank } from './blanks.js';
import { type Fields, isContainer, setField } from './fields.js';
import { type Refusal, refusalsIn, wantedBesideText } from './issues.js';
import { indexedLists, isIndexed } from './nest.js';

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
  toList: (text: string) => string[] = (text) => [text],
): Reading<Value> {
  const choices = new Map<string, Choice>();

  function readingsOf(value: unknown, made: unknown, keys: string[], refusal?: Refusal): unknown[] {
    if (isBlank(value)) return readingsOfBlank(made, refusal, flags.has(nameOf(keys)));
    if (!refusal) return [];
    const { wanted, isDirect } = refusal;
    if (Array.isArray(value)) return readingsOfList(value, wanted);
    const wantsList = isDirect && (wanted.has('array') || wanted.has('tuple'));
    if (isContainer(value)) return wantsList && isIndexed(value) ? [Object.values(value)] : [];
    if (typeof value !== 'string') return wantsList ? [[value]] : [];
    const converted = convert(value, wanted) ?? convert(value, new Set(wantedBesideText(schema, keys)));
    if (converted !== undefined) return [converted];
    return wantsList ? [toList(value)] : [];
  }

  function change({ input, result }: Checked<Value>): boolean {
    const refusals = refusalsIn(result.issues);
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
        const pointer = refusals.size + choices.size > 0 ? pointerTo(keys) : '';
        const left = choices.has(pointer) ? [] : readingsOf(value, made, keys, refusals.get(pointer));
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
      if (refusals.get(pointer)?.isDirect && choice.left.length > 0) takeNext(choice);
    visit(input as Fields, result.issues ? undefined : result.value, []);
    return hasChanged;
  }

  function run(checked: Checked<Value>, runs: number): Reading<Value> {
    if (runs === MAX_RUNS || !change(checked)) return checked;

    /** A step such as `(text) => text.trim()` throws once its blank has been taken out. The refusal then stands. */
    function keepRefusal(error: unknown): Checked<Value> {
      const hasAbsent = [...choices.values()].some(({ parent, key }) => !Object.hasOwn(parent, key));
      const isAboutAbsent = hasAbsent && error instanceof TypeError && error.message.includes('undefined');
      if (isAboutAbsent && checked.result.issues) return checked;
      throw error;
    }

    return mapResponse(
      catching(() => check(schema, checked.input), keepRefusal),
      (next) => (next === checked ? checked : run(next, runs + 1)),
    );
  }
  return run(first, 1);
}

function readingsOfBlank(made: unknown, refusal: Refusal | undefined, isFlag: boolean): unknown[] {
  if (!refusal?.isDirect) {
    if (made === false) return [isFlag ? 'true' : undefined, ''];
    return made === 0 || made === 0n || Number.isNaN(made instanceof Date ? made.getTime() : made)
      ? [undefined]
      : [];
  }
  if (refusal.wanted.has('array')) return [undefined, []];
  if (refusal.isAboutText) return [];
  // The blank comes back last, so that the error is the schema's own for it.
  return isFlag ? [convert('true', refusal.wanted) ?? 'true', undefined, ''] : [undefined, ''];
}

function readingsOfList(list: unknown[], wanted: ReadonlySet<unknown>): unknown[] {
  if (wanted.has('array')) return [];
  if (indexedLists.has(list)) return wanted.has('object') || wanted.has('record') ? [{ ...list }] : [];
  // A hidden field, and then the checkbox that overrides it.
  const ticks = list.map((item) =>
    typeof item === 'string' ? BOOLEAN.parse(item.trim() || 'off') : undefined,
  );
  const last = ticks.at(-1);
  return !ticks.includes(undefined) && isWanted(last, wanted) ? [last] : [];
}

/** The number, boolean or date that a text stands for, if that is wanted. */
function convert(text: string, wanted: ReadonlySet<unknown>): unknown {
  const number = NUMBER.parse(text);
  // A whole number that would lose digits stays text, and is refused.
  const isExact = !/^\s*[-+]?\d+\s*$/.test(text) || Number.isSafeInteger(number);
  if (isExact && isWanted(number, wanted)) return number;
  const boolean = BOOLEAN.parse(text);
  if (isWanted(boolean, wanted)) return boolean;
  return wanted.has('date') ? (DATE.parse(text) ?? INSTANT.parse(text)) : undefined;
}

function isWanted(value: number | boolean | undefined, wanted: ReadonlySet<unknown>): boolean {
  return value !== undefined && (wanted.has(typeof value) || wanted.has(value));
}

function nameOf([first, ...rest]: string[]): string {
  return first + rest.map((key) => `[${key}]`).join('');
}
