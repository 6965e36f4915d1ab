import { defineMiddleware, type Middleware, mapResponse } from '@plyware/core';
import { checkOptions, is, type KnownLayer } from '@plyware/core/kit';
import { describeQuery } from '../description.js';
import { DEFAULT_MAX_DEPTH, DEFAULT_MAX_FIELDS } from '../form/fields.js';
import { readFields } from '../form/read.js';
import { parseQuery } from '../form/urlencoded.js';
import {
  REFUSAL_RULES,
  type RefusalOptions,
  refuseBareSchema,
  SCHEMA,
  type Schema,
  validValue,
} from '../schema.js';

export interface QueryOptions<Value = unknown> extends RefusalOptions {
  /** Checks the parameters: text, or a number or boolean where it asks for one. Required, unless `nested` is true. */
  schema: Schema<Value>;
  /** Parameters that are lists even when they occur once. Default: those that the schema takes as lists. */
  lists?: readonly string[];
  /** Whether `a[b]=1` is `{ a: { b: '1' } }`. Default: as the schema takes it. */
  nested?: boolean;
  /** The most parameters. Default: 1,000. */
  maxFields?: number;
  /** How deep bracket keys may nest, up to 1,000. Default: 64. */
  maxDepth?: number;
}

type Unchecked = Omit<QueryOptions, 'schema'> & { nested: true; schema?: never };

/**
 * Checks the query, and gives it as `context.query`.
 * @example query({ schema: z.object({ page: z.int().default(1) }) })
 */
export function query<Value = Record<string, unknown>>(
  options: QueryOptions<Value> | Unchecked,
): Middleware<{ query: NoInfer<Value> }> {
  refuseBareSchema('query', options);
  checkOptions('body query()', options ?? {}, {
    schema: options?.nested && !('schema' in options) ? SCHEMA : is.required(SCHEMA),
    ...REFUSAL_RULES,
    lists: is.listOf(is.string),
    nested: is.boolean,
    maxFields: is.integer(1),
    maxDepth: is.integer(1, 1000),
  });
  const {
    schema,
    nested,
    lists = [],
    maxFields = DEFAULT_MAX_FIELDS,
    maxDepth = DEFAULT_MAX_DEPTH,
  } = options;
  const settings = { nested, lists, maxFields, maxDepth };

  return defineMiddleware<{ query: Value }>(
    { name: 'query', openapi: describeQuery('query', options) } satisfies KnownLayer,
    (next) =>
      function query(request) {
        return mapResponse(readFields(parseQuery(request, maxFields), schema, settings), ({ result }) =>
          next(request.provide({ query: validValue('query', result, options) })),
        );
      },
  );
}
