import type { IncomingMessage } from 'node:http';
import type { HttpRequest, RequestChanges } from '@plyware/core';
import { parseMediaType } from '@plyware/core/kit';
import { bodyConsumedError } from '../../boundary.js';

/** Where body parsers leave their result. */
type Parsed = IncomingMessage & { body?: unknown; rawBody?: unknown };

const CONSUMED_BODY: AsyncIterable<Buffer> = {
  [Symbol.asyncIterator]: () => ({ next: () => Promise.reject(bodyConsumedError()) }),
};

/** Whether someone has begun to read the message's body, so that it cannot be read from its start again. */
export function isConsumed(req: IncomingMessage): boolean {
  return req.readableDidRead || req.readableEnded;
}

/** If a parser has taken the body from `req`, the request with that body, rebuilt from the parser's result. */
export function withParsedBody(request: HttpRequest, req: IncomingMessage): HttpRequest {
  return request.hasBody && isConsumed(req) ? request.with(parsedBodyOf(req)) : request;
}

/** Body parsers decompress the body, so Content-Encoding is removed. */
function parsedBodyOf(req: Parsed): RequestChanges {
  const { body, rawBody } = req;
  const { type } = parseMediaType(req.headers['content-type'] ?? null);
  const bytes = [rawBody, body].find((value) => value instanceof Uint8Array);
  if (bytes) return { body: bytes, headers: { 'content-encoding': null } };

  const text = typeof rawBody === 'string' ? rawBody : render(body, type);
  if (text === undefined) return { body: CONSUMED_BODY };
  return { body: text, headers: { 'content-encoding': null, 'content-type': `${type}; charset=utf-8` } };
}

function render(body: unknown, type: string): string | undefined {
  if (body === undefined) return undefined;
  try {
    if (type === 'application/json' || type.endsWith('+json')) return JSON.stringify(body);
    if (typeof body === 'string') return body;
    if (type !== 'application/x-www-form-urlencoded') return undefined;
    return new URLSearchParams(fieldsOf('', body)).toString();
  } catch {
    // A reviver can leave what JSON cannot hold. That matters only to a layer that reads the body.
    return undefined;
  }
}

/** Nested values are named as `qs` reads them: `a[b][0]`. A list of plain values repeats its name. */
function fieldsOf(name: string, value: unknown): [string, string][] {
  if (typeof value !== 'object' || value === null) return [[name, String(value)]];
  const isPlainList = Array.isArray(value) && value.every((item) => typeof item !== 'object');
  return Object.entries(value).flatMap(([key, item]) =>
    fieldsOf(isPlainList ? name : name ? `${name}[${key}]` : key, item),
  );
}
