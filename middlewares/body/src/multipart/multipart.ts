import {
  type ApiDescriber,
  defineMiddleware,
  type HttpRequest,
  type HttpResponse,
  type Middleware,
} from '@plyware/core';
import {
  checkOptions,
  declaredLength,
  is,
  type KnownLayer,
  parseMediaType,
  type Rule,
  refuseCoding,
  tooLarge,
} from '@plyware/core/kit';
import { CHARSET, canonicalCharset, unsupportedType } from '../content-type/accepted.js';
import { type Refusals, responsesOf, UNSUPPORTED, withBody } from '../description.js';
import { DEFAULT_MAX_FIELDS } from '../form/fields.js';
import { limitBytes } from '../reading/body-limit.js';
import { type Part, readParts } from './parts.js';

export interface MultipartOptions {
  /** The largest body, all parts together. Default: the request's `maxBodyBytes`. */
  maxBytes?: number;
  /** The largest file. Default: only `maxBytes` limits it. */
  maxFileBytes?: number;
  /** The largest field, which is held in memory. Default: 64 KiB. */
  maxFieldBytes?: number;
  /** Default: 20. */
  maxFiles?: number;
  /** Default: 1,000. */
  maxFields?: number;
  /** The charset of fields that name none. Default: "utf-8". */
  defaultCharset?: string;
}

export interface MultipartContext {
  /** The form's fields and files as they arrive. It can be looped over once. */
  parts: AsyncIterable<Part>;
}

export const MULTIPART_RULES: Record<keyof MultipartOptions, Rule> = {
  maxBytes: is.bytes,
  maxFileBytes: is.bytes,
  maxFieldBytes: is.bytes,
  maxFiles: is.integer(0),
  maxFields: is.integer(0),
  defaultCharset: CHARSET,
};

const TYPE = 'multipart/form-data';

/**
 * Gives a multipart form as `context.parts`, with each file as a stream, so that none need fit in memory.
 * @example multipart({ maxBytes: 500_000_000 })
 */
export function multipart(options: MultipartOptions = {}): Middleware<MultipartContext> {
  checkOptions('body multipart()', options, MULTIPART_RULES);

  return defineMiddleware<MultipartContext>(
    {
      name: 'multipart',
      inside: { bodyLimit: 'the form is read without that limit' },
      openapi: describeForm(),
    } satisfies KnownLayer,
    (next) =>
      function multipart(request) {
        const refusal = refuseForm(request, options);
        if (refusal) return refusal;

        let isConsumed = false;
        function iterate(): AsyncIterator<Part> {
          // A second loop, as in a retried transaction, would otherwise find an empty form and succeed.
          if (isConsumed)
            throw new Error('context.parts has been read and is gone. It can be looped over once.');
          isConsumed = true;
          return partsOf(request, options);
        }
        return next(request.provide({ parts: { [Symbol.asyncIterator]: iterate } }));
      },
  );
}

/** Returns or throws the refusal that a request's headers call for, if any. */
export function refuseForm(
  request: HttpRequest,
  { maxBytes = request.maxBodyBytes }: MultipartOptions,
): HttpResponse | undefined {
  const { type } = parseMediaType(request.headers.get('content-type'));
  if (type !== TYPE) return unsupportedType(type, [TYPE]);
  refuseCoding(request.headers);
  if ((declaredLength(request.headers) ?? 0) > maxBytes) throw tooLarge(maxBytes);
  return undefined;
}

export function partsOf(request: HttpRequest, options: MultipartOptions): AsyncGenerator<Part, void> {
  return readParts(
    limitBytes(request, options.maxBytes ?? request.maxBodyBytes),
    request.headers.get('content-type'),
    {
      maxFileBytes: options.maxFileBytes ?? Number.POSITIVE_INFINITY,
      maxFieldBytes: options.maxFieldBytes ?? 64 * 1024,
      maxFiles: options.maxFiles ?? 20,
      maxFields: options.maxFields ?? DEFAULT_MAX_FIELDS,
      defaultCharset: options.defaultCharset && canonicalCharset(options.defaultCharset),
    },
  );
}

export function describeForm(schema?: object, ...more: Refusals[]): ApiDescriber {
  return withBody({
    body: { types: [TYPE], schema, required: true },
    responses: responsesOf(...more, UNSUPPORTED, {
      400: ['invalid_multipart', 'invalid_text'],
      413: ['body_too_large', 'file_too_large', 'field_too_large', 'too_many_files', 'too_many_fields'],
    }),
  });
}
