import type { HttpRequest } from '@plyware/core';
import { exchangeOf, sharedContext } from '@plyware/core/kit';
import { decodePath, isAtOrBelow } from '../sources/paths.js';

/** Where a request's path leads in a site. */
export interface Lookup {
  /** The paths below the root to try, decoded. They may hold names that are never served. */
  readonly paths: readonly string[];
  /** False if an escape is malformed or encodes a slash, so that no file has this path. */
  readonly isExact: boolean;
}

/** Undefined if the request's path is outside `prefix`. */
export function lookUp(request: HttpRequest, prefix: string): Lookup | undefined {
  const exact = decodePath(request.path);
  const whole = exact ?? decodeLoosely(request.path);
  // A router's mount has taken its own part off the path already, and the app's with it.
  const mountPath = sharedContext(request).basePath
    ? ''
    : decodeLoosely(exchangeOf(request).app?.mountPath ?? '');
  const isMounted = mountPath !== '' && !isAtOrBelow(prefix.toLowerCase(), mountPath.toLowerCase());

  // Under a mount, the whole path is tried second, for a root that has a directory of the mount's name.
  const paths = (isMounted ? [mountPath + prefix, prefix] : [prefix])
    .filter((base) => isAtOrBelow(whole, base))
    .map((base) => whole.slice(base.length) || '/');
  return paths.length > 0 ? { paths, isExact: exact !== undefined } : undefined;
}

/** Decodes what can be decoded, so that `prefix` and `exclude` apply to a path that names no file. */
function decodeLoosely(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (escapes) =>
    Buffer.from(escapes.replaceAll('%', ''), 'hex').toString(),
  );
}
