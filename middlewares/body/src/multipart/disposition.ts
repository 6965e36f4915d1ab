import { parseMediaType } from '@plyware/core/kit';
import { decodeField, undecodableField, unescapeBytes, unlabelledCharset } from '../form/urlencoded.js';
import { MAX_HEADER_BYTES, malformed, type PartHeaders } from './splitter.js';

/** A part's parsed headers. */
export interface Disposition {
  readonly name: string;
  /** Undefined for a field. */
  readonly filename: string | undefined;
  readonly contentType: string | undefined;
}

const BROWSER_ESCAPES: Readonly<Record<string, string>> = { '%22': '"', '%0D': '\r', '%0A': '\n' };

/** RFC 7578 §4.2. `charset` is the form's, if it names one. */
export function dispositionOf(
  headers: PartHeaders,
  charset: string | undefined,
  defaultCharset: string | undefined,
): Disposition {
  // The splitter silently truncates longer headers, so nothing near its limit is trusted.
  if (JSON.stringify(headers).length > MAX_HEADER_BYTES / 2) throw malformed("a part's headers are too long");
  if (!/^(7bit|8bit|binary)$/i.test(headers['content-transfer-encoding']?.[0]?.trim() ?? 'binary')) {
    throw malformed('a part has a Content-Transfer-Encoding. Send its bytes as they are');
  }

  // Browsers do not escape a backslash, so one counts as an escape only before a quote that does not end the value.
  const header = headers['content-disposition']?.[0]?.replace(/\\(?!"(?!;|$))/g, '\\\\') ?? null;
  const { type, parameters } = parseMediaType(header);

  function parameter(key: string): string | undefined {
    const extended = /^([^']+)'[^']*'(.*)$/s.exec(parameters.get(`${key}*`) ?? ''); // RFC 8187
    if (extended) return decode(unescapeBytes(extended[2] as string, '+'), extended[1] as string);
    const value = parameters.get(key)?.replace(/%22|%0D|%0A/g, (code) => BROWSER_ESCAPES[code] as string);
    if (value === undefined) return undefined;
    const bytes = Buffer.from(value, 'latin1');
    // Many clients write headers in Latin-1, whatever the charset of the form.
    return (
      decodeField(bytes, charset ?? unlabelledCharset(bytes, defaultCharset)) ?? decode(bytes, 'windows-1252')
    );
  }

  const name = parameter('name');
  if (type !== 'form-data' || name === undefined) {
    throw malformed('a part has no "Content-Disposition: form-data" with a name');
  }
  const contentType = headers['content-type']?.[0]?.trim();
  const isBinary = contentType?.toLowerCase() === 'application/octet-stream';
  const path = parameter('filename') ?? (isBinary ? '' : undefined);
  return { name, filename: path && baseName(path), contentType };
}

function decode(bytes: Buffer, charset: string): string {
  const text = decodeField(bytes, charset);
  if (text === undefined) throw undecodableField(bytes.toString('latin1'), charset);
  return text;
}

function baseName(path: string): string {
  const name = path
    .slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
    .replace(/\p{Cc}/gu, '');
  return name === '.' || name === '..' ? '' : name;
}
