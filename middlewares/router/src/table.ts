import type { HttpRequest } from '@plyware/core';
import { describe, setupError } from '@plyware/core/kit';
import { ANY, type TableRoute } from './entry.js';
import { regExpFinder } from './regexp.js';
import { buildTree, type Entry, type Match, type Tree } from './tree.js';
import { type MatchOptions, variantsOf } from './variants.js';

export interface Table {
  /** The methods that have routes of their own, in alphabetical order. */
  readonly methods: readonly string[];
  /** Without a request, the routes' conditions are not checked. */
  find(method: string, path: string, request?: HttpRequest): Match<TableRoute> | null;
  /** Finds the nearest not-found handler. */
  readonly findFallback: Tree<TableRoute>;
}

/** One tree for each method, so that a look-up costs the same however many routes there are. */
export function buildTable(routes: readonly TableRoute[], matching: MatchOptions): Table {
  const conditionalFirst = routes.toSorted((a, b) => Number(!a.accepts) - Number(!b.accepts));
  const hasConditions = routes.some(({ accepts }) => accepts);
  const entries = conditionalFirst
    .filter(({ regExp }) => !regExp)
    .flatMap((route) =>
      variantsOf(route.pattern, matching, route.kind !== 'route').map((variant) => ({
        pattern: route.pattern,
        variant,
        value: route,
      })),
    );
  checkConflicts(entries);

  /** Among variants that match the same requests, a declared one beats an implied one, and then the earlier method wins. */
  function treeFor(...methods: string[]): Tree<TableRoute> {
    const chosen = methods.flatMap((method) => entries.filter(({ value }) => value.methods.includes(method)));
    const tree = buildTree(
      chosen.sort((a, b) => Number(a.variant.isImplied) - Number(b.variant.isImplied)),
      matching,
    );
    const finders = methods
      .flatMap((method) => conditionalFirst.filter((route) => route.methods.includes(method)))
      .flatMap((route) => (route.regExp ? regExpFinder(route, route.regExp, matching) : []));
    return finders.length === 0 ? tree : withRegExps(tree, finders);
  }

  const trees = new Map<string, Tree<TableRoute>>();
  for (const method of new Set(routes.flatMap((route) => route.methods))) {
    if (method !== ANY)
      trees.set(method, method === 'HEAD' ? treeFor('HEAD', 'GET', ANY) : treeFor(method, ANY));
  }
  const get = trees.get('GET');
  if (get && !trees.has('HEAD')) trees.set('HEAD', get);
  const others = treeFor(ANY);

  return {
    methods: [...trees.keys()].sort(),
    find: (method, path, request) =>
      (trees.get(method) ?? others)(
        path,
        hasConditions && request ? (route) => route.accepts?.(request) ?? true : undefined,
      ),
    findFallback: buildTree(
      entries.filter(({ value }) => value.kind === 'notFound'),
      matching,
    ),
  };
}

/** A RegExp gives way to any other route but a wildcard or a mount. */
function withRegExps(tree: Tree<TableRoute>, finders: readonly Tree<TableRoute>[]): Tree<TableRoute> {
  return (path, accepts) => {
    const match = tree(path, accepts);
    if (match && match.store.pattern.ending !== 'wildcard') return match;
    for (const find of finders) {
      const found = find(path, accepts);
      if (found) return found;
    }
    return match;
  };
}

function checkConflicts(entries: readonly Entry<TableRoute>[]): void {
  const taken = new Map<string, TableRoute>();
  for (const { variant, value: route } of entries) {
    if (variant.isImplied || typeof route.when === 'function') continue;
    for (const method of route.kind === 'notFound' ? ['notFound'] : route.methods) {
      const key = `${method} ${variant.matchKey} ${JSON.stringify(route.when)}`;
      const other = taken.get(key) ?? route;
      taken.set(key, route);
      if (other === route) continue;
      const what =
        route.kind === 'notFound' ? 'not-found handlers' : `${method === ANY ? 'any-method' : method} routes`;
      const paths = `${describe(other.pattern.source)} and ${describe(route.pattern.source)}`;
      throw setupError('router', `the ${what} for ${paths} match the same requests. Remove or change one.`);
    }
  }
}
