import { isUtf8 } from 'node:buffer';
import { type DecoderOptions, decode } from '@msgpack/msgpack';

export interface ReadMessagePackOptions {
  /** How deep arrays and maps may nest. Default: no limit. */
  maxDepth?: number;
  /** Refuses invalid UTF-8, and every extension but the timestamp. Default: false. */
  strict?: boolean;
}

/** Thrown for input that nests deeper than `maxDepth`. */
export class TooDeepError extends RangeError {}

type Kind = 'scalar' | 'text' | 'binary' | 'extension' | 'array' | 'map';

/** For the type bytes from 0xc0: the kind, the width of its length field, and its length if that is fixed. */
const FORMATS: readonly (readonly [kind: Kind, width: number, length?: number] | undefined)[] = [
  ['scalar', 0, 0],
  undefined,
  ...[0, 0].map((length) => ['scalar', 0, length] as const),
  ...[1, 2, 4].map((width) => ['binary', width] as const),
  ...[1, 2, 4].map((width) => ['extension', width] as const),
  ...[4, 8, 1, 2, 4, 8, 1, 2, 4, 8].map((length) => ['scalar', 0, length] as const),
  ...[1, 2, 4, 8, 16].map((length) => ['extension', 0, length] as const),
  ...[1, 2, 4].map((width) => ['text', width] as const),
  ...[2, 4].map((width) => ['array', width] as const),
  ...[2, 4].map((width) => ['map', width] as const),
];
const TIMESTAMP = 0xff;

/** The library refuses the key "__proto__". This replaces it while decoding, and no valid UTF-8 decodes to it. */
const PROTO_PLACEHOLDER = '\ud800';

const KEY_DECODER: DecoderOptions['keyDecoder'] = {
  canBeCached: () => true,
  decode(bytes, start, length) {
    const key = Buffer.from(bytes.buffer, bytes.byteOffset + start, length).toString();
    return key === '__proto__' ? PROTO_PLACEHOLDER : key;
  },
};

/** The one value in `data`. An integer that a number cannot hold exactly is a BigInt. */
export function readMessagePack(data: Uint8Array, options: ReadMessagePackOptions = {}): unknown {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  checkStructure(bytes, options);
  const hasProto = bytes.includes('__proto__');
  const keyDecoder = hasProto ? KEY_DECODER : undefined;
  return restore(decode(bytes, { useBigInt64: true, keyDecoder, mapKeyConverter }), hasProto);
}

function mapKeyConverter(key: unknown): string {
  if (typeof key === 'string' || typeof key === 'number' || typeof key === 'bigint') return String(key);
  throw new Error('a key must be a string or a number');
}

/** The library allocates whatever length an array declares, and accepts invalid UTF-8, so the bytes are checked first. */
function checkStructure(
  bytes: Buffer,
  { maxDepth = Number.POSITIVE_INFINITY, strict }: ReadMessagePackOptions,
): void {
  /** For the root and each open array or map, the items still to come. */
  const open = [1];
  let at = 0;

  function take(length: number): number {
    if (at + length > bytes.length) throw new Error('it ends too early');
    at += length;
    return at - length;
  }

  function readHeader(): [kind: Kind, length: number] {
    const type = bytes.readUInt8(take(1));
    if (type < 0x80 || type >= 0xe0) return ['scalar', 0];
    if (type < 0xa0) return [type < 0x90 ? 'map' : 'array', type & 0x0f];
    if (type < 0xc0) return ['text', type & 0x1f];
    const format = FORMATS[type - 0xc0];
    if (!format) throw new Error(`byte ${at - 1} is not a type`);
    return [format[0], format[2] ?? bytes.readUIntBE(take(format[1]), format[1])];
  }

  while (open.length > 0) {
    const start = at;
    open.push((open.pop() as number) - 1);
    const [kind, length] = readHeader();
    if (kind === 'array' || kind === 'map') {
      if (open.length > maxDepth) throw new TooDeepError(`it is nested deeper than ${maxDepth} levels`);
      open.push(kind === 'map' ? length * 2 : length);
    } else if (kind === 'extension' && bytes[take(1)] !== TIMESTAMP && strict) {
      throw new Error(`the extension at byte ${start} is not a timestamp, and no other is known`);
    } else {
      const from = take(length);
      if (strict && kind === 'text' && !isUtf8(bytes.subarray(from, at))) {
        throw new Error(`the string at byte ${start} is not UTF-8`);
      }
    }
    while (open.at(-1) === 0) open.pop();
  }
  if (at < bytes.length) throw new Error(`there is more after its end, at byte ${at}`);
}

/** Turns small BigInts into numbers, and the placeholder into its key. It does not recurse, so any depth is safe. */
function restore(value: unknown, hasProto: boolean): unknown {
  const root = { value };
  const pending: object[] = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const parent = next as Record<string | number, unknown>;
    for (const key of Array.isArray(next) ? next.keys() : Object.keys(next)) {
      const item = parent[key];
      if (typeof item === 'bigint' && Number.isSafeInteger(Number(item))) parent[key] = Number(item);
      else if (Array.isArray(item)) pending.push(item);
      else if (item && Object.getPrototypeOf(item) === Object.prototype) {
        if (hasProto) parent[key] = withProtoKey(item);
        pending.push(parent[key] as object);
      }
    }
  }
  return root.value;
}

function withProtoKey(map: object): object {
  return Object.fromEntries(
    Object.entries(map).map(([key, item]) => [key === PROTO_PLACEHOLDER ? '__proto__' : key, item]),
  );
}
