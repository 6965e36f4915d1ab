import { isUtf8 } from 'node:buffer';
import { HttpError, type HttpHeaders, type HttpRequest } from '@plyware/core';
import { CODES, decodeCharset, decodeText, describe, parseMediaType } from '@plyware/core/kit';
import { invalid } from '../schema.js';
import { type Field, tooManyFields } from './fields.js';

// Not URLSearchParams: that knows only UTF-8, and puts U+FFFD in place of invalid bytes.
// Until they are decoded, bytes are held in Latin-1 strings here.

export interface TextField extends Field {
  readonly value: string;
  /** The value as it was sent. */
  readonly raw: string;
}

type Pair = [name: string, value: string | undefined];

export const NOT_UTF8 = 'Must be percent-encoded UTF-8.';

const PLAIN = /^[^%+\x80-\xff]*$/;
const BYTE_ORDER_MARK = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/;

/** The fields of a form, in the charset of its byte-order mark, its Content-Type or its "_charset_" field. */
export function parseForm(
  bytes: Buffer,
  headers: HttpHeaders,
  maxFields: number,
  defaultCharset: string | undefined,
): TextField[] {
  let charset = parseMediaType(headers.get('content-type')).parameters.get('charset');
  let source = bytes.toString('latin1');
  if (BYTE_ORDER_MARK.test(source) || bytes[0] === 0 || bytes[1] === 0) {
    source = Buffer.from(decodeText(bytes, headers)).toString('latin1');
    charset = 'utf-8';
  }
  if (looksLikeJson(source)) {
    const detail =
      'The body looks like JSON, but its type is that of a form. Send Content-Type: application/json.';
    throw new HttpError(415, detail, { code: 'unsupported_media_type' });
  }
  // An encoder escapes a line break, so those at the end come from the file which the form was sent from.
  while (source.endsWith('\n')) source = source.slice(0, source.endsWith('\r\n') ? -2 : -1);
  const pairs = split(source, maxFields);
  if (!pairs) throw tooManyFields(maxFields);
  charset ||= pairs.find(([name]) => name === '_charset_')?.[1];
  charset ||= defaultCharset ? unlabelledCharset(unescapeBytes(source), defaultCharset) : 'utf-8';

  return decodePairs(pairs, charset, (name) => undecodableField(name, charset));
}

/** The parameters of a request's query, which is UTF-8. */
export function parseQuery({ search }: HttpRequest<unknown>, maxFields: number): TextField[] {
  const pairs = split(Buffer.from(search.slice(1)).toString('latin1'), maxFields);
  if (!pairs) {
    const detail = `The query has more than the limit of ${maxFields} parameters.`;
    throw new HttpError(400, detail, { code: 'too_many_fields' });
  }
  return decodePairs(pairs, 'utf-8', (name) => invalid('query', [{ path: [name], message: NOT_UTF8 }]));
}

/** Text in a one-byte charset is all but never valid UTF-8, so under such a default both can be read. */
export function unlabelledCharset(bytes: Buffer, defaultCharset = 'utf-8'): string {
  return /^(windows-|iso-8859-|koi8)/.test(defaultCharset) && isUtf8(bytes) ? 'utf-8' : defaultCharset;
}

/** A field's text, or undefined if its bytes do not fit. In a fragment of a longer text, a byte-order mark is data. */
export function decodeField(bytes: Buffer, charset: string, isFragment = true): string | undefined {
  try {
    return decodeCharset(bytes, charset, { isFragment });
  } catch (error) {
    if ((error as HttpError).code === CODES.invalidText) return undefined;
    throw error;
  }
}

export function undecodableField(name: string, charset: string): HttpError {
  const fix = 'Send UTF-8, or name the charset in Content-Type.';
  return new HttpError(400, `The field ${describe(name)} is not valid ${charset.toUpperCase()}. ${fix}`, {
    code: CODES.invalidText,
  });
}

/** Percent-decodes to bytes. A "%" that starts no escape stays as it is (URL Standard §1.3). */
export function unescapeBytes(source: string, plus: ' ' | '+' = ' '): Buffer {
  const bytes = Buffer.from(source, 'latin1');
  const plusByte = plus.charCodeAt(0);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    const escaped = byte === 0x25 ? (hexDigit(bytes[at + 1]) << 4) | hexDigit(bytes[at + 2]) : -1;
    if (escaped >= 0) at += 2;
    bytes[length++] = escaped >= 0 ? escaped : byte === 0x2b ? plusByte : byte;
  }
  return bytes.subarray(0, length);
}

function hexDigit(byte = 0): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const letter = byte | 0x20;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : -1;
}

/** As sent by `curl -d`. A form encoder would have escaped the brackets and quotes, and written a "=". */
function looksLikeJson(source: string): boolean {
  if (/^\s*(\{\s*["}]|\[\s*[{"])/.test(source)) return true;
  if (!/^\s*["[]/.test(source) && source.includes('=')) return false;
  try {
    JSON.parse(source);
    return true;
  } catch {
    return false;
  }
}

function split(source: string, maxFields: number): Pair[] | undefined {
  const pairs: Pair[] = [];
  for (const [field] of source.matchAll(/[^&]+/g)) {
    if (pairs.length === maxFields) return undefined;
    const equals = field.indexOf('=');
    pairs.push(equals < 0 ? [field, undefined] : [field.slice(0, equals), field.slice(equals + 1)]);
  }
  return pairs;
}

function decodePairs(pairs: Pair[], charset: string, refusal: (name: string) => HttpError): TextField[] {
  function decode(source: string): string | undefined {
    return charset === 'utf-8' && PLAIN.test(source) ? source : decodeField(unescapeBytes(source), charset);
  }
  return pairs.map(([rawName, rawValue]) => {
    const raw = rawValue ?? '';
    const [name, value] = [decode(rawName), decode(raw)];
    const field = { name: name ?? rawName, value: value ?? raw, raw, isBare: rawValue === undefined };
    return name === undefined || value === undefined ? { ...field, fault: () => refusal(field.name) } : field;
  });
}
