import { defineMiddleware, type Middleware } from '@plyware/core';
import {
  checkOptions,
  is,
  isPromise,
  type KnownLayer,
  optionError,
  parseMediaType,
  refuseCoding,
  setupError,
} from '@plyware/core/kit';
import { matchesType, unsupportedType } from '../content-type/accepted.js';
import { DEFAULT_MAX_FIELDS } from '../form/fields.js';
import { REFUSAL_RULES, type RefusalOptions, SCHEMA, type Schema, validValue } from '../schema.js';
import { type BodyFormat, FORMATS } from './formats.js';

export interface BodyOptions<Value = unknown> extends RefusalOptions {
  /** Checks the parsed body, and gives it its type. Default: none, and the body is `unknown`. */
  schema?: Schema<Value>;
  /** The formats to accept. Default: all four. */
  formats?: readonly BodyFormat[];
  /** The largest body. Default: the request's `maxBodyBytes`. */
  maxBytes?: number;
  /** How deep JSON and MessagePack may nest, up to 1,000. Default: 64. */
  maxDepth?: number;
  /** The most fields in a form, and the most files. Default: 1,000. */
  maxFields?: number;
  /** Fields of a form that are lists even when they occur once. Default: none. */
  lists?: readonly string[];
}

const FORMAT_NAMES = Object.keys(FORMATS) as BodyFormat[];

/** Parses the body by its type, checks it, and gives it as `context.body`. `request.bytes()` still has what was sent. */
export function body<Value = unknown>(
  options: BodyOptions<Value> = {},
): Middleware<{ body: NoInfer<Value> }> {
  if (SCHEMA.accepts(options)) throw setupError('body body()', 'got a bare schema. Write body({ schema }).');
  checkOptions('body body()', options, {
    schema: SCHEMA,
    ...REFUSAL_RULES,
    formats: is.listOf(is.oneOf(...FORMAT_NAMES)),
    maxBytes: is.bytes,
    maxDepth: is.integer(1, 1000),
    maxFields: is.integer(1),
    lists: is.listOf(is.string),
  });
  // A schema that failed to import must not turn validation off.
  if ('schema' in options && !options.schema) {
    throw optionError('body body()', 'schema', undefined, 'Give a schema, or leave the option out.');
  }
  const { schema, maxBytes, maxDepth = 64, maxFields = DEFAULT_MAX_FIELDS, lists = [] } = options;
  const formats = (options.formats ?? FORMAT_NAMES).map((name) => FORMATS[name]);
  if (formats.length === 0) throw optionError('body body()', 'formats', [], 'Name at least one.');
  const accepted = formats.map(({ types }) => types[0]);
  const settings = { maxDepth, maxFields, lists };

  return defineMiddleware<{ body: Value }>(
    { name: 'body', inside: { bodyLimit: 'the body is read before the limit is set' } } satisfies KnownLayer,
    (next) =>
      async function body(request) {
        const { type } = parseMediaType(request.headers.get('content-type'));
        const format = formats.find(({ types }) => types.some((pattern) => matchesType(type, pattern)));
        if (request.hasBody) {
          if (!format) return unsupportedType(type, accepted);
          refuseCoding(request.headers);
        }

        let value = format?.parse(await request.bytes({ maxBytes }), request.headers, settings);
        if (isPromise(value)) value = await value;
        if (schema) value = validValue('body', await schema['~standard'].validate(value), options);
        return next(request.provide({ body: value as Value }));
      },
  );
}
