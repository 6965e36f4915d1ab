import type { Readable } from 'node:stream';

/** A tree of files. Each path is decoded, starts with "/", and has passed `isServable`. */
export interface Source {
  find(path: string): Promise<StoredFile | 'directory' | undefined>;
  /** Up to `limit` of the names in a directory that can be served. That of a directory ends with "/". */
  list(directory: string, limit: number): Promise<string[]>;
}

export interface StoredFile {
  readonly size: number;
  /** When the content was written, in milliseconds since 1970, if that is known. */
  readonly mtimeMs?: number;
  /** Undefined if the file has gone since it was found. */
  open(): Promise<OpenFile | undefined>;
}

/** One version of a file: its metadata matches its bytes, even if the file is replaced meanwhile. */
export interface OpenFile {
  readonly size: number;
  readonly etag: string;
  readonly lastModified?: string;
  /** The pieces, concatenated. If this is a stream, it owns the file, and closes it when it is destroyed. */
  read(pieces: readonly Piece[]): Promise<Uint8Array | Readable>;
  /** Closes the file, unless a stream owns it. */
  release(): Promise<void>;
}

/** Offsets into a file. As in HTTP, `end` is included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** A part of the file, or bytes to send between two parts. */
export type Piece = ByteRange | Buffer;

export function lengthOf(pieces: readonly Piece[]): number {
  return pieces.reduce(
    (sum, piece) => sum + ('end' in piece ? piece.end - piece.start + 1 : piece.length),
    0,
  );
}
