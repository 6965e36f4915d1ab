import createTree from 'find-my-way';
import { badPath, type Pattern } from './pattern.js';
import type { MatchOptions, Variant } from './variants.js';

type Version = createTree.HTTPVersion.V1;

export interface Entry<Value> {
  readonly pattern: Pattern;
  readonly variant: Variant;
  readonly value: Value;
}

export interface Match<Value> {
  readonly store: Value;
  readonly params: Readonly<Record<string, string | undefined>>;
}

export type Tree<Value> = (path: string) => Match<Value> | null;

// find-my-way lets ":id" match an empty segment. This constraint rejects such a match, so the search goes on: a route
// passes its variant as the value, and a look-up its path. It also lets routes differ in their regular expressions alone.
const NO_EMPTY_PARAMETER: createTree.ConstraintStrategy<Version, Variant | string> = {
  name: 'variant',
  deriveConstraint: () => '',
  storage() {
    let parameterIndexes: readonly number[] = [];
    let stored: createTree.Handler<Version> | null = null;
    return {
      get: (path) => (typeof path === 'string' && !hasEmptySegment(path, parameterIndexes) ? stored : null),
      set(variant, value) {
        parameterIndexes = (variant as Variant).parameterIndexes;
        stored = value;
      },
    };
  },
};

// "İ" is the one character that gets longer in lower case, which would shift the parameters after it. A lone surrogate
// replaces it, since no percent-escape decodes to one.
const DOTTED_I = /İ|%C4%B0/gi;
const PLACEHOLDER = '\ud800';

/** A radix tree of paths. Of entries with the same `matchKey`, the first counts. */
export function buildTree<Value>(entries: readonly Entry<Value>[], matching: MatchOptions): Tree<Value> {
  const { ignoreCase, maxParamLength } = matching;
  const tree = createTree({
    caseSensitive: !ignoreCase,
    maxParamLength,
    querystringParser: () => undefined,
    constraints: { variant: NO_EMPTY_PARAMETER as createTree.ConstraintStrategy<Version> },
  });

  const matchKeys = new Set<string>();
  for (const { pattern, variant, value } of entries) {
    if (matchKeys.has(variant.matchKey)) continue;
    matchKeys.add(variant.matchKey);
    const path = ignoreCase ? variant.path.replace(DOTTED_I, PLACEHOLDER) : variant.path;
    try {
      // Each method has a tree of its own, so that any method can be routed; "GET" is only a label here.
      tree.on('GET', path, { constraints: { variant } }, () => {}, value);
    } catch (error) {
      throw badPath(pattern.source, (error as Error).message);
    }
  }

  const find: Tree<Value> = (path) => tree.find('GET', path, { variant: path });
  if (!ignoreCase) return find;
  return function findInAnyCase(path) {
    const masked = path.replace(DOTTED_I, PLACEHOLDER);
    const match = find(masked);
    if (!match || masked === path) return match;
    const params = Object.entries(match.params).map(([name, text]) => [name, text?.replace(/\ud800/gu, 'İ')]);
    return { store: match.store, params: Object.fromEntries(params) };
  };
}

/** Whether the path has an empty segment at one of these indexes. */
function hasEmptySegment(path: string, indexes: readonly number[]): boolean {
  if (!path.endsWith('/') && !path.includes('//')) return false;
  return indexes.some((at) => path.split('/', at + 2)[at + 1] === '');
}
