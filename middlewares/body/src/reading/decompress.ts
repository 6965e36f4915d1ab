import { pipeline } from 'node:stream';
import { defineMiddleware, HttpError, type HttpRequest, type Middleware, mapResponse } from '@plyware/core';
import { checkOptions, createDecoder, is, type KnownLayer } from '@plyware/core/kit';
import { encodingOf, hasContent, STILL_ENCODED, unsupportedEncoding } from '../content-type/accepted.js';
import { responsesOf, withBody } from '../description.js';
import { limitBytes, onInnerLimit } from './body-limit.js';

type Chunks = AsyncGenerator<Buffer>;
type Encoding = 'gzip' | 'deflate' | 'br';

const ENCODINGS: readonly Encoding[] = ['gzip', 'deflate', 'br'];

export interface DecompressOptions {
  /** The largest body once decoded. Default: that of `bodyLimit`, before or after this layer, or else 1 MiB. */
  maxBytes?: number;
  /** The encodings to accept. Default: all three. */
  encodings?: readonly Encoding[];
}

/**
 * Decodes a compressed request as it is read. Inner layers see the plain body, and no Content-Encoding.
 * @example chainHandlers(decompress(), bodyLimit({ maxBytes: 100_000 }), body())
 */
export function decompress(options: DecompressOptions = {}): Middleware {
  checkOptions('body decompress()', options, {
    maxBytes: is.bytes,
    encodings: is.listOf(is.oneOf(...ENCODINGS)),
  });
  const { maxBytes, encodings = ENCODINGS } = options;

  return defineMiddleware(
    {
      name: 'decompress',
      openapi: withBody({
        responses: responsesOf({
          400: ['invalid_encoding'],
          413: ['body_too_large'],
          415: ['unsupported_encoding'],
        }),
      }),
      outside: {
        body: STILL_ENCODED,
        input: STILL_ENCODED,
        multipart: STILL_ENCODED,
        uploads: STILL_ENCODED,
      },
    } satisfies KnownLayer,
    (next) =>
      function decompress(request) {
        const given = request.hasBody ? encodingOf(request.headers) : undefined;
        if (given === undefined) return next(request);
        const encoding = encodings.find((name) => name === given);
        if (!encoding)
          return mapResponse(hasContent(request), (has) =>
            has ? unsupportedEncoding(given, encodings) : next(request),
          );

        let limit = maxBytes ?? request.maxBodyBytes;
        const body = decodedWithin(request, encoding, () => limit);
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

/** The limit is read at the first chunk, by when an inner `bodyLimit` has announced its own. */
async function* decodedWithin(request: HttpRequest, encoding: Encoding, limit: () => number): Chunks {
  const maxBytes = limit();
  // Empty blocks decode to nothing, so the compressed bytes need a limit too, with room for incompressible data.
  const compressed = limitBytes(request, maxBytes, maxBytes * 1.25 + 4096);
  yield* limitBytes({ body: decoded(compressed, encoding) }, maxBytes);
}

async function* decoded(chunks: Chunks, encoding: Encoding): Chunks {
  const first = await chunks.next();
  if (first.done) return;

  let inputError: unknown;
  let inputBytes = first.value.length;
  async function* allChunks(): Chunks {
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
