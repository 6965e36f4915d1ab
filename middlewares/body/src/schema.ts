import { HttpError } from '@plyware/core';
import { is, pointerTo, type Rule, resultError } from '@plyware/core/kit';

/** The part of Standard Schema (standardschema.dev) that is used here. Zod, Valibot and ArkType schemas fit it. */
export interface Schema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
  };
}

export type SchemaResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] };

export interface SchemaIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export const SCHEMA: Rule = is.rule(
  'a Standard Schema, such as one made with Zod or Valibot',
  (value) => typeof Object(value)['~standard']?.validate === 'function',
);

// A small body can have an error in every other byte, each under a long key, so the list needs bounds.
const MAX_ERRORS = 1000;
const MAX_ERROR_CHARACTERS = 256 * 1024;

/** The value that a schema accepted. A result such as `false` has no issues, but must not count as valid. */
export function validValue<Value>(place: 'body' | 'query', result: SchemaResult<Value>): Value {
  if (!is.object.accepts(result))
    throw resultError(`body ${place}()`, 'schema', result, '{ value } or { issues }');
  if (result.issues) throw invalid(place, result.issues);
  return result.value;
}

/** The 400 that lists what a schema found. A body's fields are named by JSON Pointer, and a query's by parameter. */
export function invalid(place: 'body' | 'query', issues: readonly SchemaIssue[]): HttpError {
  const errors: object[] = [];
  let room = MAX_ERROR_CHARACTERS;
  for (const { message: detail, path = [] } of issues.slice(0, MAX_ERRORS)) {
    const keys = Array.from(path, (step) => String(typeof step === 'object' ? step?.key : step));
    const name = place === 'body' ? pointerTo(keys) : keys[0];
    room -= detail.length + (name?.length ?? 0);
    if (room < 0) break;
    errors.push({ [place === 'body' ? 'pointer' : 'parameter']: name, detail });
  }
  const rest =
    errors.length < issues.length ? ` Of ${issues.length} errors, ${errors.length} are listed.` : '';
  return new HttpError(400, `The ${place} is not valid.${rest}`, {
    code: `invalid_${place}`,
    extensions: { errors },
  });
}
