import { defineMiddleware, type Middleware } from '@plyware/core';
import {
  checkOptions,
  declaredLength,
  is,
  type KnownLayer,
  parseMediaType,
  refuseCoding,
  tooLarge,
} from '@plyware/core/kit';
import { unsupportedType } from '../content-type/accepted.js';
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
}

export interface MultipartContext {
  /** The form's fields and files as they arrive. It can be looped over once. */
  parts: AsyncIterable<Part>;
}

const TYPE = 'multipart/form-data';

/** Gives a multipart form as `context.parts`, with each file as a stream, so that none need fit in memory. */
export function multipart(options: MultipartOptions = {}): Middleware<MultipartContext> {
  checkOptions('body multipart()', options, {
    maxBytes: is.bytes,
    maxFileBytes: is.bytes,
    maxFieldBytes: is.bytes,
    maxFiles: is.integer(0),
    maxFields: is.integer(0),
  });
  const {
    maxFileBytes = Number.POSITIVE_INFINITY,
    maxFieldBytes = 64 * 1024,
    maxFiles = 20,
    maxFields = DEFAULT_MAX_FIELDS,
  } = options;
  const limits = { maxFileBytes, maxFieldBytes, maxFiles, maxFields };

  return defineMiddleware<MultipartContext>(
    { name: 'multipart', inside: { bodyLimit: 'the form is read without that limit' } } satisfies KnownLayer,
    (next) =>
      function multipart(request) {
        const header = request.headers.get('content-type');
        const { type } = parseMediaType(header);
        if (type !== TYPE) return unsupportedType(type, [TYPE]);
        refuseCoding(request.headers);
        const maxBytes = options.maxBytes ?? request.maxBodyBytes;
        if ((declaredLength(request.headers) ?? 0) > maxBytes) throw tooLarge(maxBytes);

        let isConsumed = false;
        function iterate(): AsyncIterator<Part> {
          // A second loop, as in a retried transaction, would otherwise find an empty form and succeed.
          if (isConsumed)
            throw new Error('context.parts has been read and is gone. It can be looped over once.');
          isConsumed = true;
          return readParts(limitBytes(request, maxBytes), header, limits);
        }
        return next(request.provide({ parts: { [Symbol.asyncIterator]: iterate } }));
      },
  );
}
