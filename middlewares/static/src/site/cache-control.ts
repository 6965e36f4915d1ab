import { is, optionError, type Rule, resultError } from '@plyware/core/kit';

/**
 * One value for all files, values by pattern, or a function of a file's path below the root.
 * In a pattern, such as "/assets/*" or "*.html", a star stands for any text. The first that matches counts.
 */
export type CacheControl = string | Readonly<Record<string, string>> | ((path: string) => string | undefined);

/** Clients cache the file but revalidate before each use, so a deployment shows at once. */
const DEFAULT_VALUE = 'no-cache';

export const CACHE_CONTROL: Rule = is.anyOf(
  is.headerValue,
  is.rule(
    "values by pattern, such as { '/assets/*': 'max-age=3600' }",
    (value) => is.object.accepts(value) && Object.values(value as object).every(is.headerValue.accepts),
  ),
  is.function,
);

export function compileCacheControl(option: CacheControl = DEFAULT_VALUE): (path: string) => string {
  if (typeof option === 'string') return () => option;
  if (typeof option === 'function') {
    return (path) => {
      const value = option(path) ?? DEFAULT_VALUE;
      if (is.headerValue.accepts(value)) return value;
      throw resultError('static', 'cacheControl', value, "a header's value, or undefined");
    };
  }
  const rules = Object.entries(option).map(([pattern, value]) => {
    if (/^[/*]/.test(pattern)) return { literals: pattern.split('*'), value };
    throw optionError('static', 'cacheControl', pattern, 'Each pattern must start with "/" or "*".');
  });
  return (path) => rules.find(({ literals }) => matches(path, literals))?.value ?? DEFAULT_VALUE;
}

/** Whether the path is these literals with any text between them. */
function matches(path: string, [first = '', ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined) return path === first;
  let at = first.length;
  for (const literal of rest) {
    const found = path.indexOf(literal, at);
    if (found < 0) return false;
    at = found + literal.length;
  }
  return path.startsWith(first) && path.slice(at).endsWith(last);
}
