import type { Schema } from '../schema.js';
import { type Fields, isContainer, setField } from './fields.js';
import { type JsonSchema, shapeOf } from './shape.js';

export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && value.trim() === '';
}

/**
 * Takes out the blanks of optional numbers and booleans, where the schema can describe itself (Standard JSON Schema).
 * `reread` finds most of them in any schema, but has to run it again, and cannot see past a transform of the whole.
 */
export function dropBlanks(fields: Fields, schema: Schema, flags: ReadonlySet<string>): Fields {
  if (!hasBlank(fields)) return fields;
  drop(fields, shapeOf(schema), '', flags);
  return fields;
}

function drop(
  parent: Fields,
  shape: JsonSchema | undefined,
  prefix: string,
  flags: ReadonlySet<string>,
): void {
  for (const [key, value] of Object.entries(parent)) {
    const name = prefix ? `${prefix}[${key}]` : key;
    const part = Array.isArray(parent) ? shape?.items : shape?.properties?.[key];
    if (isContainer(value)) drop(value, part, name, flags);
    if (!isBlank(value) || Array.isArray(parent) || shape?.required?.includes(key)) continue;
    if (part?.type === 'boolean' && flags.has(name)) setField(parent, key, 'true');
    else if (['number', 'integer', 'boolean'].includes(part?.type as string)) delete parent[key];
  }
}

function hasBlank(value: unknown): boolean {
  return isContainer(value) ? Object.values(value).some(hasBlank) : isBlank(value);
}
