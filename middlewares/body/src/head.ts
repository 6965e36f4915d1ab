import { defineMiddleware, type HttpRequest, type Middleware, mapResponse } from '@plyware/core';
import { checkOptions, describe, is, type KnownLayer, setupError } from '@plyware/core/kit';
import { responsesOf, schemaRefusal } from './description.js';
import { type Fields, setField } from './form/fields.js';
import { reread } from './form/reread.js';
import {
  type Checked,
  check,
  keysOf,
  REFUSAL_RULES,
  type RefusalOptions,
  refuseBareSchema,
  SCHEMA,
  type Schema,
  type SchemaIssue,
  validValue,
} from './schema.js';

export interface ParamsOptions<Value = unknown> extends RefusalOptions {
  /** Checks the path's parameters. They are text, or a number or boolean where it asks for one. Required. */
  schema: Schema<Value>;
}

export interface HeadersOptions<Value = unknown> extends RefusalOptions {
  /** Checks the headers, which it may name in any case. Their values are read as in `params`. Required. */
  schema: Schema<Value>;
}

const NO_FLAGS: ReadonlySet<string> = new Set();
/** An item of a list. A comma in a quoted string does not end it (RFC 9110 §5.6.1). */
const ITEM = /(?:"(?:\\.|[^"\\])*"?|[^,"])+/g;

/** So that a schema may name "X-Tenant", which it would otherwise never find. */
const ANY_CASE: ProxyHandler<Fields> = {
  get: (all, name) => Reflect.get(withSpelling(all, name), name),
  has: (all, name) => name in withSpelling(all, name),
};

/**
 * Checks a route's path parameters, and replaces `context.params` with the schema's output.
 * @example params({ schema: z.object({ id: z.int() }) })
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
    (request) => new Proxy<Fields>(Object.fromEntries(request.headers), ANY_CASE),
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
      function checkHead(request) {
        const checked = mapResponse(check(schema, read(request)), (first) =>
          first.result.issues ? reread(first, schema, NO_FLAGS, splitList) : first,
        );
        const proceed = ({ result }: Checked<Value>): ReturnType<typeof next> =>
          next(request.provide({ [name]: validValue(name, result, options) } as Record<Name, Value>));
        return mapResponse(checked, (last) =>
          name === 'params' && last.result.issues
            ? mapResponse(checkNames(request, read(request), schema, last.result.issues), () => proceed(last))
            : proceed(last),
        );
      },
  );
}

/** Throws if the schema needs a parameter that the route's path does not have, which no client could put right. */
function checkNames(
  request: HttpRequest<unknown>,
  given: object,
  schema: Schema,
  issues: readonly SchemaIssue[],
): unknown {
  const { route } = request.annotations;
  // An optional parameter is in the path, and may still be absent.
  const declared = Array.from(route?.matchAll(/(?<=:|\?<)\w+/g) ?? [], ([name]) => name);
  const lacking = issues
    .flatMap((issue) => keysOf(issue).slice(0, 1))
    .filter((name) => !(name in given) && !declared.includes(name) && !/^\d+$/.test(name));
  if (route === undefined || lacking.length === 0) return undefined;

  // An issue may also have a name that the schema made up. Only one that it looks for counts.
  const asked = new Set<string | symbol>();
  const watched = new Proxy(given, {
    get: (all, name) => asked.add(name) && Reflect.get(all, name),
    has: (all, name) => asked.add(name) && name in all,
  });
  return mapResponse(check(schema, watched), () => {
    const name = lacking.find((one) => asked.has(one));
    if (name === undefined) return;
    const fault = `the schema needs ${describe(name)}, which the path ${describe(route)} does not have.`;
    throw setupError('body params()', `${fault} Use the same name in both.`);
  });
}

function splitList(text: string): string[] {
  return (text.match(ITEM) ?? []).map((item) => item.trim()).filter((item) => item !== '');
}

/** Adds a header under the schema's spelling, as a real property, so that it is in a copy that the schema makes. */
function withSpelling(all: Fields, name: string | symbol): Fields {
  if (typeof name === 'string' && !(name in all) && Object.hasOwn(all, name.toLowerCase()))
    setField(all, name, all[name.toLowerCase()]);
  return all;
}
