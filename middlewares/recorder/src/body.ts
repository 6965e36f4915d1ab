import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { mapResponse } from '@plyware/core';
import { decodeCharset, parseMediaType } from '@plyware/core/kit';
import type { Redactor } from '@plyware/redact';
import type { Capture } from './capture.js';
import { type Content, decompress } from './decompress.js';
import type { RecordedBody } from './record.js';

const TEXT_TYPE = /^(?:text|multipart)\/|[/+-](?:(?:nd)?json|xml|urlencoded|javascript|yaml)$/;

/** Turns a capture into a record's body. It is a promise only if the body has to be decompressed. */
export function recordBody(capture: Capture, redactor: Redactor): RecordedBody | Promise<RecordedBody> {
  const { headers, coding, bytes, maxBytes, kept } = capture;
  const type = headers.get('content-type') ?? '';
  const start: Content = { bytes: kept, isWhole: capture.hasEnded && bytes === kept.length };

  return mapResponse(coding ? decompress(start, coding, maxBytes) : start, (content): RecordedBody => {
    const text = textOf(content, type);
    return {
      type,
      content: text === undefined ? content.bytes.toString('base64') : redactor.body(text, type),
      encoding: text === undefined ? 'base64' : 'utf8',
      bytes,
      truncated: !content.isWhole,
    };
  });
}

/** A body with a text type is decoded as text even if it is malformed: in base64, its secrets would escape redaction. */
function textOf({ bytes, isWhole }: Content, contentType: string): string | undefined {
  const { type, parameters } = parseMediaType(contentType);
  const charset = parameters.get('charset');
  const isDeclared = charset !== undefined || TEXT_TYPE.test(type);
  // `maxBodyBytes` may have split a multi-byte character.
  const ends = isWhole ? [bytes.length] : [0, 1, 2, 3].map((less) => Math.max(0, bytes.length - less));
  const candidates = ends.map((end) => bytes.subarray(0, end));
  if (!isDeclared) return bytes.includes(0) ? undefined : candidates.find(isUtf8)?.toString();

  for (const candidate of candidates) {
    const text = tryDecode(candidate, charset);
    if (text !== undefined) return withoutNuls(text);
  }
  return withoutNuls(new StringDecoder().write(bytes));
}

function tryDecode(bytes: Buffer, charset: string | undefined): string | undefined {
  try {
    return decodeCharset(bytes, charset);
  } catch {
    return undefined;
  }
}

/** UTF-16 that was not declared has a NUL beside each letter, which would hide every name. */
function withoutNuls(text: string): string {
  return text.replaceAll('\0', '');
}
