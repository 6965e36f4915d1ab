import { HttpError } from '@plyware/core';
import { CODES, describe } from '@plyware/core/kit';
import { type Field, type FieldSettings, type Fields, flatName } from './fields.js';

// The result is that of qs. qs itself drops "__proto__", holds no files, and forgets the indexes of a list.

interface Branch {
  readonly values: unknown[];
  readonly children: Map<string, Branch>;
  isList: boolean;
}

const INDEX = /^(0|[1-9]\d*)$/;

/** For each list that was sent with indexes, the same items as an object. `qty[7]=2` may mean either. */
export const keyedForms: WeakMap<object, Fields> = new WeakMap();

/** The keys in a name: "a[b][]" has "a", "b" and "". A name that is not of this form is its own only key. */
export function keysIn(name: string): [string, ...string[]] {
  const open = name.indexOf('[');
  if (open < 1 || !name.endsWith(']')) return [name];
  const keys = name.slice(open + 1, -1).split('][');
  return keys.some((key) => /[[\]]/.test(key)) ? [name] : [name.slice(0, open), ...keys];
}

/** Fields as one object, in which bracket keys nest. Those for which `isFlat` holds stay as they are written. */
export function nest(
  fields: readonly Field[],
  { lists, maxDepth, maxFields }: FieldSettings,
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

  function objectOf({ children }: Branch): Fields {
    return Object.fromEntries(Array.from(children, ([key, child]) => [key, contentOf(child)]));
  }

  function contentOf(branch: Branch): unknown {
    const { values, children, isList } = branch;
    if (children.size === 0) return isList || values.length > 1 ? values : values[0];
    const keyed = objectOf(branch);
    const hasIndexes = [...children.keys()].every((key) => INDEX.test(key) && Number(key) < maxFields);
    if (!hasIndexes) return values.length > 0 ? [...values, keyed] : keyed;
    // Gaps are closed, so no index can make a list longer than the form.
    const list = [...values, ...Object.values(keyed)];
    if (values.length === 0) keyedForms.set(list, keyed);
    return list;
  }

  return objectOf(root);
}

function newBranch(): Branch {
  return { values: [], children: new Map(), isList: false };
}
