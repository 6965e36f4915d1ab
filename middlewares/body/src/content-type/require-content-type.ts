import {
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
  mapResponse,
  problem,
} from '@plyware/core';
import { checkOptions, describe, is, type KnownLayer, optionError, parseMediaType } from '@plyware/core/kit';
import { responsesOf, UNSUPPORTED, withBody } from '../description.js';
import {
  CHARSET,
  canonicalCharset,
  encodingOf,
  hasContent,
  matchesType,
  STILL_ENCODED,
  TYPE,
  unsupportedEncoding,
  unsupportedType,
} from './accepted.js';

export interface RequireContentTypeOptions {
  /** The media types to accept, such as "application/json", "image/*" or "application/*+json". Required. */
  types: readonly string[];
  /** The charsets that a body may declare. One that declares none passes. Default: any that can be decoded. */
  charsets?: readonly string[];
  /** The content encodings that may reach the inner layers undecoded. Default: none. */
  encodings?: readonly string[];
}

const SUBJECT = 'body requireContentType()';

/**
 * Refuses with a 415 a body of another type, charset or encoding. A request without a body passes.
 * @example requireContentType({ types: ['application/json'] })
 */
export function requireContentType(options: RequireContentTypeOptions): Middleware {
  checkOptions(SUBJECT, options ?? {}, {
    types: is.required(is.listOf(TYPE)),
    charsets: is.listOf(CHARSET),
    encodings: is.listOf(is.matching(/^[a-z0-9-]+$/, 'a content coding in lower case, such as "gzip"')),
  });
  for (const name of ['types', 'charsets'] as const) {
    if (options[name]?.length === 0) throw optionError(SUBJECT, name, [], 'Name at least one.');
  }
  const { charsets, encodings = [] } = options;
  const types = options.types.map((type) => type.toLowerCase());
  const canonicalCharsets = charsets?.map(canonicalCharset);

  function charsetRefusal(charset: string): HttpResponse | undefined {
    const name = canonicalCharset(charset);
    if (name !== undefined && canonicalCharsets?.includes(name) !== false) return undefined;
    const detail = `The charset ${describe(charset)} is not accepted here. Send ${charsets?.join(' or ') ?? 'UTF-8'}.`;
    return problem(415, detail, { code: 'unsupported_charset' });
  }

  function refusalOf(request: HttpRequest): HttpResponse | undefined {
    const { type, parameters } = parseMediaType(request.headers.get('content-type'));
    if (!types.some((pattern) => matchesType(type, pattern))) return unsupportedType(type, types);

    const encoding = encodingOf(request.headers);
    if (encoding !== undefined && !encodings.includes(encoding))
      return unsupportedEncoding(encoding, encodings);

    const charset = parameters.get('charset');
    return charset ? charsetRefusal(charset) : undefined;
  }

  const inside: KnownLayer['inside'] = encodings.length === 0 ? { decompress: STILL_ENCODED } : undefined;
  return defineMiddleware(
    {
      name: 'requireContentType',
      openapi: withBody({ responses: responsesOf(UNSUPPORTED) }),
      inside,
    } satisfies KnownLayer,
    (next) =>
      function requireContentType(request) {
        const refusal = request.hasBody ? refusalOf(request) : undefined;
        return refusal
          ? mapResponse(hasContent(request), (has) => (has ? refusal : next(request)))
          : next(request);
      },
  );
}
