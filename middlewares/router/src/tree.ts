import createTree from 'find-my-way';
import type { Form, Matching } from './forms.js';
import { badPath, type Pattern } from './pattern.js';

type Version = createTree.HTTPVersion.V1;

export interface Entry<Value> {
  readonly pattern: Pattern;
  readonly form: Form;
  readonly value: Value;
}

export interface Match<Value> {
  readonly store: Value;
  readonly params: Readonly<Record<string, string | undefined>>;
}

export type Tree<Value> = (path: string) => Match<Value> | null;

// find-my-way lets ":id" match an empty segment. This constraint, which a route sets to its form and a look-up to
// its path, makes the search go on past such a match. It also lets routes differ in their regular expressions alone.
const NO_EMPTY_PARAMETER: createTree.ConstraintStrategy<Version, Form | string> = {
  name: 'form',
  deriveConstraint: () => '',
  storage() {
    let filled: readonly number[] = [];
    let stored: createTree.Handler<Version> | null = null;
    return {
      get: (path) => (typeof path === 'string' && !hasGap(path, filled) ? stored : null),
      set(form, value) {
        filled = (form as Form).filled;
        stored = value;
      },
    };
  },
};

// "İ" alone grows when put in lower case, which would shift every parameter after it. A lone surrogate stands in
// for it, since no percent-escape decodes to one.
const DOTTED_I = /İ|%C4%B0/gi;
const STAND_IN = '\ud800';

/** A radix tree of paths. Of entries with the same shape, the first counts. */
export function buildTree<Value>(entries: readonly Entry<Value>[], matching: Matching): Tree<Value> {
  const { ignoreCase, maxParamLength } = matching;
  const tree = createTree({
    caseSensitive: !ignoreCase,
    maxParamLength,
    querystringParser: () => undefined,
    constraints: { form: NO_EMPTY_PARAMETER as createTree.ConstraintStrategy<Version> },
  });

  const shapes = new Set<string>();
  for (const { pattern, form, value } of entries) {
    if (shapes.has(form.shape)) continue;
    shapes.add(form.shape);
    const path = ignoreCase ? form.path.replace(DOTTED_I, STAND_IN) : form.path;
    try {
      // Each method has a tree of its own, so that any method can be routed; "GET" is only a label here.
      tree.on('GET', path, { constraints: { form } }, () => {}, value);
    } catch (error) {
      throw badPath(pattern.source, (error as Error).message);
    }
  }

  const find: Tree<Value> = (path) => tree.find('GET', path, { form: path });
  if (!ignoreCase) return find;
  return function findInAnyCase(path) {
    const masked = path.replace(DOTTED_I, STAND_IN);
    const match = find(masked);
    if (!match || masked === path) return match;
    const params = Object.entries(match.params).map(([name, text]) => [name, text?.replace(/\ud800/gu, 'İ')]);
    return { store: match.store, params: Object.fromEntries(params) };
  };
}

/** Whether the path has an empty segment in one of these places. */
function hasGap(path: string, places: readonly number[]): boolean {
  if (!path.endsWith('/') && !path.includes('//')) return false;
  return places.some((at) => path.split('/', at + 2)[at + 1] === '');
}
