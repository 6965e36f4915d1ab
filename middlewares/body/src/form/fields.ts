import { HttpError } from '@plyware/core';

export const DEFAULT_MAX_FIELDS = 1000;
export const DEFAULT_MAX_DEPTH = 64;

/** One field of a form, or parameter of a query, as it was sent. */
export interface Field {
  readonly name: string;
  readonly value: unknown;
  /** Whether it came without "=", as a flag does. */
  readonly isBare?: boolean;
  /** Set if its text could not be decoded: the refusal for whoever reads it. */
  readonly fault?: () => HttpError;
}

export interface FieldSettings {
  readonly lists: readonly string[];
  readonly maxDepth: number;
  readonly maxFields: number;
  /** Whether bracket keys nest. Undefined leaves it to the schema. */
  readonly nested?: boolean | undefined;
}

export type Fields = Record<string, unknown>;

/** A field's name without the "[]" that marks a list. */
export function flatName(name: string): string {
  return name.length > 2 && name.endsWith('[]') ? name.slice(0, -2) : name;
}

/**
 * Fields as one flat object. A field is a list if it is repeated, is named in `lists`, or ends in "[]".
 * Every name becomes an own property, "__proto__" included.
 */
export function toRecord(fields: readonly Field[], lists: readonly string[]): Fields {
  const record = new Map<string, unknown>();
  for (const { name: given, value } of fields) {
    const name = flatName(given);
    const earlier = record.get(name);
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) record.set(name, [earlier, value]);
    else record.set(name, name !== given || lists.includes(name) ? [value] : value);
  }
  return Object.fromEntries(record);
}

/** Sets an own property, whatever its name. */
export function setField(parent: object, key: string, value: unknown): void {
  Object.defineProperty(parent, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Whether this is a list or a plain object, and not a value such as a File or a Date. */
export function isContainer(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === Object.prototype || prototype === null;
}

export function tooManyFields(maxFields: number): HttpError {
  return new HttpError(413, `The form has more than the limit of ${maxFields} fields.`, {
    code: 'too_many_fields',
  });
}
