import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
  problem,
} from '@plyware/core';
import {
  booleanResult,
  checkOptions,
  declaredLength,
  hasFixedBody,
  is,
  isRead,
  isToken,
  type KnownLayer,
  optionError,
} from '@plyware/core/kit';
import { encode, hasAtLeast, sendUncompressedAfterError } from './encode.js';
import { OutputCache } from './encoders/cache.js';
import {
  type Codec,
  type CustomEncoding,
  createCodec,
  customCodec,
  type Encoding,
  LEVEL_RANGES,
} from './encoders/codecs.js';
import { notModified, uncompressed } from './http/headers.js';
import { createNegotiator, isCompressible } from './http/negotiate.js';
import {
  DEFAULT_ENCODINGS,
  DEFAULT_LEVELS,
  DEFAULT_MAX_CACHE_BYTES,
  DEFAULT_THRESHOLD_BYTES,
} from './tuning.js';

export interface CompressOptions {
  /** The encodings to offer, best first. zstd is left out where Node lacks it. Default: zstd, br, gzip, deflate. */
  encodings?: readonly (Encoding | CustomEncoding)[];
  /** The one of `encodings` for a request that has no Accept-Encoding header. Default: "identity", which is none. */
  defaultEncoding?: Encoding | 'identity' | (string & {});
  /** From 1 (fastest) to 9 for all encodings, or a level for each. Default: zstd 3, br 2, gzip and deflate 3. */
  level?: number | { readonly [Name in Encoding]?: number };
  /** A smaller body is sent as it is. Default: 1024. */
  thresholdBytes?: number;
  /** Whether to compress this response, in place of the check of its type. Default: `isCompressible(response)`. */
  filter?: (response: HttpResponse, request: HttpRequest) => boolean;
  /** Memory for caching repeated bodies and their compressed output. 0 turns the cache off. Default: 16 MiB. */
  maxCacheBytes?: number;
}

export interface GzipOptions extends Omit<CompressOptions, 'encodings' | 'level'> {
  /** From 1 (fastest) to 9. Default: 3. */
  level?: number;
}

const ORDER: KnownLayer = {
  name: 'compress',
  outside: { idempotency: 'a stored answer is replayed in a coding that the next client may not accept' },
};

const CUSTOM_ENCODING = is.rule('{ name, create }, with a name in lower case', (value) => {
  const { name, create } = Object(value);
  return isToken(name) && !/[A-Z*]|^identity$/.test(name) && is.function.accepts(create);
});

const GZIP_RULES = {
  defaultEncoding: is.string,
  level: is.integer(1, 9),
  thresholdBytes: is.bytes,
  filter: is.function,
  maxCacheBytes: is.bytes,
};

/**
 * Compresses responses in the best encoding that the client accepts.
 * @example compress({ encodings: ['br', 'gzip'], thresholdBytes: 512 })
 */
export function compress(options: CompressOptions = {}): Middleware {
  checkOptions('compress', options, {
    encodings: is.listOf(is.anyOf(is.oneOf(...DEFAULT_ENCODINGS), CUSTOM_ENCODING)),
    ...GZIP_RULES,
    level: is.anyOf(GZIP_RULES.level, {
      ...is.object,
      expects: 'a level for each coding, such as { br: 5 }',
    }),
  });
  const {
    encodings = DEFAULT_ENCODINGS,
    level = {},
    thresholdBytes = DEFAULT_THRESHOLD_BYTES,
    filter = isCompressible,
    maxCacheBytes = DEFAULT_MAX_CACHE_BYTES,
  } = options;

  const codecs = codecsFor(encodings, level);
  const negotiate = createNegotiator(codecs, defaultCodec(codecs, options.defaultEncoding));
  const cache = maxCacheBytes > 0 ? new OutputCache(maxCacheBytes) : undefined;
  const offer = `Accept one of these codings: ${codecs.map(({ name }) => name).join(', ')}, identity.`;

  function respond(request: HttpRequest, response: HttpResponse): HttpResponse | Promise<HttpResponse> {
    const { status, headers, body } = response;
    if (status === 204 || status === 205 || hasFixedBody(response)) return response;
    // A 304 rarely has a Content-Type to filter on, and its Vary replaces the cached one, so it always gets Vary.
    if (status === 304) return notModified(request, response);
    if (!booleanResult('compress', 'filter', filter(response, request))) return response;
    if (status === 206 || headers.has('content-range')) return uncompressed(response);

    const { codec, acceptsIdentity } = negotiate(request.headers.get('accept-encoding'));
    if (!codec) {
      // Only a read is refused: after any other method, a 406 would hide that the work was done.
      if (acceptsIdentity || status !== 200 || !isRead(request)) return uncompressed(response);
      response.release();
      return uncompressed(problem(406, offer, { code: 'encoding_not_acceptable' }));
    }

    const minBytes = acceptsIdentity ? Math.max(thresholdBytes, 1) : 0;
    // A response to HEAD may have a Content-Length without a body.
    const isLargeEnough =
      body === null
        ? request.method === 'HEAD' && (declaredLength(headers) ?? -1) >= minBytes
        : hasAtLeast(response, minBytes);
    return isLargeEnough ? encode(request, response, codec, !acceptsIdentity, cache) : uncompressed(response);
  }

  return defineMiddleware(
    ORDER,
    (next) =>
      function compress(request) {
        return mapResponse(next(request), (response) => {
          try {
            return respond(request, response);
          } catch (error) {
            return sendUncompressedAfterError(request, response, error);
          }
        });
      },
  );
}

/**
 * Compresses responses with gzip alone.
 * @example gzip({ level: 6 })
 */
export function gzip(options: GzipOptions = {}): Middleware {
  checkOptions('compress gzip()', options, GZIP_RULES);
  return compress({ ...options, encodings: ['gzip'] });
}

function codecsFor(
  encodings: NonNullable<CompressOptions['encodings']>,
  level: NonNullable<CompressOptions['level']>,
): Codec[] {
  if (typeof level === 'object') {
    checkOptions('compress level', level, {
      zstd: is.integer(...LEVEL_RANGES.zstd),
      br: is.integer(...LEVEL_RANGES.br),
      gzip: is.integer(...LEVEL_RANGES.gzip),
      deflate: is.integer(...LEVEL_RANGES.deflate),
    });
  }
  const levelOf = (name: Encoding): number =>
    typeof level === 'number' ? level : (level[name] ?? DEFAULT_LEVELS[name]);
  const codecs = [...new Set(encodings)].flatMap((encoding) =>
    typeof encoding === 'string' ? (createCodec(encoding, levelOf(encoding)) ?? []) : customCodec(encoding),
  );
  if (codecs.length > 0) return codecs;
  const fix = 'It must name a coding that this Node has, such as "gzip". zstd needs Node 22.15 or later.';
  throw optionError('compress', 'encodings', encodings, fix);
}

function defaultCodec(codecs: readonly Codec[], wanted = 'identity'): Codec | undefined {
  const codec = codecs.find(({ name }) => name === wanted);
  if (codec || wanted === 'identity') return codec;
  const offered = codecs.map(({ name }) => name).join(', ');
  throw optionError(
    'compress',
    'defaultEncoding',
    wanted,
    `It must be "identity" or one that is offered: ${offered}.`,
  );
}
