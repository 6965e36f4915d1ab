import { isUtf8 } from 'node:buffer';
import { type DecoderOptions, decode } from '@msgpack/msgpack';
import { HttpError } from '@plyware/core';
import { tooDeep } from './depth.js';

type Kind = 'scalar' | 'text' | 'binary' | 'extension' | 'array' | 'map';

/** For the type bytes from 0xc0: the kind, the width of its length field, and its length if that is fixed. */
const HEADS: readonly (readonly [kind: Kind, width: number, length?: number] | undefined)[] = [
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

/** The library refuses the key "__proto__". This stands in for it, and no valid UTF-8 decodes to it. */
const PROTO_STAND_IN = '\ud800';

const OPTIONS: DecoderOptions = {
  useBigInt64: true,
  keyDecoder: {
    canBeCached: () => true,
    decode(bytes, start, length) {
      const key = Buffer.from(bytes.buffer, bytes.byteOffset + start, length).toString();
      return key === '__proto__' ? PROTO_STAND_IN : key;
    },
  },
};

/** The value of a MessagePack body. An integer that a number cannot hold exactly is a BigInt. */
export function parseMessagePack(bytes: Buffer, maxDepth: number): unknown {
  checkStructure(bytes, maxDepth);
  try {
    return restore(decode(bytes, OPTIONS));
  } catch (error) {
    throw malformed((error as Error).message);
  }
}

/** The library reserves whatever length an array claims, and patches bad UTF-8, so the bytes are checked first. */
function checkStructure(bytes: Buffer, maxDepth: number): void {
  /** For the body and each open array or map, the items still to come. */
  const open = [1];
  let at = 0;

  function take(length: number): number {
    if (at + length > bytes.length) throw malformed('it ends too early');
    at += length;
    return at - length;
  }

  function nextHead(): [kind: Kind, length: number] {
    const type = bytes.readUInt8(take(1));
    if (type < 0x80 || type >= 0xe0) return ['scalar', 0];
    if (type < 0xa0) return [type < 0x90 ? 'map' : 'array', type & 0x0f];
    if (type < 0xc0) return ['text', type & 0x1f];
    const head = HEADS[type - 0xc0];
    if (!head) throw malformed(`byte ${at - 1} is not a type`);
    return [head[0], head[2] ?? bytes.readUIntBE(take(head[1]), head[1])];
  }

  while (open.length > 0) {
    const start = at;
    open.push((open.pop() as number) - 1);
    const [kind, length] = nextHead();
    if (kind === 'array' || kind === 'map') {
      if (open.length > maxDepth) throw tooDeep(maxDepth);
      open.push(kind === 'map' ? length * 2 : length);
    } else if (kind === 'extension' && bytes[take(1)] !== TIMESTAMP) {
      throw malformed(`the extension at byte ${start} is not a timestamp, and no other is known`);
    } else {
      const from = take(length);
      if (kind === 'text' && !isUtf8(bytes.subarray(from, at))) {
        throw malformed(`the string at byte ${start} is not UTF-8`);
      }
    }
    while (open.at(-1) === 0) open.pop();
  }
  if (at < bytes.length) throw malformed(`there is more after its end, at byte ${at}`);
}

function restore(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : value;
  if (Array.isArray(value)) return value.map(restore);
  if (typeof value !== 'object' || value === null || value instanceof Uint8Array || value instanceof Date) {
    return value;
  }
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key === PROTO_STAND_IN ? '__proto__' : key, restore(item)]),
  );
}

function malformed(reason: string): HttpError {
  return new HttpError(400, `The body is not valid MessagePack: ${reason}.`, { code: 'invalid_msgpack' });
}
