import { pipeline } from 'node:stream';
import { defineMiddleware, HttpError, type Middleware } from '@plyware/core';
import { checkOptions, createDecoder, is, tooLarge } from '@plyware/core/kit';
import { CODINGS, type Coding, codingOf, unsupportedCoding } from './codings.js';
import { counted, followInnerLimit } from './counting.js';

export interface DecompressOptions {
  /** The largest body once decoded. Default: that of `bodyLimit`, before or after this layer, or else 1 MiB. */
  maxBytes?: number;
  /** The codings to accept. Default: all three. */
  encodings?: readonly Coding[];
}

const STILL_CODED = 'a compressed body is refused before it is decoded';

/** Decodes a compressed request as it is read. Inner layers see the plain body, and no Content-Encoding. */
export function decompress(options: DecompressOptions = {}): Middleware {
  checkOptions('body decompress()', options, {
    maxBytes: is.bytes,
    encodings: is.listOf(is.oneOf(...CODINGS)),
  });
  const { maxBytes, encodings = CODINGS } = options;

  return defineMiddleware(
    { name: 'decompress', outside: { body: STILL_CODED, multipart: STILL_CODED } },
    (next) =>
      function decompress(request) {
        const given = request.hasBody ? codingOf(request.headers) : undefined;
        if (given === undefined) return next(request);
        const coding = encodings.find((name) => name === given);
        if (!coding) return unsupportedCoding(given, encodings);

        let limit = maxBytes ?? request.maxBodyBytes;
        const body = counted(
          () => decoded(request.body, coding, limit),
          () => limit,
        );
        const inner = request.with({ body, maxBodyBytes: limit, headers: { 'content-encoding': null } });
        if (maxBytes === undefined) {
          followInnerLimit(inner, (innerLimit) => {
            limit = innerLimit;
          });
        }
        return next(inner);
      },
  );
}

async function* decoded(
  input: AsyncIterable<Buffer>,
  coding: Coding,
  maxBytes: number,
): AsyncGenerator<Buffer> {
  const chunks = coded(input, maxBytes);
  const first = await chunks.next();
  if (first.done) return;

  let inputError: unknown;
  let given = first.value.length;
  async function* whole(): AsyncGenerator<Buffer> {
    try {
      yield first.value;
      for await (const chunk of chunks) {
        given += chunk.length;
        yield chunk;
      }
    } catch (error) {
      inputError = error;
      throw error;
    }
  }

  try {
    const decoder = createDecoder(coding, first.value);
    yield* pipeline(whole(), decoder, () => {});
    // Node ends the output without a word at whatever follows the coded data, so half a body would pass for all.
    if (decoder.bytesWritten < given) throw new Error('More bytes follow the end of the coded data.');
  } catch (error) {
    if (error === inputError) throw error;
    const detail = `The body is not valid ${coding} data, as Content-Encoding says it is, or it is cut short.`;
    throw new HttpError(400, detail, { code: 'invalid_encoding', cause: error });
  }
}

/** Empty blocks decode to nothing, so the coded bytes need a bound too. It leaves room for data that does not shrink. */
async function* coded(input: AsyncIterable<Buffer>, maxBytes: number): AsyncGenerator<Buffer> {
  let room = maxBytes * 1.25 + 4096;
  for await (const chunk of input) {
    room -= chunk.length;
    if (room < 0) throw tooLarge(maxBytes);
    yield chunk;
  }
}
