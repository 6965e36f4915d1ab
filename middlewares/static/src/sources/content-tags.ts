import { createHash } from 'node:crypto';

const MAX_KNOWN = 10_000;

/** ETags by content, the same as those of files in memory. Each version of a file is read once. */
export class ContentTags {
  readonly #known = new Map<string, Promise<string>>();

  /** @param version Changes whenever the file's content may have. */
  of(version: string, read: () => AsyncIterable<Uint8Array>): Promise<string> {
    const tag = this.#known.get(version) ?? this.#hash(version, read());
    // Set again, so that the first key is always the least recently used.
    this.#known.delete(version);
    this.#known.set(version, tag);
    if (this.#known.size > MAX_KNOWN) this.#known.delete(this.#known.keys().next().value as string);
    return tag;
  }

  async #hash(version: string, chunks: AsyncIterable<Uint8Array>): Promise<string> {
    const hash = createHash('sha256');
    try {
      for await (const chunk of chunks) hash.update(chunk);
    } catch (error) {
      this.#known.delete(version);
      throw error;
    }
    return `"${hash.digest().toString('base64url', 0, 18)}"`;
  }
}
