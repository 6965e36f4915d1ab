import { Readable } from 'node:stream';
import { HttpError, type HttpHeaders, type HttpRequest } from '@plyware/core';
import { decodeCharset, decodeJson, decodeText, parseJson, parseMediaType } from '@plyware/core/kit';
import { readMessagePack, TooDeepError } from '@plyware/msgpack';
import type { Refusals } from '../description.js';
import type { Field } from '../form/fields.js';
import { parseForm, unlabelledCharset } from '../form/urlencoded.js';
import { readParts } from '../multipart/parts.js';
import { invalid } from '../schema.js';
import { type BigIntegers, bigIntsToStrings, checkDepth, tooDeep, withBigIntegers } from './json.js';

export type BodyFormat = 'json' | 'form' | 'multipart' | 'msgpack' | 'text' | 'bytes';

/** A media type and how to read it. */
export interface CustomFormat {
  /** Such as "text/csv", "image/*" or "application/*+xml". */
  type: string | readonly string[];
  /** A format to read it as, or a parser, which may be async. What a parser throws is a 400, unless it is an HttpError. */
  parse: BodyFormat | ((bytes: Buffer, request: HttpRequest) => unknown);
}

export interface ParseSettings {
  readonly maxDepth: number;
  readonly maxFields: number;
  readonly defaultCharset: string | undefined;
  readonly strict: boolean;
  readonly bigIntegers: BigIntegers | undefined;
}

export interface Format {
  /** Patterns for `matchesType`. A 415 names the first. */
  readonly types: readonly string[];
  /** Whether `parse` gives a form's list of fields, and not yet the value. */
  readonly hasFields?: boolean;
  readonly refusals: Refusals;
  parse(bytes: Buffer, request: HttpRequest, settings: ParseSettings): unknown;
}

export const FORMATS: Readonly<Record<BodyFormat, Format>> = {
  json: {
    types: ['application/json', 'application/*+json', 'text/json'],
    refusals: { 400: ['invalid_json', 'invalid_text', 'body_too_deep'] },
    parse(bytes, { headers }, { maxDepth, defaultCharset, strict, bigIntegers }) {
      const value = parseJson(bytes, headers, defaultCharset);
      checkDepth(value, maxDepth);
      if (strict) refuseScalar(value);
      return bigIntegers
        ? withBigIntegers(value, decodeJson(bytes, headers, defaultCharset), bigIntegers)
        : value;
    },
  },
  form: {
    types: ['application/x-www-form-urlencoded'],
    hasFields: true,
    refusals: { 400: ['invalid_text', 'body_too_deep'], 413: ['too_many_fields'] },
    parse: (bytes, { headers }, { maxFields, defaultCharset }) =>
      parseForm(bytes, headers, maxFields, defaultCharset),
  },
  multipart: {
    types: ['multipart/form-data'],
    hasFields: true,
    refusals: {
      400: ['invalid_multipart', 'invalid_text', 'body_too_deep'],
      413: ['too_many_fields', 'too_many_files'],
    },
    parse: parseMultipart,
  },
  msgpack: {
    types: [
      'application/msgpack',
      'application/vnd.msgpack',
      'application/x-msgpack',
      'application/*+msgpack',
    ],
    refusals: { 400: ['invalid_msgpack', 'body_too_deep'] },
    parse(bytes, _, { maxDepth, strict, bigIntegers }) {
      const value = parseMessagePack(bytes, maxDepth);
      if (strict) refuseScalar(value);
      return bigIntegers === 'string' ? bigIntsToStrings(value) : value;
    },
  },
  text: {
    types: ['text/plain'],
    refusals: { 400: ['invalid_text'] },
    parse: (bytes, { headers }, { defaultCharset }) =>
      defaultCharset && !hasCharset(headers)
        ? decodeCharset(bytes, unlabelledCharset(bytes, defaultCharset))
        : decodeText(bytes, headers),
  },
  bytes: { types: ['application/octet-stream'], refusals: {}, parse: (bytes) => bytes },
};

export function formatOf(given: BodyFormat | CustomFormat): Format {
  if (typeof given === 'string') return FORMATS[given];
  const { parse } = given;
  const types = [given.type].flat().map((type) => type.toLowerCase());
  if (typeof parse === 'string') return { ...FORMATS[parse], types };
  return {
    types,
    refusals: { 400: ['invalid_body', '*'] },
    async parse(bytes, request) {
      try {
        return await parse(bytes, request);
      } catch (cause) {
        if (cause instanceof HttpError) throw cause;
        const { type } = parseMediaType(request.headers.get('content-type'));
        throw new HttpError(400, `The body could not be read as ${type}.`, { code: 'invalid_body', cause });
      }
    },
  };
}

async function parseMultipart(
  bytes: Buffer,
  { headers }: HttpRequest,
  { maxFields, defaultCharset }: ParseSettings,
): Promise<Field[]> {
  const size = bytes.length;
  const limits = { maxFields, maxFiles: maxFields, maxFieldBytes: size, maxFileBytes: size, defaultCharset };
  const fields: Field[] = [];
  for await (const part of readParts(Readable.from(bytes), headers.get('content-type'), limits)) {
    const value =
      part.kind === 'field' ? part.value : new File([await part.bytes()], part.filename, { type: part.type });
    fields.push({ name: part.name, value });
  }
  return fields;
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

function refuseScalar(value: unknown): void {
  if (Array.isArray(value) || (value && Object.getPrototypeOf(value) === Object.prototype)) return;
  throw invalid('body', [{ message: 'Must be an object or an array.' }]);
}

function hasCharset(headers: HttpHeaders): boolean {
  return !!parseMediaType(headers.get('content-type')).parameters.get('charset');
}
