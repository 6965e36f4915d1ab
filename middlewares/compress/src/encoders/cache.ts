import { crc32 } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { CACHE_ENTRY_OVERHEAD_BYTES, MAX_CACHE_ENTRY_SHARE, SAMPLE_LENGTH, SEEN_SLOTS } from '../tuning.js';
import type { Codec } from './codecs.js';

interface Entry {
  readonly codec: Codec;
  readonly source: readonly Uint8Array[] | string;
  readonly output: Uint8Array;
  /** A copy that no response shares. To compare with it costs a fifth of a CRC. */
  readonly pristine: Uint8Array;
}

/**
 * Compressed output by content. The key is a CRC, and a hit is confirmed by comparing every byte. A body is cached
 * the second time that it is seen, so a one-off body costs only its CRC and evicts nothing.
 */
export class OutputCache {
  readonly #entries: LRUCache<number, Entry>;
  readonly #seen = new Int32Array(SEEN_SLOTS);
  readonly #maxEntryBytes: number;

  constructor(maxBytes: number) {
    this.#maxEntryBytes = Math.ceil(maxBytes * MAX_CACHE_ENTRY_SHARE);
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      maxEntrySize: this.#maxEntryBytes,
      sizeCalculation: ({ source, output }) =>
        (typeof source === 'string' ? source.length * 2 : totalLength(source)) +
        output.length * 2 +
        CACHE_ENTRY_OVERHEAD_BYTES,
    });
  }

  canHold(length: number): boolean {
    return length < this.#maxEntryBytes;
  }

  find(key: number, codec: Codec, source: readonly Uint8Array[]): Uint8Array | undefined {
    const entry = this.#entries.get(key);
    const isSame =
      entry?.codec === codec &&
      typeof entry.source !== 'string' &&
      entry.source.length === source.length &&
      entry.source.every((slice, at) => Buffer.compare(slice, source[at] as Uint8Array) === 0);
    return isSame ? this.#verifiedOutput(key, entry) : undefined;
  }

  /** A shortcut for text that has been found before: one comparison, with no encoding and no CRC. */
  findText(codec: Codec, text: string): Uint8Array | undefined {
    const key = textKey(codec, text);
    // Only a match counts as use, or other texts of this length would keep the entry for ever.
    const entry = this.#entries.peek(key);
    if (entry?.codec !== codec || entry.source !== text) return undefined;
    this.#entries.get(key);
    return this.#verifiedOutput(key, entry);
  }

  /** The first text of each length gets the shortcut. Others of that length are still found by their CRC. */
  setText(codec: Codec, text: string, output: Uint8Array): void {
    const key = textKey(codec, text);
    // Cloned, because a slice of a string keeps all of that string alive.
    if (!this.#entries.has(key))
      this.#entries.set(key, {
        codec,
        source: structuredClone(text),
        output,
        pristine: new Uint8Array(output),
      });
  }

  /** Records that a body was seen, and tells whether it was seen before. */
  markSeen(key: number): boolean {
    const slot = key & (SEEN_SLOTS - 1);
    const isKnown = this.#seen[slot] === key;
    this.#seen[slot] = key;
    return isKnown;
  }

  /** Takes over `source`, which nobody may change afterwards. */
  set(key: number, codec: Codec, source: readonly Uint8Array[], output: Uint8Array): void {
    this.#entries.set(key, {
      codec,
      source: source.map(copyIfView),
      output: copyIfView(output),
      pristine: new Uint8Array(output),
    });
  }

  /** Responses share the cached bytes, which cannot be frozen. If a layer has written to them, the entry is evicted. */
  #verifiedOutput(key: number, { output, pristine }: Entry): Uint8Array | undefined {
    if (Buffer.compare(output, pristine) === 0) return output;
    this.#entries.delete(key);
    return undefined;
  }
}

/** The key of an empty body, which differs for each encoding. */
export function firstKey(codec: Codec): number {
  return codec.name.charCodeAt(0);
}

/** A cheap key for a large body, from its length and its two ends. Equal bodies have equal keys. */
export function sampleKey(codec: Codec, body: string | Uint8Array): number {
  const part = (start: number, end?: number): string | Uint8Array =>
    typeof body === 'string' ? body.slice(start, end) : body.subarray(start, end);
  return crc32(part(-SAMPLE_LENGTH), crc32(part(0, SAMPLE_LENGTH), textKey(codec, body) >>> 0)) | 0;
}

function textKey(codec: Codec, text: string | Uint8Array): number {
  return (text.length << 8) | firstKey(codec);
}

/** The key after one more slice of the body. */
export function nextKey(key: number, slice: Uint8Array): number {
  return crc32(slice, key >>> 0) | 0;
}

export function totalLength(slices: readonly Uint8Array[]): number {
  return slices.reduce((sum, slice) => sum + slice.length, 0);
}

/** Copies a view, which would keep its whole backing buffer alive without counting toward the cache's size. */
function copyIfView(bytes: Uint8Array): Uint8Array {
  return bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}
