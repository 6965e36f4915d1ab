import { isUtf8 } from 'node:buffer';
import { CODES } from '../../contracts/codes.js';
import { parseMediaType } from '../../http/media-type.js';
import type { HttpHeaders } from '../headers.js';
import { HttpError } from '../http-error.js';
import { decodeCharset, sniffUnicode } from './charset.js';
import { refuseCoding } from './coding.js';
import { findJsonFault } from './json-fault.js';

/** @internal The text of a body with these headers. */
export function decodeText(bytes: Buffer, headers: HttpHeaders): string {
  refuseCoding(headers);
  const declared = charsetOf(headers);
  const text = decodeCharset(bytes, declared);
  // UTF-16 with no mark passes for UTF-8 with a NUL beside each letter.
  if (declared === undefined && text.includes('\0') && sniffUnicode(bytes)) {
    const detail = 'The body looks like UTF-16 or UTF-32. Send UTF-8, or name the charset in Content-Type.';
    throw new HttpError(400, detail, { code: CODES.invalidText });
  }
  return text;
}

/** @internal The JSON value of a body with these headers. */
export function parseJson(bytes: Buffer, headers: HttpHeaders, defaultCharset?: string): unknown {
  const text = decodeJson(bytes, headers, defaultCharset);
  try {
    return JSON.parse(text);
  } catch {
    throw invalidJson(text);
  }
}

/** @internal The text of a JSON body with these headers. */
export function decodeJson(bytes: Buffer, headers: HttpHeaders, defaultCharset?: string): string {
  refuseCoding(headers);
  const label = charsetOf(headers) || defaultCharset;
  // JSON is UTF-8 whatever its label (RFC 8259 §11), and clients add "ISO-8859-1" unasked. So a label counts only
  // for other bytes. ISO-2022-JP passes for UTF-8, but has escape characters, which JSON cannot.
  const isMislabelled = label && label !== 'utf-8' && isUtf8(bytes) && !bytes.includes(0x1b);
  return decodeCharset(bytes, sniffUnicode(bytes) ?? (isMislabelled ? 'utf-8' : label));
}

function charsetOf(headers: HttpHeaders): string | undefined {
  const type = headers.get('content-type');
  return type?.includes(';') ? parseMediaType(type).parameters.get('charset') : undefined;
}

function invalidJson(text: string): HttpError {
  if (text.trim() === '')
    return new HttpError(400, 'The body is empty, and JSON was expected.', { code: 'invalid_json' });
  const offset = findJsonFault(text);
  let line = 1;
  let lineStart = 0;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) {
    line++;
    lineStart = at + 1;
  }
  const column = offset - lineStart + 1;
  const point = text.codePointAt(offset);
  const found =
    point === undefined ? 'it ends too early' : `unexpected ${JSON.stringify(String.fromCodePoint(point))}`;
  return new HttpError(400, `The body is not valid JSON: ${found} at line ${line}, column ${column}.`, {
    code: 'invalid_json',
    extensions: { line, column },
  });
}
