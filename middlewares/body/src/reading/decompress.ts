import { pipeline } from 'node:stream';
import { defineMiddleware, HttpError, type Middleware } from '@plyware/core';
import { checkOptions, createDecoder, is, type KnownLayer, tooLarge } from '@plyware/core/kit';
import {
  ENCODINGS,
  type Encoding,
  encodingOf,
  STILL_ENCODED,
  unsupportedEncoding,
} from '../content-type/accepted.js';
import { limitBytes, onInnerLimit } from './counting.js';

export interface DecompressOptions {
  /** The largest body once decoded. Default: that of `bodyLimit`, before or after this layer, or else 1 MiB. */
  maxBytes?: number;
  /** The encodings to accept. Default: all three. */
  encodings?: readonly Encoding[];
}

/** Decodes a compressed request as it is read. Inner layers see the plain body, and no Content-Encoding. */
export function decompress(options: DecompressOptions = {}): Middleware {
  checkOptions('body decompress()', options, {
    maxBytes: is.bytes,
    encodings: is.listOf(is.oneOf(...ENCODINGS)),
  });
  const { maxBytes, encodings = ENCODINGS } = options;

  return defineMiddleware(
    { name: 'decompress', outside: { body: STILL_ENCODED, multipart: STILL_ENCODED } } satisfies KnownLayer,
    (next) =>
      function decompress(request) {
        const given = request.hasBody ? encodingOf(request.headers) : undefined;
        if (given === undefined) return next(request);
        const encoding = encodings.find((name) => name === given);
        if (!encoding) return unsupportedEncoding(given, encodings);

        let limit = maxBytes ?? request.maxBodyBytes;
        const body = limitBytes(
          () => decoded(request.body, encoding, limit),
          () => limit,
        );
        const inner = request.with({ body, maxBodyBytes: limit, headers: { 'content-encoding': null } });
        if (maxBytes === undefined) {
          onInnerLimit(inner, (innerLimit) => {
            limit = innerLimit;
          });
        }
        return next(inner);
      },
  );
}

async function* decoded(
  input: AsyncIterable<Buffer>,
  encoding: Encoding,
  maxBytes: number,
): AsyncGenerator<Buffer> {
  const chunks = limitCompressed(input, maxBytes);
  const first = await chunks.next();
  if (first.done) return;

  let inputError: unknown;
  let inputBytes = first.value.length;
  async function* allChunks(): AsyncGenerator<Buffer> {
    try {
      yield first.value;
      for await (const chunk of chunks) {
        inputBytes += chunk.length;
        yield chunk;
      }
    } catch (error) {
      inputError = error;
      throw error;
    }
  }

  try {
    const decoder = createDecoder(encoding, first.value);
    yield* pipeline(allChunks(), decoder, () => {});
    // zlib silently ignores whatever follows the compressed data, so part of a body would be taken for all of it.
    if (decoder.bytesWritten < inputBytes) throw new Error('More bytes follow the end of the coded data.');
  } catch (error) {
    if (error === inputError) throw error;
    const detail = `The body is not valid ${encoding} data, as Content-Encoding says it is, or it is cut short.`;
    throw new HttpError(400, detail, { code: 'invalid_encoding', cause: error });
  }
}

/** Empty blocks decode to nothing, so the compressed bytes need a limit too, with room for incompressible data. */
async function* limitCompressed(input: AsyncIterable<Buffer>, maxBytes: number): AsyncGenerator<Buffer> {
  let room = maxBytes * 1.25 + 4096;
  for await (const chunk of input) {
    room -= chunk.length;
    if (room < 0) throw tooLarge(maxBytes);
    yield chunk;
  }
}
