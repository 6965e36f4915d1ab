import { defineMiddleware, type Middleware, mapResponse } from '@plyware/core';
import { checkOptions, is, type KnownLayer, setupError } from '@plyware/core/kit';
import { DEFAULT_MAX_FIELDS, toRecord } from '../form/fields.js';
import { parseQuery } from '../form/urlencoded.js';
import { SCHEMA, type Schema, validValue } from '../schema.js';

export interface QueryOptions<Value = unknown> {
  /** Checks the parameters, which it gets as an object of strings and lists of strings. Required. */
  schema: Schema<Value>;
  /** Parameters that are lists even when they occur once. Default: none. */
  lists?: readonly string[];
  /** The most parameters. Default: 1,000. */
  maxFields?: number;
}

/** Checks the query, and gives it as `context.query`. */
export function query<Value>(options: QueryOptions<Value>): Middleware<{ query: NoInfer<Value> }> {
  if (SCHEMA.accepts(options))
    throw setupError('body query()', 'got a bare schema. Write query({ schema }).');
  checkOptions('body query()', options ?? {}, {
    schema: is.required(SCHEMA),
    lists: is.listOf(is.string),
    maxFields: is.integer(1),
  });
  const { schema, lists = [], maxFields = DEFAULT_MAX_FIELDS } = options;

  return defineMiddleware<{ query: Value }>(
    { name: 'query' } satisfies KnownLayer,
    (next) =>
      function query(request) {
        const parameters = toRecord(parseQuery(request, maxFields), lists);
        return mapResponse(schema['~standard'].validate(parameters), (result) =>
          next(request.provide({ query: validValue('query', result) })),
        );
      },
  );
}
