import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { is, optionError, type Rule } from '@plyware/core/kit';

export const LOCATION: Rule = is.rule(
  'a path or a file: URL',
  (value) => is.string.accepts(value) || (value instanceof URL && value.protocol === 'file:'),
);

export function absolutePath(location: string | URL): string {
  // `import.meta.resolve` gives a URL as a string.
  const isUrl = location instanceof URL || location.startsWith('file://');
  return resolve(isUrl ? fileURLToPath(location) : location);
}

/** The root as an absolute path. A mistyped one would otherwise show only as a 404 for every file. */
export function existingRoot(root: string | URL): string {
  const path = absolutePath(root);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  throw optionError('static', 'root', String(root), `There is no directory at ${path}.`);
}
