import { crc32 } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { CACHE_ENTRY_OVERHEAD_BYTES, MAX_CACHE_ENTRY_SHARE, SIGHTING_SLOTS } from '../tuning.js';
import type { Codec } from './codecs.js';

interface Entry {
  readonly codec: Codec;
  readonly source: readonly Uint8Array[] | string;
  readonly output: Uint8Array;
}

/**
 * Compressed output by content. A CRC finds the entry and a comparison of every byte proves it. A body is kept
 * only at second sight, so one that never comes again costs its CRC and pushes nothing out.
 */
export class OutputCache {
  readonly #entries: LRUCache<number, Entry>;
  readonly #sightings = new Int32Array(SIGHTING_SLOTS);
  readonly #maxEntryBytes: number;

  constructor(maxBytes: number) {
    this.#maxEntryBytes = Math.ceil(maxBytes * MAX_CACHE_ENTRY_SHARE);
    this.#entries = new LRUCache({
      maxSize: maxBytes,
      maxEntrySize: this.#maxEntryBytes,
      sizeCalculation: ({ source, output }) =>
        (typeof source === 'string' ? source.length * 2 : totalLength(source)) +
        output.length +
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
    return isSame ? entry.output : undefined;
  }

  /** A shortcut for text that has been found before: one comparison, with no encoding and no CRC. */
  findText(codec: Codec, text: string): Uint8Array | undefined {
    const key = textKey(codec, text);
    // Only a match counts as use, or other texts of this length would keep the entry for ever.
    const entry = this.#entries.peek(key);
    return entry?.codec === codec && entry.source === text ? this.#entries.get(key)?.output : undefined;
  }

  /** The first text of each length gets the shortcut. Others of that length are still found by their CRC. */
  keepText(codec: Codec, text: string, output: Uint8Array): void {
    const key = textKey(codec, text);
    // Cloned, because a slice of a string keeps all of that string alive.
    if (!this.#entries.has(key)) this.#entries.set(key, { codec, source: structuredClone(text), output });
  }

  /** Notes a sighting, and tells whether it is the second. */
  admits(key: number): boolean {
    const slot = key & (SIGHTING_SLOTS - 1);
    const isKnown = this.#sightings[slot] === key;
    this.#sightings[slot] = key;
    return isKnown;
  }

  /** Takes over `source`, which nobody may change afterwards. */
  keep(key: number, codec: Codec, source: readonly Uint8Array[], output: Uint8Array): void {
    this.#entries.set(key, { codec, source: source.map(detach), output: detach(output) });
  }
}

/** The key of an empty body, which differs for each coding. */
export function firstKey(codec: Codec): number {
  return codec.name.charCodeAt(0);
}

function textKey(codec: Codec, text: string): number {
  return (text.length << 8) | firstKey(codec);
}

/** The key after one more slice of the body. */
export function nextKey(key: number, slice: Uint8Array): number {
  return crc32(slice, key >>> 0) | 0;
}

export function totalLength(slices: readonly Uint8Array[]): number {
  return slices.reduce((sum, slice) => sum + slice.length, 0);
}

/** A view would keep all of the larger buffer behind it alive, uncounted. */
function detach(bytes: Uint8Array): Uint8Array {
  return bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
}
