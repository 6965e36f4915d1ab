// Windows reads a colon as a drive or a stream, and drops dots and spaces from the end of a name.
const FORBIDDEN = process.platform === 'win32' ? /[\p{Cc}\\/:]|[. ]$/u : /[\p{Cc}\\/]/u;

/** Whether a file or directory of this name may be served. This is what keeps out "..". */
export function isServableName(name: string, withDotfiles = false): boolean {
  if (name === '' || FORBIDDEN.test(name)) return false;
  if (!name.startsWith('.') || name === '.well-known') return true;
  return withDotfiles && name !== '.' && !name.startsWith('..');
}

/**
 * Whether a symbolic link may lead through a directory of this name, which no request can name. Kubernetes keeps the
 * files of a ConfigMap or a Secret in "..2026_01_01", and pnpm keeps packages in ".pnpm".
 */
export function isLinkStore(name: string): boolean {
  return name === '.pnpm' || /^\.\.[^.]/.test(name);
}

/** Whether a decoded path has only servable names. A file has one such path, so no other spelling can bypass a guard. */
export function isServable(path: string, withDotfiles = false): boolean {
  const names = path.split('/');
  if (names.at(-1) === '') names.pop();
  return names[0] === '' && names.slice(1).every((name) => isServableName(name, withDotfiles));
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
