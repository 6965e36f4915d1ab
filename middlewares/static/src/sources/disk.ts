import { constants, type Stats } from 'node:fs';
import { type FileHandle, open, opendir, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { Readable } from 'node:stream';
import type { ContentTags } from './content-tags.js';
import { isLinkStore, isServableName } from './paths.js';
import { lengthOf, type OpenFile, type Piece, type Source, type StoredFile } from './source.js';

/** A body up to this size is read at once, and a larger one in chunks of this size. */
const CHUNK_BYTES = 64 * 1024;

/** Reproducible builds and npm give every version of a file the same mtime, which is earlier than this date. */
const MIN_PLAUSIBLE_MTIME = Date.UTC(1990, 0);

// If the path has become a symlink or a FIFO since it was checked, open() neither follows it nor blocks.
const READ_FLAGS = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);

const NOT_FOUND_CODES = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP']);

/** The files below an absolute path. */
export function diskSource(root: string, withDotfiles = false, tags?: ContentTags): Source {
  /** The real path, unless that is outside the root or a dotfile. */
  async function locate(path: string): Promise<string | undefined> {
    const given = join(root, path);
    const real = await realpath(given).catch(unlessMissing);
    if (real === undefined || real === given) return real;
    // The root is resolved each time, because a deployment may point it at a new release.
    const inside = relative(await realpath(root), real);
    const isAllowed = (name: string, at: number, names: string[]): boolean =>
      isServableName(name, withDotfiles) || (isLinkStore(name) && at < names.length - 1);
    return inside === '' || (!isAbsolute(inside) && inside.split(sep).every(isAllowed)) ? real : undefined;
  }

  async function find(path: string): ReturnType<Source['find']> {
    // File names made on macOS are often in Unicode form NFD, while URLs are in NFC.
    for (const spelling of new Set([path, path.normalize('NFC'), path.normalize('NFD')])) {
      const real = await locate(spelling);
      if (real !== undefined) return entryAt(real, tags);
    }
    return undefined;
  }

  async function list(directory: string, limit: number): Promise<string[]> {
    const real = await locate(directory);
    const names: string[] = [];
    for await (const entry of real === undefined ? [] : await opendir(real)) {
      if (!isServableName(entry.name, withDotfiles)) continue;
      const target = entry.isSymbolicLink() ? await find(directory + entry.name) : undefined;
      if (entry.isDirectory() || target === 'directory') names.push(`${entry.name}/`);
      else if (entry.isFile() || target) names.push(entry.name);
      if (names.length === limit) break;
    }
    return names;
  }

  return { find, list };
}

/** Looks up a path that the program chose itself, following symlinks anywhere. */
export async function findTrusted(path: string): ReturnType<Source['find']> {
  const real = await realpath(path).catch(unlessMissing);
  return real === undefined ? undefined : entryAt(real);
}

async function entryAt(real: string, tags?: ContentTags): Promise<StoredFile | 'directory' | undefined> {
  const stats = await stat(real).catch(unlessMissing);
  if (stats?.isDirectory()) return 'directory';
  return stats?.isFile()
    ? { size: stats.size, mtimeMs: stats.mtimeMs, open: () => openFile(real, tags) }
    : undefined;
}

async function openFile(real: string, tags: ContentTags | undefined): Promise<OpenFile | undefined> {
  const handle = await open(real, READ_FLAGS).catch(unlessMissing);
  try {
    if (!handle) return undefined;
    const stats = await handle.stat();
    const file = describeFile(handle, stats);
    if (!tags) return file;
    const { ino, size, mtimeMs, ctimeMs } = stats;
    const read = (): AsyncIterable<Buffer> => chunksOf(handle, [{ start: 0, end: size - 1 }]);
    return { ...file, etag: await tags.of([real, ino, size, mtimeMs, ctimeMs].join(), read) };
  } catch (error) {
    await handle?.close();
    throw error;
  }
}

function describeFile(handle: FileHandle, { size, mtimeMs, ctimeMs }: Stats): OpenFile {
  const changedAt = mtimeMs < MIN_PLAUSIBLE_MTIME ? ctimeMs : mtimeMs;
  let isStreaming = false;
  return {
    size,
    etag: `"${size.toString(36)}-${Math.round(changedAt * 1000).toString(36)}"`,
    // RFC 9110 §8.8.2.1: never a time in the future.
    lastModified: new Date(Math.min(changedAt, Date.now())).toUTCString(),
    async read(pieces) {
      const chunks = chunksOf(handle, pieces);
      if (lengthOf(pieces) <= CHUNK_BYTES) return concatChunks(chunks);
      isStreaming = true;
      // Not the generator's `finally`, which never runs if nobody starts to read.
      return Readable.from(chunks, { objectMode: false }).once('close', () => handle.close().catch(() => {}));
    },
    release: async () => (isStreaming ? undefined : handle.close()),
  };
}

async function* chunksOf(handle: FileHandle, pieces: readonly Piece[]): AsyncGenerator<Buffer> {
  for (const piece of pieces) {
    if (!('end' in piece)) {
      yield piece;
      continue;
    }
    for (let position = piece.start; position <= piece.end; ) {
      const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, piece.end - position + 1));
      const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
      if (bytesRead === 0) throw new Error('A file was cut short while it was being sent.');
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  }
}

async function concatChunks(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const all: Buffer[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return all.length === 1 ? (all[0] as Buffer) : Buffer.concat(all);
}

/** An error such as EACCES or EMFILE must not become a 404, which caches store. */
function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (NOT_FOUND_CODES.has(error.code ?? '')) return undefined;
  throw error;
}
