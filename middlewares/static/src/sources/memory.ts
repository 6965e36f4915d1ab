import { contentTag } from '@plyware/conditional';
import { describe, setupError } from '@plyware/core/kit';
import { isServable, withoutTrailingSlash } from './paths.js';
import type { OpenFile, Source, StoredFile } from './source.js';

/** Contents by their paths, such as `{ 'index.html': '<h1>Hello</h1>' }`. */
export type MemoryFiles =
  Readonly<Record<string, string | Uint8Array>> | ReadonlyMap<string, string | Uint8Array>;

/** A copy of the files as they are now. */
export function memorySource(given: MemoryFiles, withDotfiles: boolean): Source {
  const files = new Map<string, StoredFile>();
  const directories = new Map<string, Set<string>>();
  for (const [name, content] of given instanceof Map ? given : Object.entries(given)) {
    const path = (name.startsWith('/') ? name : `/${name}`).normalize();
    checkFile(name, path, content, withDotfiles);
    files.set(path, memoryFile(Buffer.from(content)));
    let directory = '';
    for (const child of path.slice(1).split(/(?<=\/)/)) {
      directories.set(directory, (directories.get(directory) ?? new Set<string>()).add(child));
      directory += `/${withoutTrailingSlash(child)}`;
    }
  }
  const namesIn = (path: string): Set<string> | undefined =>
    directories.get(withoutTrailingSlash(path).normalize());

  return {
    find: async (path) => files.get(path.normalize()) ?? (namesIn(path) && 'directory'),
    list: async (directory, limit) => [...(namesIn(directory) ?? [])].slice(0, limit),
  };
}

export function memoryFile(content: Buffer): StoredFile {
  let opened: Promise<OpenFile> | undefined;

  async function describeContent(): Promise<OpenFile> {
    return {
      size: content.length,
      etag: await contentTag(content),
      async read(pieces) {
        const parts = pieces.map((piece) =>
          'end' in piece ? content.subarray(piece.start, piece.end + 1) : piece,
        );
        // Always a copy, so that a layer which changes the bytes does not change the file for later requests.
        return Buffer.concat(parts);
      },
      async release() {},
    };
  }

  return { size: content.length, open: () => (opened ??= describeContent()) };
}

function checkFile(name: string, path: string, content: unknown, withDotfiles: boolean): void {
  const subject = `option "files" has ${describe(name)}`;
  if (!isServable(path, withDotfiles) || path.endsWith('/')) {
    throw setupError(
      'static',
      `${subject}, which is never served. Use a path like "css/app.css", with no dotfile.`,
    );
  }
  if (typeof content !== 'string' && !(content instanceof Uint8Array)) {
    throw setupError(
      'static',
      `${subject} with the content ${describe(content)}. It must be a string or bytes.`,
    );
  }
}
