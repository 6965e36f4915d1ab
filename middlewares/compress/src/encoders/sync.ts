import { MAX_INLINE_LENGTH } from '../tuning.js';
import { firstKey, nextKey, type OutputCache } from './cache.js';
import type { Codec } from './codecs.js';

/** Where a string becomes UTF-8, at up to three bytes for each unit, without a new buffer for each response. */
let scratch: Buffer | undefined;

type SyncCodec = Codec & { compressSync(bytes: Uint8Array): Buffer };

export function canRunSync(codec: Codec): codec is SyncCodec {
  return codec.compressSync !== undefined;
}

/** Compresses a body of up to `MAX_INLINE_LENGTH` in one call. */
export function compressSync(
  body: string | Uint8Array,
  codec: SyncCodec,
  cache: OutputCache | undefined,
): Uint8Array {
  const isText = typeof body === 'string';
  const cachedText = isText ? cache?.findText(codec, body) : undefined;
  if (cachedText) return cachedText;

  const bytes = isText ? encode(body) : body;
  if (!cache) return codec.compressSync(bytes);

  const key = nextKey(firstKey(codec), bytes);
  const known = cache.find(key, codec, [bytes]);
  if (known) {
    if (isText) cache.setText(codec, body, known);
    return known;
  }

  const output = codec.compressSync(bytes);
  if (cache.markSeen(key)) cache.set(key, codec, [new Uint8Array(bytes)], output);
  return output;
}

function encode(text: string): Buffer {
  scratch ??= Buffer.allocUnsafeSlow(MAX_INLINE_LENGTH * 3);
  return scratch.subarray(0, scratch.write(text));
}
