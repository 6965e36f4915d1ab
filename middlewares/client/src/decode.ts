import { decode } from '@msgpack/msgpack';
import type { HttpHeaders } from '@plyware/core';
import { decodeText, parseJson, parseMediaType, refuseCoding } from '@plyware/core/kit';
import { failure } from '@plyware/upstream';
import { checkLengths } from './msgpack-lengths.js';

type Reader<Value> = (bytes: Buffer, headers: HttpHeaders) => Value;

/** Core's readers blame the client with a 4xx. Here the fault is the other server's. */
export function readAs<Value>(read: Reader<Value>, bytes: Buffer, headers: HttpHeaders): Value {
  try {
    return read(bytes, headers);
  } catch (error) {
    throw failure('upstream_invalid', error);
  }
}

/** A body's value, by its Content-Type. */
export function parseByType(bytes: Buffer, headers: HttpHeaders): unknown {
  if (bytes.length === 0) return undefined;
  const { type } = parseMediaType(headers.get('content-type'));
  if (type === 'application/json' || type.endsWith('+json')) return parseJson(bytes, headers);
  if (type === 'application/x-www-form-urlencoded') return new URLSearchParams(decodeText(bytes, headers));
  if (type.startsWith('text/')) return decodeText(bytes, headers);
  if (!/^application\/(?:x-|vnd\.)?msgpack$/.test(type)) return bytes;
  refuseCoding(headers);
  checkLengths(bytes);
  return decode(bytes);
}
