import { types } from 'node:util';
import { ExtData, ExtensionCodec, type ExtensionCodecType, encode } from '@msgpack/msgpack';
import { describe } from '@plyware/core/kit';

export interface WriteMessagePackOptions {
  /** Leaves out properties that are `undefined`, as JSON does. Default: false, they are written as nil. */
  ignoreUndefined?: boolean;
}

/** The library's own limit, at which it throws. */
const MAX_DEPTH = 100;

const NEEDS_COPY = new Error('The value must be converted first.');

/** The library shows each object to its codec, so this one can stop it before it writes a Map or a URL as `{}`. */
const PLAIN_ONLY: ExtensionCodecType<undefined> = {
  tryToEncode(value) {
    if (isNative(value)) return ExtensionCodec.defaultCodec.tryToEncode(value, undefined);
    if (hasToJson(value) || !(Array.isArray(value) || kindOf(value) === 'Object')) throw NEEDS_COPY;
    return null;
  },
  decode: (data, type) => new ExtData(type, data),
};

/**
 * A value as MessagePack. A BigInt is written as an integer, and must fit in 64 bits. A Map is written as a map and
 * a Set as an array. `toJSON()` is called as JSON calls it, except on a Date and on bytes.
 */
export function writeMessagePack(
  value: unknown,
  { ignoreUndefined = false }: WriteMessagePackOptions = {},
): Uint8Array {
  try {
    return encode(value, { ignoreUndefined, extensionCodec: PLAIN_ONLY });
  } catch {
    // Only a value with something to convert pays for the copy. Any other failure happens again.
    return encode(convert(value, '', 0), { ignoreUndefined, useBigInt64: true });
  }
}

/** A copy that holds only what the library writes correctly. */
function convert(given: unknown, key: string, depth: number): unknown {
  const value = hasToJson(given) && !isNative(given) ? given.toJSON(key) : given;
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return toInteger(value as bigint | number);
  if (typeof value !== 'object' || value === null || isNative(value)) return value;
  if (types.isAnyArrayBuffer(value)) return new Uint8Array(value);
  if (depth > MAX_DEPTH) throw new RangeError(`The value is nested deeper than ${MAX_DEPTH} levels.`);
  if (Array.isArray(value) || types.isSet(value))
    return Array.from(value, (item, index) => convert(item, String(index), depth + 1));
  return Object.fromEntries(entriesOf(value).map(([name, item]) => [name, convert(item, name, depth + 1)]));
}

/** With `useBigInt64` the library writes whole numbers beyond 32 bits as floats, and lets a BigInt wrap around. */
function toInteger(whole: bigint | number): bigint | number {
  if (typeof whole === 'bigint' && (whole < -(2n ** 63n) || whole >= 2n ** 64n))
    throw new RangeError(`MessagePack holds integers of up to 64 bits, which ${describe(whole)} is not.`);
  return whole >= -(2 ** 31) && whole < 2 ** 32 ? Number(whole) : BigInt(whole);
}

function entriesOf(value: object): [string, unknown][] {
  if (types.isMap(value)) {
    return Array.from(value, ([key, item]) => {
      if (typeof key === 'string') return [key, item];
      throw new TypeError(`A Map needs strings as keys to be written as MessagePack, not ${describe(key)}.`);
    });
  }
  const entries = Object.entries(value);
  if (entries.length > 0 || kindOf(value) === 'Object') return entries;
  throw new TypeError(`MessagePack cannot hold this ${kindOf(value)}. Convert it to plain data first.`);
}

/** Whether MessagePack has a type of its own for it. */
function isNative(value: unknown): boolean {
  return value instanceof Date || value instanceof ExtData || ArrayBuffer.isView(value);
}

function hasToJson(value: unknown): value is { toJSON(key: string): unknown } {
  return typeof value === 'object' && typeof (value as { toJSON?: unknown } | null)?.toJSON === 'function';
}

/** "Object" for plain objects and ordinary classes, and a name such as "Promise" for built-in ones. */
function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}
