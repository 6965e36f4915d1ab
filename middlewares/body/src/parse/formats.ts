import { Readable } from 'node:stream';
import { HttpError, type HttpHeaders } from '@plyware/core';
import { CODES, parseJson } from '@plyware/core/kit';
import { readMessagePack, TooDeepError } from '@plyware/msgpack';
import { toRecord } from '../form/fields.js';
import { parseForm } from '../form/urlencoded.js';
import { readParts } from '../multipart/parts.js';

export type BodyFormat = 'json' | 'form' | 'multipart' | 'msgpack';

export interface ParseSettings {
  readonly maxDepth: number;
  readonly maxFields: number;
  readonly lists: readonly string[];
}

export interface Format {
  /** Patterns for `matchesType`. A 415 names the first. */
  readonly types: readonly [string, ...string[]];
  parse(bytes: Buffer, headers: HttpHeaders, settings: ParseSettings): unknown;
}

export const FORMATS: Readonly<Record<BodyFormat, Format>> = {
  json: {
    types: ['application/json', 'application/*+json', 'text/json'],
    parse(bytes, headers, { maxDepth }) {
      if (bytes.length === 0) return undefined;
      const value = parseJson(bytes, headers);
      checkDepth(value, maxDepth);
      return value;
    },
  },
  form: {
    types: ['application/x-www-form-urlencoded'],
    parse(bytes, headers, { maxFields, lists }) {
      const pairs = parseForm(bytes, headers, maxFields);
      // JSON sent by `curl -d`. A form encoder would have escaped these characters.
      if (/^\s*(\{\s*["}]|\[\s*[{"])/.test(bytes.toString('latin1', 0, 64).replace(/^\xef\xbb\xbf/, ''))) {
        const detail =
          'The body looks like JSON, but its type is that of a form. Send Content-Type: application/json.';
        throw new HttpError(415, detail, { code: 'unsupported_media_type' });
      }
      return toRecord(pairs, lists);
    },
  },
  multipart: { types: ['multipart/form-data'], parse: parseMultipart },
  msgpack: {
    types: [
      'application/msgpack',
      'application/vnd.msgpack',
      'application/x-msgpack',
      'application/*+msgpack',
    ],
    parse: (bytes, _, { maxDepth }) => (bytes.length === 0 ? undefined : parseMessagePack(bytes, maxDepth)),
  },
};

async function parseMultipart(
  bytes: Buffer,
  headers: HttpHeaders,
  settings: ParseSettings,
): Promise<unknown> {
  const { maxFields, lists } = settings;
  const limits = { maxFields, maxFiles: maxFields, maxFieldBytes: bytes.length, maxFileBytes: bytes.length };
  const pairs: [string, string | File][] = [];
  for await (const part of readParts(Readable.from(bytes), headers.get('content-type'), limits)) {
    const value =
      part.kind === 'field' ? part.value : new File([await part.bytes()], part.filename, { type: part.type });
    pairs.push([part.name, value]);
  }
  return toRecord(pairs, lists);
}

function parseMessagePack(bytes: Buffer, maxDepth: number): unknown {
  try {
    return readMessagePack(bytes, { maxDepth, strict: true });
  } catch (error) {
    if (error instanceof TooDeepError) throw tooDeep(maxDepth);
    const detail = `The body is not valid MessagePack: ${(error as Error).message}.`;
    throw new HttpError(400, detail, { code: 'invalid_msgpack' });
  }
}

/** Throws if lists and objects nest too deep. JSON.parse takes any depth; a schema or JSON.stringify would overflow the stack. */
function checkDepth(value: unknown, maxDepth: number, depth = 1): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > maxDepth) throw tooDeep(maxDepth);
  for (const item of Array.isArray(value) ? value : Object.values(value))
    checkDepth(item, maxDepth, depth + 1);
}

function tooDeep(maxDepth: number): HttpError {
  return new HttpError(400, `The body is nested deeper than the limit of ${maxDepth} levels.`, {
    code: CODES.bodyTooDeep,
  });
}
