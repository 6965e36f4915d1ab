import { Readable } from 'node:stream';
import type { HttpHeaders } from '@plyware/core';
import { CODES, decodeText, parseJson, parseMediaType, refuseCoding, setupError } from '@plyware/core/kit';
import { readMessagePack } from '@plyware/msgpack';
import { failure } from '@plyware/upstream';
import { isMessagePack } from './msgpack-switch.js';
import type { CallResult } from './run-call.js';
import { readAll, readableHeaders } from './upstream/content.js';
import { locationOf } from './upstream/redirects.js';

/** The response to a call. */
export interface ClientResponse {
  readonly status: number;
  readonly headers: HttpHeaders;
  /** Where the response came from, after any redirects. */
  readonly url: string;
  /** The Location header as an absolute URL, such as that of what a POST created. */
  readonly location: string | undefined;
  /** The body as a stream. Destroying it releases it. */
  readonly body: Readable;
  /** The whole body. This, `text()`, `json()` and `value()` can be called more than once. */
  bytes(): Promise<Buffer>;
  text(): Promise<string>;
  /** The body as JSON, or as MessagePack if that is its Content-Type. */
  json<Value = unknown>(): Promise<Value>;
  /** By Content-Type: parsed JSON or MessagePack, URLSearchParams, text, or else bytes. Undefined if it is empty. */
  value<Value = unknown>(): Promise<Value>;
  /** Frees the connection of a call with `stream: true` whose body will not be read. */
  release(): void;
}

export function createClientResponse({ status, headers, url, body }: CallResult): ClientResponse {
  let stream = body instanceof Readable ? body : undefined;
  let buffered = body instanceof Readable ? undefined : Promise.resolve(body);

  function bytes(): Promise<Buffer> {
    if (!buffered && stream?.readableDidRead)
      return Promise.reject(setupError('client', 'the body has been read as a stream and is gone.'));
    buffered ??= readAll(stream as Readable);
    return buffered;
  }

  return {
    status,
    headers,
    url: url.href,
    location: locationOf(headers.get('location'), url)?.href,
    get body() {
      stream ??= Readable.from([body], { objectMode: false });
      return stream;
    },
    bytes,
    text: async () => readAs(decodeText, await bytes(), headers),
    json: async <Value>() =>
      readAs(isMessagePack(headers) ? parseByType : parseJson, await bytes(), headers) as Value,
    value: async <Value>() => readAs(parseByType, await bytes(), headers) as Value,
    release: () => void stream?.destroy(),
  };
}

type Reader<Value> = (bytes: Buffer, headers: HttpHeaders) => Value;

/** Core's readers throw a 4xx. Here the other server is at fault, so that becomes a 502. */
function readAs<Value>(read: Reader<Value>, bytes: Buffer, headers: HttpHeaders): Value {
  try {
    return read(bytes, readableHeaders(bytes, headers));
  } catch (error) {
    throw failure(CODES.upstreamInvalid, error);
  }
}

/** A body's value, by its Content-Type. */
function parseByType(bytes: Buffer, headers: HttpHeaders): unknown {
  if (bytes.length === 0) return undefined;
  const { type } = parseMediaType(headers.get('content-type'));
  if (type === 'application/json' || type.endsWith('+json')) return parseJson(bytes, headers);
  if (type === 'application/x-www-form-urlencoded') return new URLSearchParams(decodeText(bytes, headers));
  if (type.startsWith('text/')) return decodeText(bytes, headers);
  if (!isMessagePack(headers)) return bytes;
  refuseCoding(headers);
  return readMessagePack(bytes);
}
