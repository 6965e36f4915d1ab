import { ExtData, encode } from '@msgpack/msgpack';
import { describe } from '@plyware/core/kit';

export interface WriteMessagePackOptions {
  /** Leaves out properties that are `undefined`, as JSON does. Default: false, they are written as nil. */
  ignoreUndefined?: boolean;
}

/** The library's own limit, at which it throws. */
const MAX_DEPTH = 100;

/** A value as MessagePack. A BigInt is written as an integer, and must fit in 64 bits. */
export function writeMessagePack(
  value: unknown,
  { ignoreUndefined = false }: WriteMessagePackOptions = {},
): Uint8Array {
  try {
    return encode(value, { ignoreUndefined });
  } catch {
    // Only a value with a BigInt pays for the copy. Any other failure happens again.
    return encode(widen(value, 0), { ignoreUndefined, useBigInt64: true });
  }
}

/** With `useBigInt64` the library writes whole numbers beyond 32 bits as floats, and lets a BigInt wrap around. */
function widen(value: unknown, depth: number): unknown {
  if (typeof value === 'bigint' && (value < -(2n ** 63n) || value >= 2n ** 64n))
    throw new RangeError(`MessagePack holds integers of up to 64 bits, which ${describe(value)} is not.`);
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) {
    const whole = value as bigint | number;
    return whole >= -(2 ** 31) && whole < 2 ** 32 ? Number(whole) : BigInt(whole);
  }
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date || value instanceof ExtData || ArrayBuffer.isView(value)) return value;
  if (depth > MAX_DEPTH) throw new RangeError(`The value is nested deeper than ${MAX_DEPTH} levels.`);
  if (Array.isArray(value)) return value.map((item) => widen(item, depth + 1));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, widen(item, depth + 1)]));
}
