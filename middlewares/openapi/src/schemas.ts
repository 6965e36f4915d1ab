import { isDeepStrictEqual } from 'node:util';
import type { ApiSchema } from '@plyware/core';
import { isPromise, setupError } from '@plyware/core/kit';
import { type Direction, libraryOptionsFor } from './vendors.js';

export type JsonSchema = Record<string, unknown>;

/** The parts of Standard Schema and Standard JSON Schema (standardschema.dev) that are used here. */
interface Standard {
  readonly vendor?: string;
  readonly validate?: (value: unknown) => unknown;
  readonly jsonSchema?: Record<Direction, (options: object) => JsonSchema>;
}

const COMPONENT = '#/components/schemas/';
const ROOT = 'Recursive';

/** Converts the schemas of one document, and collects the named ones among them. */
export class Schemas {
  readonly components = new Map<string, JsonSchema>();
  readonly #converted = { input: new Map<object, JsonSchema>(), output: new Map<object, JsonSchema>() };

  /** @param place Completes "the schema of ..." in an error. */
  convert(schema: ApiSchema, direction: Direction, place: string): JsonSchema {
    const converted =
      this.#converted[direction].get(schema) ??
      this.#hoist(toJsonSchema(schema, direction, place), direction);
    this.#converted[direction].set(schema, converted);
    return converted;
  }

  /** The schema that a reference leads to. */
  resolve(schema: JsonSchema): JsonSchema {
    const target =
      typeof schema.$ref === 'string' && this.components.get(schema.$ref.slice(COMPONENT.length));
    return target && target !== schema ? this.resolve(target) : schema;
  }

  /** The schema, and those that it is a union or an intersection of. */
  membersOf(schema: JsonSchema, seen: Set<JsonSchema> = new Set()): JsonSchema[] {
    const own = this.resolve(schema);
    if (seen.has(own)) return [];
    seen.add(own);
    const members = [own.allOf, own.anyOf, own.oneOf].flatMap((list) => (list ?? []) as JsonSchema[]);
    return [own, ...members.flatMap((one) => this.membersOf(one, seen))];
  }

  /** Whether a value can be an object. */
  isNested(schema: JsonSchema): boolean {
    return this.membersOf(schema).some(({ type }) => [type].flat().includes('object'));
  }

  /** Moves `$defs` to the components, since in a document "#" is the document and not the schema. */
  #hoist({ $schema: _dialect, $defs = {}, ...root }: JsonSchema, direction: Direction): JsonSchema {
    const defs = new Map(Object.entries($defs as Record<string, JsonSchema>));
    const isRecursive = /"\$ref":"#(?!\/\$defs\/|\/components\/)/.test(JSON.stringify([root, $defs]));
    if (isRecursive) defs.set(ROOT, root);

    const attempts = new Map<string, number>();
    const nameOf = (def: string): string => {
      const attempt = attempts.get(def) ?? 0;
      const suffix = ['', direction === 'input' ? 'Input' : 'Output'][attempt] ?? attempt;
      return def.replace(/[^\w.-]/g, '_') + suffix;
    };
    const repoint = (schema: JsonSchema): JsonSchema =>
      JSON.parse(JSON.stringify(schema), (key, value) => {
        if (key !== '$ref' || typeof value !== 'string' || !/^#(?!\/components\/)/.test(value)) return value;
        const [, def, rest] = /^#(?:\/\$defs\/([^/]+))?(.*)$/s.exec(value) as RegExpExecArray;
        return COMPONENT + nameOf(def === undefined ? ROOT : keyOf(def, defs)) + rest;
      });

    // Two schemas may share a name. A new name changes the schemas that refer to it, which may then clash in turn.
    for (;;) {
      const taken = new Map(this.components);
      const clash = [...defs].find(([def, schema]) => {
        const own = repoint(schema);
        const other = taken.get(nameOf(def)) ?? own;
        taken.set(nameOf(def), other);
        return !isDeepStrictEqual(own, other);
      });
      if (clash) {
        attempts.set(clash[0], (attempts.get(clash[0]) ?? 0) + 1);
        continue;
      }
      for (const [name, schema] of taken) this.components.set(name, schema);
      return repoint(isRecursive ? { $ref: '#' } : root);
    }
  }
}

/** Whether a request with no body fails the schema. */
export function refusesNothing(schema: ApiSchema): boolean {
  try {
    const result = standardOf(schema)?.validate?.(undefined);
    if (isPromise(result)) result.then(undefined, () => {});
    return result === undefined || isPromise(result) || Boolean(Object(result).issues);
  } catch {
    return true;
  }
}

function standardOf(schema: ApiSchema): Standard | undefined {
  return (schema as { '~standard'?: Standard })['~standard'];
}

function toJsonSchema(schema: ApiSchema, direction: Direction, place: string): JsonSchema {
  const standard = standardOf(schema);
  if (!standard) return schema as JsonSchema;
  const { vendor, jsonSchema } = standard;
  const fault = `the schema of ${place} cannot be converted to JSON Schema.`;
  if (!jsonSchema) {
    const fix =
      vendor === 'valibot'
        ? 'Wrap it in toStandardJsonSchema() from @valibot/to-json-schema.'
        : `This ${vendor ?? 'kind of'} schema has no Standard JSON Schema, as those of Zod 4.2 and ArkType 2.1.28 and later do.`;
    throw setupError('openapi', `${fault} ${fix}`);
  }
  try {
    return jsonSchema[direction]({
      target: 'draft-2020-12',
      libraryOptions: libraryOptionsFor(vendor, direction),
    });
  } catch (cause) {
    const reason = String(Object(cause).message).replace(/\.?$/, '.');
    const fix = 'Use a type that JSON has, or leave the route out with openapi: { hidden: true }.';
    throw Object.assign(setupError('openapi', `${fault} ${reason} ${fix}`), { cause });
  }
}

/** Libraries differ in whether they escape a name in a reference (RFC 6901). */
function keyOf(token: string, defs: ReadonlyMap<string, unknown>): string {
  return defs.has(token) ? token : decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~');
}
