import { HttpError } from '@plyware/core';
import { CODES, describe } from '@plyware/core/kit';
import { type Field, type FieldSettings, type Fields, flatName, isContainer } from './fields.js';

// The result is that of qs, except that qs drops "__proto__" and holds no files, and that a schema says what is a list.

interface Branch {
  readonly values: unknown[];
  readonly children: Map<string, Branch>;
  isList: boolean;
}

/** With no schema to ask, numbers below this are taken for a list's indexes even if they have gaps, as qs takes them. */
const LIST_LIMIT = 20;

const INDEX = /^(0|[1-9]\d*)$/;

/** The lists that were sent with indexes. `qty[0]=2` may also mean an object. */
export const indexedLists: WeakSet<object> = new WeakSet();

/** Whether this is an object whose keys could be the indexes of a list with gaps. */
export function isIndexed(value: unknown): value is Fields {
  return isContainer(value) && !Array.isArray(value) && Object.keys(value).every((key) => INDEX.test(key));
}

/** The keys in a name: "a[b][]" has "a", "b" and "". A name that is not of this form is its own only key. */
export function keysIn(name: string): [string, ...string[]] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  const keys = name.slice(open + 1, -1).split('][');
  return keys.some((key) => /[[\]]/.test(key)) ? [name] : [name.slice(0, open), ...keys];
}

/**
 * Fields as one object, in which bracket keys nest.
 * @param isFlat Given where there is a schema: which names stay as they are written.
 */
export function nest(
  fields: readonly Field[],
  { lists, maxDepth }: FieldSettings,
  isFlat?: (name: string) => boolean,
): Fields {
  const root = newBranch();
  for (const { name: given, value } of fields) {
    const name = flatName(given);
    const keys = isFlat?.(name) ? [name] : keysIn(name);
    if (keys.length > maxDepth) {
      const detail = `The field ${describe(name)} is nested deeper than the limit of ${maxDepth} levels.`;
      throw new HttpError(400, detail, { code: CODES.bodyTooDeep });
    }
    let branch = root;
    for (const written of keys) {
      const key = written === '' && branch !== root ? '0' : written;
      const child = branch.children.get(key) ?? newBranch();
      branch.children.set(key, child);
      branch = child;
    }
    branch.values.push(value);
    branch.isList ||= name !== given || lists.includes(name);
  }

  function objectOf({ children }: Branch, name?: string): Fields {
    return Object.fromEntries(
      Array.from(children, ([key, child]) => [key, contentOf(child, name ? `${name}[${key}]` : key)]),
    );
  }

  function contentOf(branch: Branch, name: string): unknown {
    const { values, children, isList } = branch;
    if (children.size === 0) return isList || values.length > 1 ? values : values[0];
    const keyed = objectOf(branch, name);
    if (values.length > 0) return [...values, ...(isIndexed(keyed) ? Object.values(keyed) : [keyed])];
    // Numbers with gaps may be ids, which a list would lose.
    const hasNoGaps = Object.keys(keyed).every((key, index) => key === String(index));
    const isShort = !isFlat && Object.keys(keyed).every((key) => Number(key) < LIST_LIMIT);
    if (!hasNoGaps && !((isShort || lists.includes(name)) && isIndexed(keyed))) return keyed;
    const list = Object.values(keyed);
    if (hasNoGaps) indexedLists.add(list);
    return list;
  }

  return objectOf(root);
}

function newBranch(): Branch {
  return { values: [], children: new Map(), isList: false };
}
