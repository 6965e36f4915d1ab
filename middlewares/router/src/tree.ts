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

/** Finds the best match for a path. With `accepts`, the best of those that it accepts. */
export type Tree<Value> = (path: string, accepts?: (value: Value) => boolean) => Match<Value> | null;

/** A look-up that may turn a match down. */
interface Search {
  readonly path: string;
  takes(variant: Variant): boolean;
}

// find-my-way lets ":id" match an empty segment. This constraint rejects such a match, or one that a search turns
// down, so the look-up goes on: a route passes its variant as the value, and a look-up its path or its search. It also
// lets routes differ in their regular expressions alone.
const VARIANT_FITS: createTree.ConstraintStrategy<Version, Variant | Search | string> = {
  name: 'variant',
  deriveConstraint: () => '',
  storage() {
    let own: Variant | undefined;
    let stored: createTree.Handler<Version> | null = null;
    return {
      get(wanted) {
        if (!own) return null;
        if (typeof wanted === 'string') return hasEmptySegment(wanted, own.parameterIndexes) ? null : stored;
        return 'takes' in wanted && !hasEmptySegment(wanted.path, own.parameterIndexes) && wanted.takes(own)
          ? stored
          : null;
      },
      set(variant, value) {
        own = variant as Variant;
        stored = value;
      },
    };
  },
};

// "İ" is the one character that gets longer in lower case, which would shift the parameters after it. A lone surrogate
// replaces it, since no percent-escape decodes to one.
const DOTTED_I = /İ|%C4%B0/gi;
const PLACEHOLDER = '\ud800';

/** A radix tree of paths. Of entries with the same `matchKey`, the first that is accepted counts. */
export function buildTree<Value>(entries: readonly Entry<Value>[], matching: MatchOptions): Tree<Value> {
  const { ignoreCase, maxParamLength } = matching;
  const tree = createTree({
    caseSensitive: !ignoreCase,
    maxParamLength,
    querystringParser: () => undefined,
    constraints: { variant: VARIANT_FITS as createTree.ConstraintStrategy<Version> },
  });

  const rivals = new Map<string, Entry<Value>[]>();
  for (const entry of entries) {
    const { pattern, variant, value } = entry;
    if (rivals.get(variant.matchKey)?.push(entry)) continue;
    rivals.set(variant.matchKey, [entry]);
    const path = ignoreCase ? variant.path.replace(DOTTED_I, PLACEHOLDER) : variant.path;
    try {
      // Each method has a tree of its own, so that any method can be routed; "GET" is only a label here.
      tree.on('GET', path, { constraints: { variant } }, () => {}, value);
    } catch (error) {
      throw badPath(pattern.source, (error as Error).message);
    }
  }

  function search(path: string, accepts: (value: Value) => boolean): Match<Value> | null {
    let first: Entry<Value> | undefined;
    let chosen: Entry<Value> | undefined;
    function takes({ matchKey }: Variant): boolean {
      first = rivals.get(matchKey)?.[0];
      chosen = rivals.get(matchKey)?.find(({ value }) => accepts(value));
      return chosen !== undefined;
    }
    const match: Match<Value> | null = tree.find('GET', path, { variant: { path, takes } satisfies Search });
    if (!match || !first || !chosen || chosen === first) return match;
    // The tree knows the parameters by the names that the first entry gave them.
    const { names } = chosen.pattern;
    const params = Object.entries(match.params).map(([name, text]) => [
      name === '*' ? name : names[(first as Entry<Value>).pattern.names.indexOf(name)],
      text,
    ]);
    return { store: chosen.value, params: Object.fromEntries(params) };
  }

  const find: Tree<Value> = (path, accepts) =>
    accepts ? search(path, accepts) : tree.find('GET', path, { variant: path });
  if (!ignoreCase) return find;
  return function findInAnyCase(path, accepts) {
    const masked = path.replace(DOTTED_I, PLACEHOLDER);
    const match = find(masked, accepts);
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
