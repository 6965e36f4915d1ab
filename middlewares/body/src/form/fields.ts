import { HttpError } from '@plyware/core';

export const DEFAULT_MAX_FIELDS = 1000;

/**
 * A form's or query's fields as one object. A field is a list if it is repeated, is named in `lists`, or ends
 * in "[]", which is dropped. Every name becomes an own property, "__proto__" included.
 */
export function toRecord<Value>(
  pairs: Iterable<readonly [string, Value]>,
  lists: readonly string[],
): Record<string, Value | Value[]> {
  const fields = new Map<string, Value | Value[]>();
  for (const [given, value] of pairs) {
    const isMarked = given.length > 2 && given.endsWith('[]');
    const name = isMarked ? given.slice(0, -2) : given;
    const earlier = fields.get(name);
    if (Array.isArray(earlier)) earlier.push(value);
    else if (earlier !== undefined) fields.set(name, [earlier, value]);
    else fields.set(name, isMarked || lists.includes(name) ? [value] : value);
  }
  return Object.fromEntries(fields);
}

export function tooManyFields(maxFields: number): HttpError {
  return new HttpError(413, `The form has more than the limit of ${maxFields} fields.`, {
    code: 'too_many_fields',
  });
}
