import { isAscii, isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { CODES } from '../../contracts/codes.js';
import { HttpError } from '../http-error.js';

const BYTE_ORDER_MARKS = [
  ['fffe0000', 'utf-32'],
  ['0000feff', 'utf-32'],
  ['efbbbf', 'utf-8'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;
const GZIP_START = '1f8b08';

/**
 * Decodes by the byte-order mark, else the declared charset, else as UTF-8. What does not fit is refused, never patched.
 * A fragment, such as one field of a form, has no mark: bytes that look like one are text.
 * @internal
 */
export function decodeCharset(
  bytes: Buffer,
  declared: string | undefined,
  { isFragment = false } = {},
): string {
  const start = isFragment ? '' : bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const charset = marked ?? withByteOrder(declared?.toLowerCase() || 'utf-8', bytes);
  if (charset === 'utf-8' && isUtf8(bytes)) return bytes.toString('utf8', marked ? 3 : 0);

  const decoder = decoderFor(charset, isFragment);
  // TextDecoder takes ASCII for Windows-1252, which would turn stray UTF-8 into other letters.
  if ((charset === 'us-ascii' || charset === 'ascii') && !isAscii(bytes)) throw undecodable(charset, start);
  try {
    // In two steps, because the one-step path of some Node versions misreads Windows-1252's 0x80 to 0x9F.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw undecodable(charset, start);
  }
}

/** The Unicode form of a text that has no mark but starts with an ASCII character, as JSON does (RFC 4627 §3). */
export function sniffUnicode(bytes: Buffer): string | undefined {
  if (bytes.length < 2 || (bytes[0] !== 0 && bytes[1] !== 0)) return undefined;
  if (bytes.length >= 4 && bytes[1] === 0 && bytes[2] === 0 && (bytes[0] === 0 || bytes[3] === 0))
    return 'utf-32';
  return bytes[0] === 0 ? 'utf-16be' : 'utf-16le';
}

function withByteOrder(charset: string, bytes: Buffer): string {
  // RFC 2781 §4.3: big-endian unless the text shows otherwise.
  return charset === 'utf-16' ? (sniffUnicode(bytes) ?? 'utf-16be') : charset;
}

function decoderFor(charset: string, ignoreBOM: boolean): TextDecoder {
  try {
    return new TextDecoder(charset, { fatal: true, ignoreBOM });
  } catch {
    const detail = `The charset ${JSON.stringify(charset.slice(0, 40))} is not supported. Send UTF-8.`;
    throw new HttpError(415, detail, { code: 'unsupported_charset' });
  }
}

function undecodable(charset: string, start: string): HttpError {
  const detail = start.startsWith(GZIP_START)
    ? 'The body looks like gzip data, but has no Content-Encoding that says so.'
    : `The body is not valid ${charset.toUpperCase()}. Send UTF-8, or name the charset in Content-Type.`;
  return new HttpError(400, detail, { code: CODES.invalidText });
}
