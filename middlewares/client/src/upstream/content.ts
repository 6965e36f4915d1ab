import { isUtf8 } from 'node:buffer';
import { pipeline, Readable } from 'node:stream';
import { HttpError, type HttpHeaders, type HttpResponse } from '@plyware/core';
import { CODES, changeHeaders, createDecoder, relayBody, tokensOf } from '@plyware/core/kit';
import { failure } from '@plyware/upstream';

type Chunks = AsyncIterable<Buffer>;
type Encoding = Parameters<typeof createDecoder>[0];

export const ACCEPT_ENCODING = 'gzip, deflate, br';

const ENCODINGS = new Map<string, Encoding>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
  ['br', 'br'],
]);

const MAX_ENCODINGS = 2;

/** What servers put in Content-Encoding for a body that has none: a charset, a media type, or a word from MIME. */
const NO_ENCODING =
  /^(?:identity|none|binary|[78]bit|(?:us-)?ascii|(?:utf|iso|latin|windows|cp)[-_\d]+\w*|charset=.*|.*\/.*|)$/;

/** The response decompressed, with a body that fails once it is over the limit. */
export function decodeWithLimit(response: HttpResponse, decompress: boolean, maxBytes: number): HttpResponse {
  const { body, size = 0, status, headers } = response;
  if (body === null) return response;
  // A part of a compressed body cannot be decoded.
  const encodings = decompress && status !== 206 ? encodingsIn(headers.get('content-encoding')) : [];

  if (encodings.length === 0 && size > maxBytes) {
    response.release();
    throw responseTooLarge(maxBytes);
  }
  if (encodings.length === 0 && response.size !== undefined) return response;

  const streamed = body instanceof Readable ? response : response.with({ body: Readable.from([body]) });
  return response.with({
    // The limit applies between two encodings too, or a small body could keep the inner decoder busy without end.
    body: relayBody(streamed, (chunks) =>
      encodings.reduce(
        (input, encoding) => limit(decode(input, encoding), maxBytes),
        limit(chunks, encodings.length === 0 ? maxBytes : 2 * maxBytes + 1024),
      ),
    ),
    headers: encodings.length === 0 ? {} : { 'content-encoding': null },
  });
}

/** The response with all of its body in memory. */
export async function buffered(response: HttpResponse): Promise<HttpResponse> {
  if (!(response.body instanceof Readable)) return response;
  const body = await readAll(response.body);
  return response.with({ body, headers: { 'content-length': body.length } });
}

export async function readAll(body: Readable): Promise<Buffer> {
  return Buffer.concat(await body.toArray());
}

/** The headers to read a body by. An unknown encoding is ignored, as by browsers, if the body is text. */
export function readableHeaders(bytes: Buffer, headers: HttpHeaders): HttpHeaders {
  const header = headers.get('content-encoding');
  if (header === null) return headers;
  const isPlain = namesIn(header).every((name) => !ENCODINGS.has(name) && isUtf8(bytes));
  return isPlain ? changeHeaders(headers, { 'content-encoding': null }) : headers;
}

function namesIn(header: string | null): string[] {
  return tokensOf(header).filter((name) => !NO_ENCODING.test(name));
}

/** In the order to decode them. None if an encoding is unknown: the body is then left as it is, with its header. */
function encodingsIn(header: string | null): Encoding[] {
  const names = namesIn(header);
  const encodings = names.flatMap((name) => ENCODINGS.get(name) ?? []);
  return encodings.length === names.length && names.length <= MAX_ENCODINGS ? encodings.reverse() : [];
}

async function* decode(input: AsyncGenerator<Buffer>, encoding: Encoding): AsyncGenerator<Buffer> {
  const first = await input.next();
  if (first.done) return;
  const decoder = createDecoder(encoding, first.value);
  decoder.write(first.value);
  let isInputBroken = false;
  const rest = Readable.from(input).once('error', () => {
    isInputBroken = !decoder.errored;
  });
  try {
    yield* pipeline(rest, decoder, () => {});
  } catch (error) {
    throw isInputBroken ? error : failure(CODES.upstreamInvalid, error);
  }
}

async function* limit(chunks: Chunks, maxBytes: number): AsyncGenerator<Buffer> {
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > maxBytes) throw responseTooLarge(maxBytes);
    if (chunk.length > 0) yield chunk;
  }
}

function responseTooLarge(maxBytes: number): HttpError {
  return new HttpError(502, "The upstream server's answer is too large.", {
    code: CODES.upstreamTooLarge,
    cause: new RangeError(`It is over ${maxBytes} bytes. Raise "maxResponseBytes" to allow it.`),
  });
}
