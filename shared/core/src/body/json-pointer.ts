/** The JSON Pointer (RFC 6901) to the value that a path of keys leads to. */
export function pointerTo(path: readonly unknown[]): string {
  return path.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}
