import { pipeline, Readable } from 'node:stream';
import { HttpError, type HttpResponse } from '@plyware/core';
import { createDecoder, relayBody } from '@plyware/core/kit';
import { failure } from '@plyware/upstream';

type Chunks = AsyncIterable<Buffer>;
type Coding = Parameters<typeof createDecoder>[0];

export const ACCEPT_ENCODING = 'gzip, deflate, br';

const CODINGS = new Map<string, Coding>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
  ['br', 'br'],
]);

const MAX_CODINGS = 2;

/** The response with its codings undone, and a body that fails once it is over the limit. */
export function decodeWithin(response: HttpResponse, decompress: boolean, maxBytes: number): HttpResponse {
  const { body, size = 0, status, headers } = response;
  if (body === null) return response;
  // A part of a compressed body cannot be decoded.
  const codings = decompress && status !== 206 ? codingsIn(headers.get('content-encoding')) : [];

  if (codings.length === 0 && size > maxBytes) {
    response.release();
    throw tooLong(maxBytes);
  }
  if (codings.length === 0 && response.size !== undefined) return response;

  const streamed = body instanceof Readable ? response : response.with({ body: Readable.from([body]) });
  return response.with({
    // The limit holds between two codings too, or a small body could keep the inner decoder busy without end.
    body: relayBody(streamed, (chunks) =>
      codings.reduce(
        (input, coding) => limit(decode(input, coding), maxBytes),
        limit(chunks, codings.length === 0 ? maxBytes : 2 * maxBytes + 1024),
      ),
    ),
    headers: codings.length === 0 ? {} : { 'content-encoding': null },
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

/** In the order to undo them. None if a coding is unknown: the body is then left as it is, with its header. */
function codingsIn(header: string | null): Coding[] {
  const names = header?.toLowerCase().split(',', MAX_CODINGS + 1) ?? [];
  const codings = names.flatMap((name) => CODINGS.get(name.trim()) ?? []);
  return codings.length === names.length && names.length <= MAX_CODINGS ? codings.reverse() : [];
}

async function* decode(input: AsyncGenerator<Buffer>, coding: Coding): AsyncGenerator<Buffer> {
  const first = await input.next();
  if (first.done) return;
  const decoder = createDecoder(coding, first.value);
  decoder.write(first.value);
  let isInputBroken = false;
  const rest = Readable.from(input).once('error', () => {
    isInputBroken = !decoder.errored;
  });
  try {
    yield* pipeline(rest, decoder, () => {});
  } catch (error) {
    throw isInputBroken ? error : failure('upstream_invalid', error);
  }
}

async function* limit(chunks: Chunks, maxBytes: number): AsyncGenerator<Buffer> {
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > maxBytes) throw tooLong(maxBytes);
    if (chunk.length > 0) yield chunk;
  }
}

function tooLong(maxBytes: number): HttpError {
  return new HttpError(502, "The upstream server's answer is too large.", {
    code: 'upstream_too_large',
    cause: new RangeError(`It is over ${maxBytes} bytes. Raise "maxResponseBytes" to allow it.`),
  });
}
