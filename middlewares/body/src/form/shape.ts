import type { Schema } from '../schema.js';

export interface JsonSchema {
  readonly type?: unknown;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly items?: JsonSchema;
}

const described = new WeakMap<Schema, JsonSchema | undefined>();

/** So that one field which JSON cannot hold does not hide the rest. The first is for Zod, the second for ArkType. */
const LENIENT = { unrepresentable: 'any', fallback: (): object => ({}) };

/** What a schema takes, if it can describe itself (Standard JSON Schema). */
export function shapeOf(schema: Schema): JsonSchema | undefined {
  if (!described.has(schema)) described.set(schema, jsonSchemaOf(schema));
  return described.get(schema);
}

/** The members of the union at a path. A field that is no union is its own only member. */
export function membersAt(shape: JsonSchema | undefined, keys: readonly string[]): JsonSchema[] {
  if (!shape) return [];
  if (shape.anyOf) return shape.anyOf.flatMap((member) => membersAt(member, keys));
  const [key, ...rest] = keys;
  return key === undefined ? [shape] : membersAt(shape.items ?? shape.properties?.[key], rest);
}

function jsonSchemaOf(schema: Schema): JsonSchema | undefined {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: { input(options: object): JsonSchema } };
  try {
    return jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LENIENT });
  } catch {
    return undefined;
  }
}
