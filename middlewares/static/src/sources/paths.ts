// Windows reads a colon as a drive or a stream, and drops dots and spaces from the end of a name.
const FORBIDDEN = process.platform === 'win32' ? /[\p{Cc}\\/:]|[. ]$/u : /[\p{Cc}\\/]/u;

/** Whether a file or directory of this name may be served. This is what keeps out "..". */
export function isServableName(name: string): boolean {
  return name !== '' && !FORBIDDEN.test(name) && (!name.startsWith('.') || name === '.well-known');
}

/** Whether a decoded path has only servable names. A file has one such path, so no other spelling can bypass a guard. */
export function isServable(path: string): boolean {
  const names = path.split('/');
  if (names.at(-1) === '') names.pop();
  return names[0] === '' && names.slice(1).every(isServableName);
}

/** A request's path, percent-decoded. Undefined if an escape is malformed or encodes a slash. */
export function decodePath(path: string): string | undefined {
  if (!path.includes('%')) return path;
  try {
    return /%2f/i.test(path) ? undefined : decodeURIComponent(path);
  } catch {
    return undefined;
  }
}

export function withoutTrailingSlash(path: string): string {
  return path.endsWith('/') ? path.slice(0, -1) : path;
}

/** Whether the path is `base`, which ends without a slash, or below it. "/apiary" is not below "/api". */
export function isAtOrBelow(path: string, base: string): boolean {
  return path.startsWith(base) && (path.length === base.length || path[base.length] === '/');
}
