import { defineMiddleware, type HttpRequest, type Middleware, mapResponse } from '@plyware/core';
import { checkOptions, is, type KnownLayer, setupError } from '@plyware/core/kit';
import { responsesOf, schemaRefusal } from './description.js';
import {
  REFUSAL_RULES,
  type RefusalOptions,
  refuseBareSchema,
  SCHEMA,
  type Schema,
  validValue,
} from './schema.js';

export interface ParamsOptions<Value = unknown> extends RefusalOptions {
  /** Checks the path's parameters, which it gets as an object of strings. Required. */
  schema: Schema<Value>;
}

export interface HeadersOptions<Value = unknown> extends RefusalOptions {
  /** Checks the headers, which it gets as an object of strings. It may name them in any case. Required. */
  schema: Schema<Value>;
}

const keyIn = (all: object, name: string | symbol): string | symbol =>
  name in all || typeof name === 'symbol' ? name : name.toLowerCase();

/** So that a schema may name "X-Tenant", which it would otherwise never find. */
const ANY_CASE: ProxyHandler<object> = {
  get: (all, name) => Reflect.get(all, keyIn(all, name)),
  has: (all, name) => keyIn(all, name) in all,
};

/**
 * Checks a route's path parameters, and replaces `context.params` with the schema's output.
 * @example params({ schema: z.object({ id: z.coerce.number().int() }) })
 */
export function params<Value>(
  options: ParamsOptions<Value>,
): Middleware<{ params: NoInfer<Value> }, { params: object }> {
  return checkingLayer('params', options, ({ context }: HttpRequest<{ params: object }>) => {
    if (!('params' in context)) throw setupError('body params()', 'found no parameters. Put it on a route.');
    return { ...context.params };
  });
}

/**
 * Checks the request's headers, and gives the schema's output as `context.headers`.
 * @example headers({ schema: z.object({ 'x-tenant': z.uuid() }) })
 */
export function headers<Value>(options: HeadersOptions<Value>): Middleware<{ headers: NoInfer<Value> }> {
  return checkingLayer(
    'headers',
    options,
    (request) => new Proxy(Object.fromEntries(request.headers), ANY_CASE),
  );
}

function checkingLayer<Name extends 'params' | 'headers', Value, Needs extends object>(
  name: Name,
  options: ParamsOptions<Value>,
  read: (request: HttpRequest<Needs>) => object,
): Middleware<Record<Name, Value>, Needs> {
  refuseBareSchema(name, options);
  checkOptions(`body ${name}()`, options ?? {}, { schema: is.required(SCHEMA), ...REFUSAL_RULES });
  const { schema } = options;

  return defineMiddleware<Record<Name, Value>, Needs>(
    {
      name,
      openapi: {
        parameters: [{ in: name === 'params' ? 'path' : 'header', schema }],
        responses: responsesOf(schemaRefusal(name, options)),
      },
    } satisfies KnownLayer,
    (next) =>
      function check(request) {
        return mapResponse(schema['~standard'].validate(read(request)), (result) =>
          next(request.provide({ [name]: validValue(name, result, options) } as Record<Name, Value>)),
        );
      },
  );
}
