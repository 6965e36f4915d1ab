import type { TableRoute } from './entry.js';
import { buildTree, type Tree } from './tree.js';
import { type MatchOptions, variantsOf } from './variants.js';

/** Finds one route whose path is a RegExp, which must match all that follows its group's prefix. */
export function regExpFinder(route: TableRoute, regExp: RegExp, matching: MatchOptions): Tree<TableRoute> {
  const { pattern } = route;
  const variants = variantsOf(pattern, matching, true);
  const findPrefix = buildTree(
    variants.map((variant) => ({ pattern, variant, value: route })),
    matching,
  );
  // "g" and "y" would carry state from one request to the next, and "m" would end the path at a line break.
  const flags = regExp.flags.replace(/[gym]/g, '') + (matching.ignoreCase && !regExp.ignoreCase ? 'i' : '');
  const whole = new RegExp(`^(?:${regExp.source})$`, flags);

  return function findByRegExp(path, accepts) {
    const prefix = findPrefix(path);
    if (!prefix) return null;
    const rest = decodePath(
      `/${path
        .split('/')
        .slice(pattern.segments.length + 1)
        .join('/')}`,
    );
    if (rest.length > matching.maxParamLength) return null;
    const otherSlash = rest.endsWith('/') ? rest.slice(0, -1) : `${rest}/`;
    const found = whole.exec(rest) ?? (matching.ignoreTrailingSlash ? whole.exec(otherSlash) : null);
    if (!found || accepts?.(route) === false) return null;

    const { '*': _rest, ...params }: Record<string, string | undefined> = prefix.params;
    for (const [name, text] of Object.entries(found.groups ?? found.slice(1))) {
      if (text !== undefined) params[name] = text.replace(/%2F|%25/gi, decodeURIComponent);
    }
    return { store: route, params };
  };
}

/** Decodes all but "/", which would make a new segment, and "%", which would be decoded twice. */
function decodePath(path: string): string {
  return decodeURIComponent(path.replace(/%(?=2F|25)/gi, '%25'));
}
