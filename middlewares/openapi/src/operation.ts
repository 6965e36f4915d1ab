import { isDeepStrictEqual } from 'node:util';
import type { ApiDescription, ApiParameter } from '@plyware/core';
import type { JsonSchema } from './schemas.js';

type Table<Value> = Readonly<Record<string, Value>>;

/** By media type, the schemas of which a body fits one. */
export type Content = Table<readonly JsonSchema[]>;

export interface Parameter extends Pick<ApiParameter, 'in' | 'description'> {
  readonly name: string;
  readonly required: boolean;
  readonly schema?: JsonSchema;
}

export interface Response {
  readonly description?: string;
  readonly codes: readonly string[];
  readonly content: Content;
  readonly headers: Table<object>;
}

/** What some layers and a route say of an operation, with the schemas converted. */
export interface Operation extends Pick<ApiDescription, 'summary' | 'description' | 'deprecated'> {
  readonly tags: readonly string[];
  readonly security: readonly Table<object>[];
  readonly scopes: readonly string[];
  readonly parameters: Table<Parameter>;
  readonly body?: { readonly required: boolean; readonly content: Content };
  readonly responses: Table<Response>;
}

/** For a request that passes both: it must meet the demands of both, and may get the responses of either. */
export function both(outer: Operation, inner: Operation): Operation {
  return {
    ...shared(inner, outer),
    security: unique(outer.security.flatMap((one) => inner.security.map((other) => together(one, other)))),
    scopes: unique([...outer.scopes, ...inner.scopes]),
    parameters: merge(outer.parameters, inner.parameters, (one, other) => ({
      ...other,
      description: other.description ?? one.description,
      required: one.required || other.required,
      schema: combine(
        'allOf',
        [one.schema, other.schema].filter((schema) => schema !== undefined),
      ),
    })),
    body: outer.body && inner.body ? bothBodies(outer.body, inner.body) : (inner.body ?? outer.body),
  };
}

/** For a request that passes one of the two. */
export function either(first: Operation, second: Operation): Operation {
  const parameters = Object.entries({ ...second.parameters, ...first.parameters }).map(([key, parameter]) => {
    const pair = [first.parameters[key], second.parameters[key]];
    const schemas = pair.flatMap<JsonSchema>((one) => (one ? (one.schema ?? { type: 'string' }) : []));
    return [
      key,
      { ...parameter, required: pair.every((one) => one?.required), schema: combine('anyOf', schemas) },
    ];
  });
  return {
    ...shared(first, second),
    security: unique([...first.security, ...second.security]),
    scopes: first.scopes.filter((scope) => second.scopes.includes(scope)),
    parameters: Object.fromEntries(parameters),
    body: (first.body ?? second.body) && {
      required: Boolean(first.body?.required && second.body?.required),
      content: mergeContent(first.body?.content ?? {}, second.body?.content ?? {}),
    },
  };
}

/** One schema for several, or undefined for none. */
export function combine(keyword: 'allOf' | 'anyOf', schemas: readonly JsonSchema[]): JsonSchema | undefined {
  const distinct = unique(schemas);
  return distinct.length > 1 ? { [keyword]: distinct } : distinct[0];
}

export function unique<Value>(values: readonly Value[]): Value[] {
  return values.filter((value, at) => values.findIndex((other) => isDeepStrictEqual(value, other)) === at);
}

export function mapValues<From, To>(
  table: Table<From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key, change(value, key)]));
}

/** What is merged in the same way in both cases. The words of `first` count. */
function shared(first: Operation, second: Operation): Omit<Operation, 'security' | 'scopes' | 'parameters'> {
  return {
    summary: first.summary ?? second.summary,
    description: first.description ?? second.description,
    deprecated: first.deprecated ?? second.deprecated,
    tags: unique([...first.tags, ...second.tags]),
    responses: merge(first.responses, second.responses, (one, other) => ({
      description: one.description ?? other.description,
      codes: unique([...one.codes, ...other.codes]),
      content: mergeContent(one.content, other.content),
      headers: { ...other.headers, ...one.headers },
    })),
  };
}

/** Two layers may give one name to different schemes, as two API keys do. */
function together(outer: Table<object>, inner: Table<object>): Table<object> {
  const all = { ...outer };
  for (const [name, scheme] of Object.entries(inner)) {
    let key = name;
    for (let count = 2; key in all && !isDeepStrictEqual(all[key], scheme); count++) key = `${name}${count}`;
    all[key] = scheme;
  }
  return all;
}

function bothBodies(outer: NonNullable<Operation['body']>, inner: typeof outer): Operation['body'] {
  const common = Object.keys(inner.content).filter((type) => type in outer.content);
  const schemaOf = (type: string): JsonSchema[] => {
    const sides = [outer, inner].map(({ content }) => combine('anyOf', content[type] ?? []) ?? {});
    return [
      combine(
        'allOf',
        sides.filter((schema) => Object.keys(schema).length > 0),
      ) ?? {},
    ];
  };
  const content =
    common.length > 0 ? Object.fromEntries(common.map((type) => [type, schemaOf(type)])) : inner.content;
  return { required: outer.required || inner.required, content };
}

function mergeContent(first: Content, second: Content): Content {
  return merge(first, second, (one, other) => unique([...one, ...other]));
}

function merge<Value>(
  first: Table<Value>,
  second: Table<Value>,
  join: (one: Value, other: Value) => Value,
): Table<Value> {
  return mapValues({ ...first, ...second }, (value, key) =>
    first[key] && second[key] ? join(first[key], second[key]) : value,
  );
}
