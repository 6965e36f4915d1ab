import { describe, setupError } from '@plyware/core/kit';
import { ANY, type Route } from './collect.js';
import { buildTree, type Entry, type Match, type Tree } from './tree.js';
import { type MatchOptions, variantsOf } from './variants.js';

export interface Table {
  /** The methods that have routes of their own, in alphabetical order. */
  readonly methods: readonly string[];
  find(method: string, path: string): Match<Route> | null;
  /** Finds the nearest not-found handler. */
  readonly findFallback: Tree<Route>;
}

/** One tree for each method, so that a look-up costs the same however many routes there are. */
export function buildTable(routes: readonly Route[], matching: MatchOptions): Table {
  const entries = routes.flatMap((route) =>
    variantsOf(route.pattern, matching, route.kind !== 'route').map((variant) => ({
      pattern: route.pattern,
      variant,
      value: route,
    })),
  );
  checkConflicts(entries);

  /** Among variants that match the same requests, a declared one beats an implied one, and then the earlier method wins. */
  function treeFor(...methods: string[]): Tree<Route> {
    const chosen = methods.flatMap((method) => entries.filter(({ value }) => value.methods.includes(method)));
    return buildTree(
      chosen.sort((a, b) => Number(a.variant.isImplied) - Number(b.variant.isImplied)),
      matching,
    );
  }

  const trees = new Map<string, Tree<Route>>();
  for (const method of new Set(routes.flatMap((route) => route.methods))) {
    if (method !== ANY)
      trees.set(method, method === 'HEAD' ? treeFor('HEAD', 'GET', ANY) : treeFor(method, ANY));
  }
  const get = trees.get('GET');
  if (get && !trees.has('HEAD')) trees.set('HEAD', get);
  const others = treeFor(ANY);

  return {
    methods: [...trees.keys()].sort(),
    find: (method, path) => (trees.get(method) ?? others)(path),
    findFallback: buildTree(
      entries.filter(({ value }) => value.kind === 'notFound'),
      matching,
    ),
  };
}

function checkConflicts(entries: readonly Entry<Route>[]): void {
  const taken = new Map<string, Route>();
  for (const { variant, value: route } of entries) {
    if (variant.isImplied) continue;
    for (const method of route.kind === 'notFound' ? ['notFound'] : route.methods) {
      const key = `${method} ${variant.matchKey}`;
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
