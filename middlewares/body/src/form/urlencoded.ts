import { HttpError, type HttpHeaders, type HttpRequest } from '@plyware/core';
import { CODES, decodeCharset, decodeText, describe, parseMediaType } from '@plyware/core/kit';
import { invalid } from '../schema.js';
import { tooManyFields } from './fields.js';

// Not URLSearchParams: that knows only UTF-8, and puts U+FFFD in place of invalid bytes.
// Until they are decoded, bytes are held in Latin-1 strings here.

type Pair = [name: string, value: string];

const PLAIN = /^[^%+\x80-\xff]*$/;
const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

/** The fields of a form, in the charset of its byte-order mark, its Content-Type or its "_charset_" field. */
export function parseForm(bytes: Buffer, headers: HttpHeaders, maxFields: number): Pair[] {
  let charset = parseMediaType(headers.get('content-type')).parameters.get('charset');
  let source = bytes.toString('latin1');
  if (BYTE_ORDER_MARK.test(source) || bytes[0] === 0 || bytes[1] === 0) {
    source = Buffer.from(decodeText(bytes, headers)).toString('latin1');
    charset = 'utf-8';
  }
  const pairs = split(source, maxFields);
  if (!pairs) throw tooManyFields(maxFields);
  charset ||= pairs.find(([name]) => name === '_charset_')?.[1] || 'utf-8';

  return decodePairs(pairs, charset, (name) => undecodableField(name, charset));
}

/** The parameters of a request's query, which is UTF-8. */
export function parseQuery({ search }: HttpRequest<unknown>, maxFields: number): Pair[] {
  const pairs = split(Buffer.from(search.slice(1)).toString('latin1'), maxFields);
  if (!pairs) {
    const detail = `The query has more than the limit of ${maxFields} parameters.`;
    throw new HttpError(400, detail, { code: 'too_many_fields' });
  }
  return decodePairs(pairs, 'utf-8', (name) =>
    invalid('query', [{ path: [name], message: 'Must be percent-encoded UTF-8.' }]),
  );
}

/** A field's text. In a fragment of a longer text, a byte-order mark is data. */
export function decodeField(
  bytes: Buffer,
  charset: string,
  refusal: () => HttpError,
  isFragment = true,
): string {
  try {
    return decodeCharset(bytes, charset, { isFragment });
  } catch (error) {
    throw (error as HttpError).code === CODES.invalidText ? refusal() : error;
  }
}

export function undecodableField(name: string, charset: string): HttpError {
  const fix = 'Send UTF-8, or name the charset in Content-Type.';
  return new HttpError(400, `The field ${describe(name)} is not valid ${charset.toUpperCase()}. ${fix}`, {
    code: CODES.invalidText,
  });
}

/** Percent-decodes to bytes. A "%" that starts no escape stays as it is (URL Standard §1.3). */
export function unescapeBytes(source: string): Buffer {
  const bytes = Buffer.from(source, 'latin1');
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] === 0x25 ? hexDigit(bytes[at + 1]) * 16 + hexDigit(bytes[at + 2]) : Number.NaN;
    if (Number.isNaN(byte)) {
      bytes[length++] = bytes[at] as number;
    } else {
      bytes[length++] = byte;
      at += 2;
    }
  }
  return bytes.subarray(0, length);
}

function hexDigit(byte = 0): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = byte | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : Number.NaN;
}

function split(source: string, maxFields: number): Pair[] | undefined {
  const pairs: Pair[] = [];
  for (const [field] of source.matchAll(/[^&]+/g)) {
    if (pairs.length === maxFields) return undefined;
    const equals = field.indexOf('=');
    pairs.push(equals < 0 ? [field, ''] : [field.slice(0, equals), field.slice(equals + 1)]);
  }
  return pairs;
}

function decodePairs(pairs: Pair[], charset: string, refusal: (name: string) => HttpError): Pair[] {
  function decode(source: string, name: string): string {
    if (charset === 'utf-8' && PLAIN.test(source)) return source;
    return decodeField(unescapeBytes(source.replaceAll('+', ' ')), charset, () => refusal(name));
  }
  return pairs.map(([rawName, value]) => {
    const name = decode(rawName, rawName);
    return [name, decode(value, name)];
  });
}
