import { pipeline, Readable } from 'node:stream';
import { HttpError, type HttpResponse } from '@plyware/core';
import { CODES, createDecoder, relayBody } from '@plyware/core/kit';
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

/** In the order to decode them. None if an encoding is unknown: the body is then left as it is, with its header. */
function encodingsIn(header: string | null): Encoding[] {
  const names = header?.toLowerCase().split(',', MAX_ENCODINGS + 1) ?? [];
  const encodings = names.flatMap((name) => ENCODINGS.get(name.trim()) ?? []);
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
